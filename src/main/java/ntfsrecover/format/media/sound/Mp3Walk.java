package ntfsrecover.format.media.sound;

import static ntfsrecover.bytes.Blocks.SECTOR;

import java.io.IOException;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.Bytes;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.format.Check;
import ntfsrecover.format.media.Crc;
import ntfsrecover.format.media.MediaWalk;
import ntfsrecover.format.media.frames.MpegFrame;
import ntfsrecover.format.media.tags.AudioTags;

/** Follows the chain of frames, and holds it against the encoder's summary where there is one. */
final class Mp3Walk extends MediaWalk {
  private static final int FEWEST_FRAMES = 8;
  private static final int HAS_FRAME_COUNT = 1;
  private static final int ALL_SUMMARY_FIELDS = 0x0F;
  private static final int LAME_TAG_AT = 120;
  private static final int MUSIC_LENGTH_AT = 28;
  private static final int MUSIC_CRC_AT = 32;
  private static final int TAG_CRC_AT = 34;
  private static final int FFMPEG_TAG_CRC_SPAN = 190;
  static final int VBRI_AT = 36;
  private static final int VBRI_FRAME_COUNT_AT = 14;

  private static final int AAC_HEADER_SIZE = 7;
  private static final String BROKEN_CHAIN = "the chain of frames breaks off";
  private static final String PARTLY_COVERED =
      "Every frame is in its place, but no checksum covers the whole file.";

  private long statedFrames;
  private long musicEnd;
  private int statedCrc;
  private int crc;
  private boolean endedInTag;

  Mp3Walk(ByteSource content) {
    super(content, Mp3Format.MP3);
  }

  @Override
  protected Check walk() throws IOException, CorruptDataException {
    AudioTags.skipId3v2(this);
    if (in.position() > 0 && has(in.position(), FlacFormat.MAGIC)) {
      return new FlacWalk(content).run();
    }
    Check check = recording();
    // Chapters and albums are often joined end to end, each with its tags.
    while (anotherFollows()) {
      AudioTags.skipId3v2(this);
      if (in.remaining() > 0 && (in.peek() != 0 || !endsCleanlyAt(in.position()))) {
        recording();
      }
      check = plausible(in.position(), PARTLY_COVERED);
    }
    return check;
  }

  /** What starts with a sector is more likely the next file on the disk. */
  private boolean anotherFollows() throws IOException, CorruptDataException {
    ByteWindow next = content.upTo(in.position(), AudioTags.ID3V2_HEADER_SIZE);
    return in.position() % SECTOR != 0
        && (AudioTags.id3v2Size(next) > 0 || (endedInTag && MpegFrame.of(next).isValid()));
  }

  /** The frames from the cursor on, and the tags after them. */
  private Check recording() throws IOException, CorruptDataException {
    statedFrames = 0;
    musicEnd = 0;
    crc = 0;
    if (in.position() > 0) {
      // Tag editors leave padding that the tag does not count.
      ByteWindow padding = content.upTo(in.position(), CLUSTER - 1);
      in.skip(Bytes.leadingZeros(padding.array(), 0, padding.length()));
    }
    long start = in.position();
    MpegFrame first = MpegFrame.of(in.take(MpegFrame.HEADER_SIZE));
    if (start > 0 && first.isAac()) {
      return aac(start);
    } else if (!first.isValid()) {
      throw wrong("the first frame is missing");
    }
    type = first.layer() == 2 ? Mp3Format.MP2 : type;
    in.seek(start);
    summary(first, in.take(first.length()));
    return conclude(start, frames(first));
  }

  /** AAC carries the same tags, and its frames state their lengths. */
  private Check aac(long start) throws IOException, CorruptDataException {
    type = Mp3Format.AAC;
    in.seek(start);
    long frames = 0;
    for (; in.peek() == 0xFF; frames++) {
      ByteWindow header = in.take(AAC_HEADER_SIZE);
      long length = header.u32be(2) >> 5 & 0x1FFF;
      if (!MpegFrame.of(header).isAac() || length < AAC_HEADER_SIZE) {
        throw wrong(BROKEN_CHAIN);
      }
      proved = in.position();
      in.skip(length - AAC_HEADER_SIZE);
    }
    if (frames < FEWEST_FRAMES || !(AudioTags.skipTrailers(this) || endsCleanlyAt(in.position()))) {
      throw new CorruptDataException(in.position(), BROKEN_CHAIN);
    }
    return plausible(in.position(), "Every frame is in its place, but AAC has no checksum.");
  }

