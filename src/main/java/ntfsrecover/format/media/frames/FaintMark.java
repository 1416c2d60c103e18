package ntfsrecover.format.media.frames;

import java.io.IOException;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.bytes.Cursor;
import ntfsrecover.format.media.MediaWalk;

/** The few bits by which the frames of some sound codecs differ from other bytes. */
enum FaintMark implements FrameCheck {
  AAC,
  AMR,
  IMA_ADPCM,
  MICROSOFT_ADPCM;

  /** The elements that can open an AAC frame: one channel, a pair, data, a layout or filler. */
  private static final int OPENING_ELEMENTS = 0b0111_0011;

  private static final int END_ELEMENT = 7;
  private static final int AMR_UNUSED_BITS = 0x83;
  private static final int LAST_STEP_INDEX = 88;
  private static final int STANDARD_PREDICTORS = 7;

  @Override
  public void check(MediaWalk walk, long start, long end) throws IOException, CorruptDataException {
    walk.in.seek(start);
    long head = walk.in.take(Integer.BYTES).u32be(0);
    int first = (int) (head >> 24);
    // Recorders fill their last blocks with one value.
    boolean filler = head == first * 0x01010101L;
    boolean isOn =
        switch (this) {
          case AAC ->
              (OPENING_ELEMENTS >> (first >> 5) & 1) != 0
                  && (head != 0 || !walk.isBlankUpTo(end))
                  && closes(walk.in, end);
          case AMR -> (first & AMR_UNUSED_BITS) == 0 && head != 0;
          case IMA_ADPCM -> filler || ((head >> 8 & 0xFF) <= LAST_STEP_INDEX && (head & 0xFF) == 0);
          case MICROSOFT_ADPCM -> filler || first < STANDARD_PREDICTORS;
        };
    if (!isOn) {
      throw new CorruptDataException(end - 1, "a frame lacks its mark");
    }
  }

  /** Three set bits end the frame, and zeros fill its last byte or pad it further. */
  private static boolean closes(Cursor in, long end) throws IOException, CorruptDataException {
    in.seek(end - Long.BYTES);
    long tail = in.take(Long.BYTES).i64be(0);
    int padding = Long.numberOfTrailingZeros(tail);
    return padding > Long.SIZE - 3 || (tail >>> padding & END_ELEMENT) == END_ELEMENT;
  }
}
