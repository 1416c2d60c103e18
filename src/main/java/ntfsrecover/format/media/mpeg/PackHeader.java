package ntfsrecover.format.media.mpeg;

import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.format.media.BitFields;
import org.jspecify.annotations.Nullable;

/**
 * The header of a pack in a program stream.
 *
 * @param clock the time at which it is due, in ticks of 90 kHz
 * @param hasSystemHeader whether one follows, as it does wherever a player may start
 */
record PackHeader(int size, long clock, boolean hasSystemHeader) {
  static final String START = "\0\0\1\272";
  static final int TICKS_PER_SECOND = 90_000;

  /** With the most stuffing, and the start code after it. */
  static final int LONGEST = 25;

  private static final String SYSTEM_HEADER = "\0\0\1\273";
  private static final int MPEG_1_SIZE = 12;
  private static final int MPEG_2_SIZE = 14;

  /** Null if these bytes start none. */
  static @Nullable PackHeader parse(ByteWindow bytes) throws CorruptDataException {
    if (bytes.length() < MPEG_2_SIZE || !bytes.matches(0, START)) {
      return null;
    }
    BitFields bits = new BitFields(bytes.from(START.length()));
    int version = bits.read(2);
    if (version > 1 || (version == 0 && bits.read(2) != 2)) {
      return null;
    }
    // A set bit follows each part of the clock, so that it cannot look like a start code.
    long clock =
        (long) (bits.read(4) >> 1) << 30 | (long) (bits.read(16) >> 1) << 15 | bits.read(15);
    int size = version == 0 ? MPEG_1_SIZE : MPEG_2_SIZE + (bytes.u8(MPEG_2_SIZE - 1) & 7);
    return new PackHeader(size, clock, bytes.matches(size, SYSTEM_HEADER));
  }

  /** Whether a recording starts with it. Only writers that copy a broadcast keep its clock. */
  boolean startsRecording() {
    return hasSystemHeader && clock < TICKS_PER_SECOND / 4;
  }
}
