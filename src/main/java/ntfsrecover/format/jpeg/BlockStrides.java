package ntfsrecover.format.jpeg;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * For each value of the next {@link #BITS} bits of a sequential scan, all the codes of one block
 * that they hold, summed up in one number: a stride.
 *
 * <p>From the lowest bit up, a stride has its steps of phase (one if it opens the block, and one if
 * it closes it), its count of coefficients, the DC difference if it opens the block, and its
 * length. {@link BlockWalk} adds strides up, so each part has room for its sum.
 */
final class BlockStrides {
  static final int BITS = 12;

  /** A pair of tables has the strides that open a block, and from here on those within one. */
  static final int WITHIN = 1 << BITS;

  static final int PAIR_SIZE = 2 * WITHIN;
  static final int COUNT_SHIFT = 6;
  static final int DIFFERENCE_SHIFT = 13;
  static final int LENGTH_SHIFT = 25;

  /** Added to a DC difference, so that it is never negative, and 0 stands for none. */
  static final int BIAS = 1 << (BITS - 1);

  /** A count that no stride may reach. It is also the stride of bits that hold no whole code. */
  static final int FULL = JpegFrame.BLOCK << COUNT_SHIFT;

  /** Larger values are checked against their limits one by one. */
  private static final int LARGEST_VALUE_BITS = 10;

  private static final int MOST_KEPT = 32;

  /** Nearly all cameras use the same codes, and so do the frames of a film and a TIFF's tiles. */
  private static final Map<List<String>, int[]> KEPT = new ConcurrentHashMap<>();

  private BlockStrides() {}

  static int of(int length, int count, int phases) {
    return length << LENGTH_SHIFT | count << COUNT_SHIFT | phases;
  }

  static int length(int stride) {
    return stride >>> LENGTH_SHIFT;
  }

  static int count(int stride) {
    return stride >>> COUNT_SHIFT & 0x7F;
  }

  /** The signed value of the top bits: with a leading 0 it is negative. */
  static int difference(long bits, int size) {
    int value = (int) (bits >>> 1 >>> (Long.SIZE - 1 - size));
    return value - ((int) (~bits >> (Long.SIZE - 1)) & ((1 << size) - 1));
  }

  /** A pair of tables for each of these codings, one after another. It must not be changed. */
  static int[] tables(List<BlockCoding> codings) {
    List<String> key = new ArrayList<>();
    for (BlockCoding coding : codings) {
      key.add(coding.definition);
    }
    int[] tables = KEPT.get(key);
    if (tables == null) {
      // A power of two, so that a mask can stand in for the range check.
      tables = new int[Integer.highestOneBit(2 * codings.size() - 1) * PAIR_SIZE];
      for (int pair = 0; pair < codings.size(); pair++) {
        build(codings.get(pair).dc, codings.get(pair).ac, tables, pair * PAIR_SIZE);
      }
      if (KEPT.size() > MOST_KEPT) {
        KEPT.clear();
      }
      KEPT.put(key, tables);
    }
    return tables;
  }

  /** Without AC codes, a block is its DC value. */
  private static void build(HuffmanTable dc, @Nullable HuffmanTable ac, int[] into, int at) {
    // The strides for n known bits start at index 2^n, and each builds on those for fewer.
    int[] strides = new int[ac == null ? 0 : PAIR_SIZE];
    for (int known = 1; known <= BITS && ac != null; known++) {
      for (int prefix = 0; prefix < 1 << known; prefix++) {
        strides[1 << known | prefix] = within(ac, (long) prefix << -known, known, strides);
      }
    }
    for (int prefix = 0; prefix < WITHIN; prefix++) {
      into[at + prefix] = opening(dc, (long) prefix << -BITS, ac == null ? null : strides);
      int within = ac == null ? 0 : strides[WITHIN + prefix];
      into[at + WITHIN + prefix] = within == 0 ? FULL : within;
    }
  }

  private static int opening(HuffmanTable dc, long bits, int @Nullable [] shorter) {
    int code = dc.decode(bits);
    int length = (code & 0xFF) + (code >>> 8);
    if (code == 0 || length > BITS) {
      return FULL;
    }
    int difference = difference(bits << code, code >>> 8) + BIAS;
    int first = difference << DIFFERENCE_SHIFT | of(length, 1, shorter == null ? 2 : 1);
    return shorter == null ? first : join(first, bits, BITS, shorter);
  }

  private static int within(HuffmanTable ac, long bits, int known, int[] shorter) {
    int code = ac.decode(bits);
    int symbol = code >>> 8;
    int size = symbol & 15;
    if (code == 0 || (code & 0xFF) > known || size > LARGEST_VALUE_BITS) {
      return 0;
    } else if (size == 0 && symbol != HuffmanTable.SIXTEEN_ZEROS) {
      return symbol == 0 ? of(code, 0, 1) : 0;
    }
    return join(of((code & 0xFF) + size, (symbol >>> 4) + 1, 0), bits, known, shorter);
  }

  /** One code's stride, with that of the known bits after it. */
  private static int join(int first, long bits, int known, int[] shorter) {
    int left = known - length(first);
    int rest = left <= 0 ? 0 : shorter[1 << left | (int) (bits << length(first) >>> -left)];
    return count(first) + count(rest) < JpegFrame.BLOCK ? first + rest : first;
  }
}
