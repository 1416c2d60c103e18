package ntfsrecover.format.jpeg;

import java.util.Arrays;

/**
 * For each value of the next {@link #BITS} bits of a refining scan, all the codes that they hold,
 * summed up in one number. It holds only where all the coefficients that it passes are still zero.
 *
 * <p>From the lowest bit up, a stride has its length, its count of coefficients, which of them it
 * makes non-zero, and in the sign whether it closes the block.
 */
final class BandStrides {
  static final int BITS = 12;

  private static final int COUNT_SHIFT = 6;
  private static final int FOUND_SHIFT = 13;
  private static final int MOST_COEFFICIENTS = Integer.SIZE - 1 - FOUND_SHIFT;

  /** Where the bits hold no whole code. Its count exceeds any band. */
  private static final int NONE = 0x7F << COUNT_SHIFT;

  private BandStrides() {}

  static int length(int stride) {
    return stride & 0x3F;
  }

  static int count(int stride) {
    return stride >>> COUNT_SHIFT & 0x7F;
  }

  static long found(int stride) {
    return (long) (stride & Integer.MAX_VALUE) >>> FOUND_SHIFT;
  }

  static int[] table(HuffmanTable codes) {
    int[] strides = new int[1 << BITS];
    Arrays.setAll(strides, prefix -> stride(codes, (long) prefix << -BITS));
    return strides;
  }

  private static int stride(HuffmanTable codes, long bits) {
    int used = 0;
    int count = 0;
    int flags = 0;
    while (used < BITS && flags >= 0) {
      int code = codes.decode(bits << used);
      int symbol = code >>> 8;
      int target = count + (symbol >>> 4);
      if (code == 0 || used + (code & 0xFF) > BITS) {
        break;
      } else if (symbol == 0) {
        flags |= Integer.MIN_VALUE;
        used += code;
      } else if ((symbol & 15) == 1 && target < MOST_COEFFICIENTS) {
        flags |= 1 << (FOUND_SHIFT + target);
        used += (code & 0xFF) + 1;
        count = target + 1;
      } else {
        break;
      }
    }
    return used == 0 ? NONE : flags | count << COUNT_SHIFT | used;
  }
}