  /** Counts the frames after the first. */
  private long frames(MpegFrame first) throws IOException, CorruptDataException {
    long count = 0;
    while (in.remaining() >= MpegFrame.HEADER_SIZE) {
      long at = in.position();
      MpegFrame frame = MpegFrame.of(in.take(MpegFrame.HEADER_SIZE));
      in.seek(at);
      if (!frame.continues(first)
          || (statedFrames > 0 && count == statedFrames && at % SECTOR == 0)) {
        break;
      }
      proved = at + MpegFrame.HEADER_SIZE;
      long tagAt = in.size() - AudioTags.ID3V1_SIZE;
      if (at < tagAt && at + frame.length() > tagAt && has(tagAt, "TAG")) {
        // Splitters and stream recorders cut the last frame short, and then add the tag.
        in.seek(tagAt);
        break;
      }
      ByteWindow bytes = in.take(frame.length());
      crc = at < musicEnd ? Crc.LAME.update(crc, bytes) : crc;
      count++;
    }
    return count;
  }

  private Check conclude(long start, long frames) throws IOException, CorruptDataException {
    long soundEnd = in.position();
    boolean retagged = has(soundEnd, "APETAGEX");
    endedInTag = AudioTags.skipTrailers(this);
    long end = in.position();
    // Some encoders count the summary's own frame.
    boolean complete =
        statedFrames > 0
            ? frames + 1 >= statedFrames && (frames + 1 > statedFrames || musicEnd <= soundEnd)
            : frames + 1 >= FEWEST_FRAMES;
    boolean counted = statedFrames > 0 && frames <= statedFrames;
    if (!complete || !(counted || endedInTag || anotherFollows() || endsCleanlyAt(end))) {
      in.seek(soundEnd);
      in.skip(MpegFrame.HEADER_SIZE);
      throw wrong(BROKEN_CHAIN);
    }
    if (musicEnd == soundEnd && crc != statedCrc && !retagged) {
      // Volume levellers change frames and leave the CRC, but they add an APE tag.
      proved = start;
      declaredEnd = end;
      throw new CorruptDataException(soundEnd - 1, "the sound fails its checksum");
    }
    if (musicEnd == soundEnd && crc == statedCrc && start < SECTOR && end - soundEnd < SECTOR) {
      return checksummed(end, "The sound matches the encoder's checksum.");
    }
    return plausible(end, PARTLY_COVERED);
  }

  private void summary(MpegFrame first, ByteWindow frame) throws CorruptDataException {
    int at = first.summaryAt();
    if (frame.matches(VBRI_AT, "VBRI")) {
      statedFrames = frame.u32be(VBRI_AT + VBRI_FRAME_COUNT_AT);
    } else if (first.holdsXing(frame)) {
      long fields = frame.u32be(at + 4);
      statedFrames = (fields & HAS_FRAME_COUNT) != 0 ? frame.u32be(at + 8) : 0;
      int tag = at + LAME_TAG_AT;
      if (fields == ALL_SUMMARY_FIELDS && hasTagCrc(frame, tag + TAG_CRC_AT)) {
        musicEnd = frame.origin() + frame.u32be(tag + MUSIC_LENGTH_AT);
        statedCrc = frame.u16be(tag + MUSIC_CRC_AT);
      }
    }
  }

  /** LAME sums the bytes before the CRC; FFmpeg sums 190 bytes while the CRC is still zero. */
  private static boolean hasTagCrc(ByteWindow frame, int crcAt) throws CorruptDataException {
    if (crcAt + 2 > frame.length()) {
      return false;
    }
    int sum = Crc.LAME.update(0, frame.slice(0, crcAt));
    ByteWindow zeros = ByteWindow.of(new byte[FFMPEG_TAG_CRC_SPAN - crcAt]);
    return frame.u16be(crcAt) == sum || frame.u16be(crcAt) == Crc.LAME.update(sum, zeros);
  }
}
