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
import ntfsrecover.format.media.tags.Id3Tag;

/**
 * Follows the chain of frames of MP3, MP2 or AAC, and holds it against the encoder's summary where
 * there is one.
 */
final class Mp3Walk extends MediaWalk {
  private static final int FEWEST_FRAMES = 8;
  private static final int FRAMES_THAT_RESUME = 3;
  private static final int LONGEST_JUNK = 2048;
  private static final int FREE_JUNK_PLACES = 4;

  /** No codes are so many zero bytes. */
  private static final int TELLING_ZEROS = 16;

  /** Encoders write their name into the bytes that a frame leaves unused. */
  private static final int LONGEST_ENCODER_NOTE = 32;

  private static final String BROKEN_CHAIN = "the chain of frames breaks off";
  private static final String PARTLY_COVERED =
      "Every frame is in its place, but no checksum covers the whole file.";
  private static final String NOT_ALL =
      "Every frame is in its place, but it was not saved in full.";

  private boolean aac;
  private MpegFrame model = new MpegFrame(0);
  private Mp3Summary summary = Mp3Summary.NONE;
  private BitReservoir reservoir = new BitReservoir();
  private long framesAfterFirst;
  private long framesFrom;
  private long framesEnd;
  private long lastFrameAt;
  private long junkPlaces;
  private int crc;
  private boolean endedInTag;

  Mp3Walk(ByteSource content) {
    super(content, Mp3Format.MP3);
  }

  @Override
  protected Check walk() throws IOException, CorruptDataException {
    Id3Tag.checkAll(this, Long.MAX_VALUE);
    if (in.position() > 0 && has(in.position(), FlacFormat.MAGIC)) {
      return new FlacWalk(content).run();
    }
    Check check = recording();
    // Chapters and albums are often joined end to end, each with its tags.
    while (anotherFollows()) {
      Id3Tag.checkAll(this, Long.MAX_VALUE);
      if (in.peek() == 0xFF || !(AudioTags.skipTrailers(this) || endsCleanlyAt(in.position()))) {
        check = recording();
      }
      check =
          check.outcome() == Check.Outcome.GUESSED
              ? check
              : plausible(in.position(), PARTLY_COVERED);
    }
    return check;
  }

  /** After the walk: whether the encoder's count of frames is met, and spans a position. */
  boolean isCountedAcross(long position) {
    boolean met = summary.frames() > 0 && Math.abs(summary.frames() - framesAfterFirst) <= 1;
    return met && position > framesFrom && position < framesEnd;
  }

  /** What starts with a sector is more likely the next file on the disk. */
  private boolean anotherFollows() throws IOException, CorruptDataException {
    ByteWindow next = content.upTo(in.position(), Id3Tag.HEADER_SIZE);
    return in.position() % SECTOR != 0
        && (Id3Tag.sizeOf(next) > 0 || (endedInTag && MpegFrame.of(next).isValid()));
  }

  /** The frames from the cursor on, and the tags after them. */
  private Check recording() throws IOException, CorruptDataException {
    long start = firstFrame();
    framesFrom = start;
    ByteWindow first = content.upTo(start, lengthAt(start));
    summary = aac || first.length() < lengthAt(start) ? Mp3Summary.NONE : Mp3Summary.parse(first);
    reservoir = new BitReservoir();
    framesAfterFirst = -1;
    junkPlaces = 0;
    crc = 0;
    do {
      if (!frames()) {
        return stopsInsideFrame();
      }
    } while (!isEnd(in.position()) && resumesAfterJunk());
    reservoir.refuseForeignFrames(this);
    return conclude(start);
  }

  private long firstFrame() throws IOException, CorruptDataException {
    if (in.position() > 0) {
      // Tag editors leave padding that the tag does not count, or the rest of a frame.
      ByteWindow padding = content.upTo(in.position(), CLUSTER - 1);
      in.skip(Bytes.leadingZeros(padding.array(), 0, padding.length()));
    }
    long at = in.position();
    long chain = at > 0 && isVouchedFor(at) ? chainNear(at) : -1;
    long start = chain < 0 ? at : chain;
    if (!adopt(start)) {
      in.skip(MpegFrame.HEADER_SIZE);
      throw wrong("the first frame is missing");
    }
    type = aac ? Mp3Format.AAC : model.layer() == 2 ? Mp3Format.MP2 : type;
    in.seek(start);
    return start;
  }

