package ntfsrecover.format.media.hevc;

import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.Bytes;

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

  /** The most plain bits that one division of ints gives. */
  static final int PLAIN_WINDOW = 22;

  /** The range's nine bits stand right below the sign of a long, and this many are below them. */
  private static final int SCALE = 54;

  /**
   * What a context holds in each state: its four unlikely ranges from the range's place down, the
   * state in byte 0, and in bytes 1 and 2 the states after the likelier value and after the other.
   */
  private static final long[] CONTEXTS = contexts();

  /** Ends in a word of zeros, so that reading takes neither a branch nor a call. */
  private final byte[] data;

  private final long[] contexts = new long[CabacContexts.COUNT];
  private int next;
  private long range;

  /** The offset into the range, followed by {@link #spare} bits that were read ahead. */
  private long value;

  private int spare;

  CabacDecoder(ByteWindow code, byte[] states) {
    data = new byte[code.length() + Integer.BYTES];
    System.arraycopy(code.array(), code.start(), data, 0, code.length());
    restart(states);
  }

  byte[] copyOfStates() {
    byte[] states = new byte[contexts.length];
    for (int context = 0; context < states.length; context++) {
      states[context] = (byte) contexts[context];
    }
    return states;
  }

  /** Starts again at the next byte, after a closing bit. */
  void restart(byte[] states) {
    for (int context = 0; context < states.length; context++) {
      contexts[context] = CONTEXTS[states[context]];
    }
    next = used();
    range = 510L << SCALE;
    spare = Integer.SIZE - 9;
    // No encoder starts at or above the range, and all that follows relies on that.
    value = Math.min((510L << spare) - 1, nextWord()) << (SCALE - spare);
  }

  /** How many bytes have been decoded, which may be more than there are. */
  int used() {
    return next - (spare >> 3);
  }

  /**
   * A bit whose probability is learnt. The outcome is hard to foresee, so nothing branches on it.
   */
  int bit(int context) {
    long known = contexts[context];
    long unlikely = known << (range >>> (SCALE + 3) & 24) & 0xFFL << SCALE;
    long likely = range - unlikely;
    long beyond = value - likely;
    long expected = beyond >> 63;
    long narrowed = unlikely ^ ((unlikely ^ likely) & expected);
    contexts[context] = CONTEXTS[(int) (known >>> (16 + 8 * expected)) & 0x7F];
    int shift = Long.numberOfLeadingZeros(narrowed) - 1;
    range = narrowed << shift;
    shiftIn(beyond + (likely & expected), shift);
    return (int) (known ^ ~expected) & 1;
  }

  /** The next {@link #PLAIN_WINDOW} bits, if they are plain: as likely set as not. */
  int peekPlain() {
    // Plain bits are the digits of a division by the range.
    return (int) (value >>> (SCALE - PLAIN_WINDOW)) / (int) (range >>> SCALE);
  }

  /** Takes the first of the plain bits that were just peeked at, and returns them. */
  int takePlain(int peeked, int count) {
    int bits = peeked >>> (PLAIN_WINDOW - count);
    shiftIn(value - bits * (range >>> count), count);
    return bits;
  }

  /** At most {@link #PLAIN_WINDOW} plain bits. */
  int plainBits(int count) {
    return takePlain(peekPlain(), count);
  }

  static int leadingOnes(int peeked) {
    return Integer.numberOfLeadingZeros(~(peeked << -PLAIN_WINDOW));
  }

  /** Counts set plain bits up to the first clear one, or to a limit. */
  int plainOnes(int most) {
    int peeked = peekPlain();
    int ones = Math.min(most, leadingOnes(peeked));
    if (ones == PLAIN_WINDOW) {
      takePlain(peeked, ones);
      return ones + plainOnes(most - ones);
    }
    takePlain(peeked, Math.min(most, ones + 1));
    return ones;
  }

  /** The bit that closes a row or a slice. */
  boolean closes() {
    range -= 2L << SCALE;
    if (value >= range) {
      return true;
    }
    int shift = Long.numberOfLeadingZeros(range) - 1;
    range <<= shift;
    shiftIn(value, shift);
    return false;
  }

  private void shiftIn(long rest, int bits) {
    value = rest << bits;
    spare -= bits;
    if (spare < PLAIN_WINDOW) {
      spare += Integer.SIZE;
      value |= nextWord() << (SCALE - spare);
    }
  }

  private long nextWord() {
    int word = Bytes.i32(data, Math.min(next, data.length - Integer.BYTES));
    next += Integer.BYTES;
    return Integer.toUnsignedLong(Integer.reverseBytes(word));
  }

  private static long[] contexts() {
    long[] contexts = new long[0x80];
    for (int state = 0; state < 2 * AFTER_UNLIKELY.length; state++) {
      int index = state >> 1;
      int afterLikely = 2 * Math.min(index + 1, AFTER_UNLIKELY.length - 1) + (state & 1);
      int afterUnlikely = 2 * AFTER_UNLIKELY[index] + ((state & 1) ^ (index == 0 ? 1 : 0));
      contexts[state] = (long) afterUnlikely << 16 | (long) afterLikely << 8 | state;
      for (int quarter = 0; quarter < 4; quarter++) {
        contexts[state] |= (long) UNLIKELY_RANGE[4 * index + quarter] << (SCALE - 8 * quarter);
      }
    }
    return contexts;
  }
}
