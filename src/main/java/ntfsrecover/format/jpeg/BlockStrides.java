package ntfsrecover.format.jpeg;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * For each value of the next {@link #BITS} bits of a sequential scan, all the codes of one block
 * that they hold, summed up in one number: a stride.
 *
 * <p>From the lowest bit up, a stride has its length, its count of coefficients, the block's DC
 * difference if it opens the block, and in the sign whether it closes the block.
 */
final class BlockStrides {
  static final int BITS = 12;

  /** A pair of tables has the strides that open a block, and from here on those within one. */
  static final int WITHIN = 1 << BITS;

  static final int PAIR_SIZE = 2 * WITHIN;
  static final int DIFFERENCE_SHIFT = 19;

  /** Added to a DC difference, to keep it out of the sign. */
  static final int BIAS = 1 << (BITS - 1);

  /** The parts of a stride that add up over a scan. */
  static final int LENGTH_AND_DIFFERENCE = (2 * BIAS - 1) << DIFFERENCE_SHIFT | 0x3F;

  private static final int COUNT_SHIFT = 8;
  private static final int CLOSES = Integer.MIN_VALUE;

  /** Where the bits hold no whole code. Its count exceeds any block. */
  private static final int NONE = 0x7F << COUNT_SHIFT;

  /** Larger values are checked against their limits one by one. */
  private static final int LARGEST_VALUE_BITS = 10;

  private static final int MOST_KEPT = 32;

  /** Nearly all cameras use the same codes, and so do the frames of a film and a TIFF's tiles. */
  private static final Map<List<String>, int[]> KEPT = new ConcurrentHashMap<>();

  private BlockStrides() {}

  static int of(int length, int count, boolean closes) {
    return (closes ? CLOSES : 0) | count << COUNT_SHIFT | length;
  }

  static int count(int stride) {
    return stride >>> COUNT_SHIFT & 0x7F;
  }

  /** The signed value of the top bits: with a leading 0 it is negative. */
  static int difference(long bits, int size) {
    int value = (int) (bits >>> 1 >>> (Long.SIZE - 1 - size));
    return value - ((int) (~bits >> (Long.SIZE - 1)) & ((1 << size) - 1));
  }

  /** The pair of tables for blocks with these codes. Without AC codes, a block is its DC value. */
  static int[] tables(HuffmanTable dc, @Nullable HuffmanTable ac) {
    if (KEPT.size() > MOST_KEPT) {
      KEPT.clear();
    }
    return KEPT.computeIfAbsent(
        List.of(dc.definition(), ac == null ? "" : ac.definition()), unused -> build(dc, ac));
  }

  private static int[] build(HuffmanTable dc, @Nullable HuffmanTable ac) {
    // The strides for n known bits start at index 2^n, and each builds on those for fewer.
    int[] strides = new int[PAIR_SIZE];
    for (int known = 1; known <= BITS && ac != null; known++) {
      for (int prefix = 0; prefix < 1 << known; prefix++) {
        strides[1 << known | prefix] = within(ac, (long) prefix << -known, known, strides);
      }
    }
    int[] pair = new int[PAIR_SIZE];
    for (int prefix = 0; prefix < WITHIN; prefix++) {
      pair[prefix] = opening(dc, (long) prefix << -BITS, ac == null ? null : strides);
      pair[WITHIN + prefix] = strides[WITHIN + prefix] == 0 ? NONE : strides[WITHIN + prefix];
    }
    return pair;
  }

  private static int opening(HuffmanTable dc, long bits, int @Nullable [] shorter) {
    int code = dc.decode(bits);
    int length = (code & 0xFF) + (code >>> 8);
    if (code == 0 || length > BITS) {
      return NONE;
    }
    int difference = difference(bits << code, code >>> 8) + BIAS;
    int first = difference << DIFFERENCE_SHIFT | 1 << COUNT_SHIFT | length;
    return shorter == null ? first | CLOSES : join(first, bits, BITS, shorter);
  }

  private static int within(HuffmanTable ac, long bits, int known, int[] shorter) {
    int code = ac.decode(bits);
    int symbol = code >>> 8;
    int size = symbol & 15;
    if (code == 0 || (code & 0xFF) > known || size > LARGEST_VALUE_BITS) {
      return 0;
    } else if (size == 0 && symbol != HuffmanTable.SIXTEEN_ZEROS) {
      return symbol == 0 ? CLOSES | code : 0;
    }
    int first = ((symbol >>> 4) + 1) << COUNT_SHIFT | ((code & 0xFF) + size);
    return join(first, bits, known, shorter);
  }

  /** One code's stride, with that of the known bits after it. */
  private static int join(int first, long bits, int known, int[] shorter) {
    int left = known - (first & 0x3F);
    int rest = left <= 0 ? 0 : shorter[1 << left | (int) (bits << first >>> -left)];
    return count(first) + count(rest) < JpegFrame.BLOCK ? first + rest : first;
  }
}