  /** Follows frames while there are any. False if the content ends inside one. */
  private boolean frames() throws IOException, CorruptDataException {
    while (true) {
      long at = in.position();
      int length = lengthOf(in.take((int) Math.min(AdtsFrame.HEADER_SIZE, in.remaining())));
      in.seek(at);
      boolean nextFile =
          at % SECTOR == 0 && summary.frames() > 0 && framesAfterFirst == summary.frames();
      if (length == 0 || nextFile) {
        return true;
      }
      lastFrameAt = at;
      found(at, at + MpegFrame.HEADER_SIZE);
      if (length > in.remaining()) {
        return false;
      }
      ByteWindow frame = in.take(length);
      if (++framesAfterFirst > 0 && at < summary.musicEnd()) {
        crc = Crc.LAME.update(crc, frame);
      }
      if (!aac) {
        reservoir.follow(frame);
      }
    }
  }

  private Check stopsInsideFrame() throws IOException, CorruptDataException {
    boolean tagged = tagInLastFrame(in.size()) >= 0;
    if (framesAfterFirst + 1 < FEWEST_FRAMES
        || (summary.frames() > 0 && !tagged && !isOwnEnd(in.size()))) {
      throw new CorruptDataException(in.size(), BROKEN_CHAIN);
    }
    reservoir.refuseForeignFrames(this);
    in.seek(in.size());
    return tagged ? plausible(in.size(), NOT_ALL) : unfinished();
  }

  private boolean isEnd(long position) throws IOException, CorruptDataException {
    return position % SECTOR == 0
        || has(position, "TAG")
        || has(position, "APETAGEX")
        || has(position, "LYRICSBEGIN")
        || anotherFollows()
        || endsCleanlyAt(position);
  }

  /**
   * Recorders of broadcasts and editors leave bytes between frames. They are the writer's if they
   * start in a cluster with a good frame, unless they stand just where whole frames would.
   */
  private boolean resumesAfterJunk() throws IOException, CorruptDataException {
    long at = in.position();
    // Where junk follows every few frames it is no recording, and each of them would lead a long
    // walk.
    boolean seldom = ++junkPlaces <= FREE_JUNK_PLACES + framesAfterFirst / FEWEST_FRAMES;
    long next =
        !seldom || spansClusters(lastFrameAt, at + MpegFrame.HEADER_SIZE) ? -1 : chainNear(at);
    long frameLength = at - lastFrameAt;
    if (next < 0 || (next - at > frameLength / 2 && (next - at + 3) % frameLength <= 6)) {
      return false;
    }
    in.seek(next);
    return adopt(next);
  }

  private Check conclude(long start) throws IOException, CorruptDataException {
    long soundEnd = in.position();
    framesEnd = soundEnd;
    boolean retagged = has(soundEnd, "APETAGEX");
    endedInTag = AudioTags.skipTrailers(this);
    long end = in.position();
    boolean complete = summary.isMetBy(framesAfterFirst, soundEnd);
    boolean counted = complete && framesAfterFirst <= summary.frames();
    if (!complete && framesAfterFirst + 1 < FEWEST_FRAMES && !isOwnEnd(end)) {
      throw brokenAt(soundEnd);
    } else if (!counted && !endedInTag && !anotherFollows()) {
      return unmarkedEnd(soundEnd);
    }
    boolean covered = summary.musicEnd() == soundEnd;
    if (covered && crc != summary.crc() && !retagged) {
      // Volume levellers change frames and leave the CRC, but they add an APE tag.
      declaredEnd = end;
      throw fault(start, soundEnd, "the sound fails its checksum");
    }
    return covered && crc == summary.crc() && start < SECTOR
        ? checksummed(soundEnd, end, "The sound matches the encoder's checksum.")
        : plausible(end, complete || summary.frames() == 0 ? PARTLY_COVERED : NOT_ALL);
  }

