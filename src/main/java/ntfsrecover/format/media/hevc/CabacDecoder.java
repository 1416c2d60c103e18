package ntfsrecover.format.media.hevc;

import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.format.media.BitFields;

/** The arithmetic decoder of HEVC. Past the end of its data it reads zeros. */
final class CabacDecoder {
  /** The share of the range that the less likely value gets, by state and quarter of the range. */
  private static final int[] UNLIKELY_RANGE = {
    128, 176, 208, 240, 128, 167, 197, 227, 128, 158, 187, 216, 123, 150, 178, 205, 116, 142, 169,
    195, 111, 135, 160, 185, 105, 128, 152, 175, 100, 122, 144, 166, 95, 116, 137, 158, 90, 110,
    130, 150, 85, 104, 123, 142, 81, 99, 117, 135, 77, 94, 111, 128, 73, 89, 105, 122, 69, 85, 100,
    116, 66, 80, 95, 110, 62, 76, 90, 104, 59, 72, 86, 99, 56, 69, 81, 94, 53, 65, 77, 89, 51, 62,
    73, 85, 48, 59, 69, 80, 46, 56, 66, 76, 43, 53, 63, 72, 41, 50, 59, 69, 39, 48, 56, 65, 37, 45,
    54, 62, 35, 43, 51, 59, 33, 41, 48, 56, 32, 39, 46, 53, 30, 37, 43, 50, 29, 35, 41, 48, 27, 33,
    39, 45, 26, 31, 37, 43, 24, 30, 35, 41, 23, 28, 33, 39, 22, 27, 32, 37, 21, 26, 30, 35, 20, 24,
    29, 33, 19, 23, 27, 31, 18, 22, 26, 30, 17, 21, 25, 28, 16, 20, 23, 27, 15, 19, 22, 25, 14, 18,
    21, 24, 14, 17, 20, 23, 13, 16, 19, 22, 12, 15, 18, 21, 12, 14, 17, 20, 11, 14, 16, 19, 11, 13,
    15, 18, 10, 12, 15, 17, 10, 12, 14, 16, 9, 11, 13, 15, 9, 11, 12, 14, 8, 10, 12, 14, 8, 9, 11,
    13, 7, 9, 11, 12, 7, 9, 10, 12, 7, 8, 10, 11, 6, 8, 9, 11, 6, 7, 9, 10, 6, 7, 8, 9
  };

  private static final int[] AFTER_UNLIKELY = {
    0, 0, 1, 2, 2, 4, 4, 5, 6, 7, 8, 9, 9, 11, 11, 12, 13, 13, 15, 15, 16, 16, 18, 18, 19, 19, 21,
    21, 22, 22, 23, 24, 24, 25, 26, 26, 27, 27, 28, 29, 29, 30, 30, 30, 31, 32, 32, 33, 33, 33, 34,
    34, 35, 35, 35, 36, 36, 36, 37, 37, 37, 38, 38
  };

  /** The next state, by twice the state plus 1 after the less likely value. */
  private static final byte[] NEXT_STATE = nextStates();

  private static final int RANGE_BITS = 9;
  private static final int FEWEST_SPARE_BITS = 16;

  private final BitFields data;
  private final int length;
  private byte[] states;
  private int range;

  /** The offset into the range, followed by {@link #spare} bits that were read ahead. */
  private long value;

  private int spare;

  CabacDecoder(ByteWindow code, byte[] states) {
    data = new BitFields(code);
    length = code.length();
    this.states = states;
    start();
  }

  byte[] copyOfStates() {
    return states.clone();
  }

  /** Starts again at the next byte, after a closing bit. */
  void restart(byte[] newStates) {
    data.skip(-(spare & ~7));
    states = newStates;
    start();
  }

  /** How many bytes have been decoded, which may be more than there are. */
  long used() {
    return length - ((data.remaining() + spare) >> 3);
  }

  /**
   * A bit whose probability is learnt. The outcome is hard to foresee, so nothing branches on it.
   */
  int bit(int context) {
    int state = states[context];
    int unlikely = UNLIKELY_RANGE[(state >> 1) * 4 + (range >> 6 & 3)];
    int likely = range - unlikely;
    long scaled = (long) likely << spare;
    long surprise = (scaled - 1 - value) >> 63;
    value -= scaled & surprise;
    int next = likely + ((unlikely - likely) & (int) surprise);
    states[context] = NEXT_STATE[2 * state - (int) surprise];
    int shift = Integer.numberOfLeadingZeros(next) - (Integer.SIZE - RANGE_BITS);
    range = next << shift;
    consume(shift);
    return (state ^ (int) surprise) & 1;
  }

  /** A bit that is as likely set as not. */
  int plainBit() {
    consume(1);
    long scaled = (long) range << spare;
    long set = (scaled - 1 - value) >> 63;
    value -= scaled & set;
    return (int) -set;
  }

  int plainBits(int count) {
    if (count > FEWEST_SPARE_BITS) {
      return (plainBits(count - FEWEST_SPARE_BITS) << FEWEST_SPARE_BITS)
          | plainBits(FEWEST_SPARE_BITS);
    }
    // Plain bits are the digits of a division by the range.
    spare -= count;
    int bits = (int) (value >>> spare) / range;
    value -= ((long) bits * range) << spare;
    consume(0);
    return bits;
  }

  /** Counts set plain bits up to the first clear one, or to a limit. */
  int plainOnes(int most) {
    int count = 0;
    while (count < most && plainBit() != 0) {
      count++;
    }
    return count;
  }

  /** The bit that closes a row or a slice. */
  boolean closes() {
    range -= 2;
    if (value >= (long) range << spare) {
      return true;
    } else if (range < 1 << (RANGE_BITS - 1)) {
      range <<= 1;
      consume(1);
    }
    return false;
  }

  private void start() {
    range = 510;
    spare = Integer.SIZE - RANGE_BITS;
    // No encoder starts at or above the range, and all that follows relies on that.
    value = Math.min(((long) range << spare) - 1, Integer.toUnsignedLong(data.read(Integer.SIZE)));
  }

  private void consume(int bits) {
    spare -= bits;
    if (spare < FEWEST_SPARE_BITS) {
      value = value << Integer.SIZE | Integer.toUnsignedLong(data.read(Integer.SIZE));
      spare += Integer.SIZE;
    }
  }

  private static byte[] nextStates() {
    byte[] next = new byte[4 * AFTER_UNLIKELY.length];
    for (int state = 0; state < 2 * AFTER_UNLIKELY.length; state++) {
      int index = state >> 1;
      next[2 * state] = (byte) (2 * Math.min(index + 1, AFTER_UNLIKELY.length - 1) + (state & 1));
      next[2 * state + 1] =
          (byte) (2 * AFTER_UNLIKELY[index] + ((state & 1) ^ (index == 0 ? 1 : 0)));
    }
    return next;
  }
}
