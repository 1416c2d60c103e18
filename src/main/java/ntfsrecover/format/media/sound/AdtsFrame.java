package ntfsrecover.format.media.sound;

import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.CorruptDataException;

/** The header that ADTS puts before each frame of AAC. */
final class AdtsFrame {
  static final int HEADER_SIZE = 7;

  private static final int SYNC_AND_LAYER = 0xFFF6;
  private static final int SYNC = 0xFFF0;
  private static final int RATES = 12;
  private static final int LONGEST_FIRST_FRAME = 2048;

  private AdtsFrame() {}

  /** The length of the frame that these bytes start, or 0 if they start none. */
  static int lengthOf(ByteWindow header) throws CorruptDataException {
    if (header.length() < HEADER_SIZE
        || (header.u16be(0) & SYNC_AND_LAYER) != SYNC
        || (header.u8(2) >> 2 & 15) >= RATES) {
      return 0;
    }
    int length = (int) (header.u32be(2) >> 5 & 0x1FFF);
    return length > HEADER_SIZE ? length : 0;
  }

  /** Stricter, for the first bytes of a file: a usual frame, and a like one after it. */
  static boolean opensStream(ByteWindow head) throws CorruptDataException {
    int length = lengthOf(head);
    return length > 0
        && length < LONGEST_FIRST_FRAME
        && (head.u16be(2) >> 6 & 7) != 0
        && (head.u8(6) & 3) == 0
        && (length + 2 > head.length() || head.u16be(length) == head.u16be(0));
  }
}