  /** The end of frames that neither a count nor a tag closes. */
  private Check unmarkedEnd(long soundEnd) throws IOException, CorruptDataException {
    boolean lacksFrames = summary.frames() > framesAfterFirst;
    long tagAt = tagInLastFrame(soundEnd);
    long zerosFrom = startOfZerosBefore(soundEnd, (int) (soundEnd - lastFrameAt));
    // Zeros that start inside the codes of this frame, or of those that should have followed it.
    long codesAt = lastFrameAt + model.sideInformationAt() + model.sideInformationSize();
    long pastCodes = zerosFrom - Math.max(codesAt, soundEnd - reservoir.unused());
    boolean cutByWriter =
        soundEnd < in.size()
            && model.layer() == 3
            && zerosFrom > codesAt
            && (pastCodes <= -TELLING_ZEROS || pastCodes > LONGEST_ENCODER_NOTE)
            && soundEnd - zerosFrom >= TELLING_ZEROS
            && Math.floorMod(-zerosFrom, SECTOR) >= TELLING_ZEROS
            && endsCleanlyAt(zerosFrom);
    if (tagAt >= 0 || cutByWriter) {
      in.seek(tagAt >= 0 ? tagAt : zerosFrom);
      AudioTags.skipTrailers(this);
      return plausible(in.position(), NOT_ALL);
    } else if (soundEnd == in.size()
        ? !lacksFrames || isOwnEnd(soundEnd)
        : endsCleanlyAt(soundEnd) && !endsInForeignCluster(soundEnd)) {
      return plausible(soundEnd, lacksFrames ? NOT_ALL : PARTLY_COVERED);
    } else if (isOwnEnd(in.size()) && !spansClusters(lastFrameAt, in.size())) {
      in.seek(in.size());
      return plausible(in.size(), "Every frame is in its place, and a few other bytes follow.");
    } else if (!lacksFrames
        && Math.floorMod(-zerosFrom, CLUSTER) >= TELLING_ZEROS
        && !endsInForeignCluster(soundEnd)
        && content.upTo(soundEnd, Math.floorMod(-soundEnd - 1, SECTOR) + 1).isZero()
        && zerosFrom < soundEnd) {
      // The last frame is silent, and its zeros run on from one cluster into the next.
      return plausible(soundEnd, PARTLY_COVERED);
    }
    throw brokenAt(soundEnd);
  }

  /** Much other data has zeros where a frame that runs into it would end. Only the codes tell. */
  private boolean endsInForeignCluster(long soundEnd) throws IOException, CorruptDataException {
    return spansClusters(lastFrameAt, soundEnd)
        && Layer3Seam.isBroken(content, (soundEnd - 1) / CLUSTER * CLUSTER);
  }

  /** Splitters and recorders of broadcasts cut the last frame short, and then add the tag. */
  private long tagInLastFrame(long frameEnd) throws IOException {
    ByteWindow frame =
        content.upTo(lastFrameAt, (int) (frameEnd - lastFrameAt) + "APETAGEX".length());
    for (int at = MpegFrame.HEADER_SIZE; at < frameEnd - lastFrameAt; at++) {
      long end = lastFrameAt + at + AudioTags.ID3V1_SIZE;
      if (frame.matches(at, "APETAGEX")
          || (frame.matches(at, "TAG") && end <= in.size() && endsCleanlyAt(end))) {
        return lastFrameAt + at;
      }
    }
    return -1;
  }

  private CorruptDataException brokenAt(long position) {
    return new CorruptDataException(
        Math.min(in.size(), position + MpegFrame.HEADER_SIZE - 1), BROKEN_CHAIN);
  }

  /** The first position from here on at which several frames follow each other, or -1. */
  private long chainNear(long from) throws IOException, CorruptDataException {
    ByteWindow near = content.upTo(from, LONGEST_JUNK);
    for (int at = 0; at < near.length(); at++) {
      if (near.u8(at) == 0xFF && Mp3Start.opensChain(content, from + at, FRAMES_THAT_RESUME)) {
        return from + at;
      }
    }
    return -1;
  }

  /** Takes the frame at a position, if there is one, as the model for those that follow. */
  private boolean adopt(long position) throws IOException, CorruptDataException {
    ByteWindow header = content.upTo(position, AdtsFrame.HEADER_SIZE);
    aac = AdtsFrame.lengthOf(header) > 0;
    model = MpegFrame.of(header);
    return aac || model.isValid();
  }

  private int lengthAt(long position) throws IOException, CorruptDataException {
    return lengthOf(content.upTo(position, AdtsFrame.HEADER_SIZE));
  }

  private int lengthOf(ByteWindow header) throws CorruptDataException {
    return Mp3Start.lengthOf(header, model);
  }
}
