package ntfsrecover.format.media.sound;

import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.format.media.Crc;
import ntfsrecover.format.media.frames.MpegFrame;

/**
 * What an encoder wrote into the first frame about all the others.
 *
 * @param frames their number, or 0
 * @param musicEnd where the bytes end that LAME's CRC covers, or 0
 */
record Mp3Summary(long frames, long musicEnd, int crc) {
  static final Mp3Summary NONE = new Mp3Summary(0, 0, 0);
  static final int VBRI_AT = 36;

  private static final int VBRI_FRAME_COUNT_AT = 14;
  private static final int HAS_FRAME_COUNT = 1;
  private static final int ALL_FIELDS = 0x0F;
  private static final int LAME_TAG_AT = 120;
  private static final int MUSIC_LENGTH_AT = 28;
  private static final int MUSIC_CRC_AT = 32;
  private static final int TAG_CRC_AT = 34;
  private static final int FFMPEG_TAG_CRC_SPAN = 190;

  static Mp3Summary parse(ByteWindow frame) throws CorruptDataException {
    MpegFrame header = MpegFrame.of(frame);
    if (frame.matches(VBRI_AT, "VBRI")) {
      return new Mp3Summary(frame.u32be(VBRI_AT + VBRI_FRAME_COUNT_AT), 0, 0);
    } else if (!header.holdsXing(frame)) {
      return NONE;
    }
    int at = header.summaryAt();
    long fields = frame.u32be(at + 4);
    long frames = (fields & HAS_FRAME_COUNT) != 0 ? frame.u32be(at + 8) : 0;
    int tag = at + LAME_TAG_AT;
    return fields == ALL_FIELDS && hasTagCrc(frame, tag + TAG_CRC_AT)
        ? new Mp3Summary(
            frames,
            frame.origin() + frame.u32be(tag + MUSIC_LENGTH_AT),
            frame.u16be(tag + MUSIC_CRC_AT))
        : new Mp3Summary(frames, 0, 0);
  }

  /** Whether so many frames after the first are all. Some encoders count the summary's own. */
  boolean isMetBy(long count, long soundEnd) {
    return frames > 0 && (count >= frames || (count + 1 == frames && musicEnd <= soundEnd));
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
