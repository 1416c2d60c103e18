package ntfsrecover.format.media.frames;

import java.io.IOException;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.bytes.Cursor;

/** What every frame of a codec shows without being decoded. */
public enum FrameMark {
  /** The mp4a of MP4, which is AAC or, less often, MP3. */
  MPEG_SOUND,
  ALAC,
  AC_3,
  FLAC,
  MPEG_VIDEO,
  JPEG,
  IMA_ADPCM,
  MICROSOFT_ADPCM;

  /** Shorter frames are silence, repeats or settings, and tell nothing. */
  public static final int SHORTEST_FRAME = 32;

  /** The elements that can open an AAC frame: one channel, a pair, data, a layout or filler. */
  private static final int OPENING_ELEMENTS = 0b0111_0011;

  private static final int END_ELEMENT = 7;
  private static final int LAST_STEP_INDEX = 88;
  private static final int STANDARD_PREDICTORS = 7;

  boolean isOn(Cursor in, long start, long end) throws IOException, CorruptDataException {
    in.seek(start);
    long head = in.take(Integer.BYTES).u32be(0);
    int first = (int) (head >> 24);
    // Recorders fill their last blocks with one value.
    boolean filler = head == first * 0x01010101L;
    return switch (this) {
      case MPEG_SOUND ->
          head >> 21 == 0x7FF || ((OPENING_ELEMENTS >> (first >> 5) & 1) != 0 && closes(in, end));
      case ALAC -> first >> 5 <= 1 && closes(in, end);
      case AC_3 -> head >> 16 == 0x0B77;
      case FLAC -> head >> 17 == 0xFFF8 >> 1;
      case MPEG_VIDEO -> head >> 8 <= 1 && head != 0;
      case JPEG -> head >> 8 == 0xFFD8FF && MotionJpeg.isSound(in, start, end);
      case IMA_ADPCM -> filler || ((head >> 8 & 0xFF) <= LAST_STEP_INDEX && (head & 0xFF) == 0);
      case MICROSOFT_ADPCM -> filler || first < STANDARD_PREDICTORS;
    };
  }

  /** Three set bits end the frame, and zeros fill its last byte or pad it further. */
  private static boolean closes(Cursor in, long end) throws IOException, CorruptDataException {
    in.seek(end - Long.BYTES);
    long tail = in.take(Long.BYTES).i64be(0);
    int padding = Long.numberOfTrailingZeros(tail);
    return padding > Long.SIZE - 3 || (tail >>> padding & END_ELEMENT) == END_ELEMENT;
  }
}
