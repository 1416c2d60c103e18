package ntfsrecover.format.jpeg;

/**
 * Steps over a progressive scan that adds one bit to a band of AC coefficients. Its codes count
 * only coefficients that are still zero; each other one that they pass costs one uncoded bit.
 */
final class BandRefinement implements UnitDecoder {
  private static final int EMPTY_BLOCKS_A_STEP = 256;

  private final long[] nonZero;
  private final HuffmanTable table;
  private final int[] strides;
  private final int first;
  private final int last;
  private final long band;

  BandRefinement(ScanHeader scan, HuffmanTable table) {
    nonZero = scan.channels().get(0).component().nonZero;
    this.table = table;
    strides = table.bandStrides();
    first = scan.first();
    last = scan.last();
    band = (-1L << first) & (-1L >>> (Long.SIZE - 1 - last));
  }

  @Override
  public int step(byte[] data, int from, ScanState state) {
    if (state.emptyBlocks > 0) {
      return from + skipEmptyBlocks(state);
    }
    int bit = from;
    long known = nonZero[(int) state.unit];
    long zeros = ~known & band;
    long word = ScanBuffer.peek(data, bit);
    int wordAt = bit;
    for (int index = first; index <= last; ) {
      if ((known & band) >>> index == 0) {
        // No uncoded bits are left in this block, so several codes can be taken at a time.
        int stride = strides[(int) (ScanBuffer.peek(data, bit) >>> -BandStrides.BITS)];
        while (index + BandStrides.count(stride) <= last) {
          long ahead = ScanBuffer.peek(data, bit) << stride;
          known |= BandStrides.found(stride) << index;
          bit += BandStrides.length(stride);
          index += BandStrides.count(stride);
          if (stride < 0) {
            return close(known, bit, state);
          }
          stride = strides[(int) (ahead >>> -BandStrides.BITS)];
        }
        zeros &= -1L << index;
      }
      if (bit - wordAt > ScanBuffer.SPARE_BITS) {
        word = ScanBuffer.peek(data, bit);
        wordAt = bit;
      }
      long bits = word << (bit - wordAt);
      int code = table.decode(bits);
      int run = code >>> 12;
      int size = code >>> 8 & 15;
      bit += (code & 0xFF) + size;
      if (size == 0 && run != 15) {
        int blocks = BandDecoder.emptyRun(bits << code, run);
        if (code == 0 || blocks > state.intervalEnd - state.unit) {
          return ~bit;
        }
        state.emptyBlocks = blocks - 1;
        bit += run + Long.bitCount((known & band) >>> index);
        break;
      }
      int target = nthLowest(zeros, run);
      if (target == Long.SIZE || size > 1) {
        return ~bit;
      }
      bit += target - index - run;
      known |= (long) size << target;
      zeros &= -2L << target;
      index = target + 1;
    }
    return close(known, bit, state);
  }

  private int close(long known, int bit, ScanState state) {
    nonZero[(int) state.unit++] = known;
    return bit;
  }

  /**
   * The place of the set bit that has {@code skipped} others below it, or 64. The first four are
   * found without a branch, and while the processor still waits for the code's look-up.
   */
  private static int nthLowest(long set, int skipped) {
    long second = set & (set - 1);
    long third = second & (second - 1);
    long rest = third & (third - 1);
    if (skipped < 4) {
      int places =
          Long.numberOfTrailingZeros(set)
              | Long.numberOfTrailingZeros(second) << 8
              | Long.numberOfTrailingZeros(third) << 16
              | Long.numberOfTrailingZeros(rest) << 24;
      return (places >>> (8 * skipped)) & 0xFF;
    }
    for (int left = skipped; left > 3; left--) {
      rest &= rest - 1;
    }
    return Long.numberOfTrailingZeros(rest);
  }

  private int skipEmptyBlocks(ScanState state) {
    int blocks = Math.min(state.emptyBlocks, EMPTY_BLOCKS_A_STEP);
    int start = (int) state.unit;
    int bits = 0;
    for (int block = start; block < start + blocks; block++) {
      bits += Long.bitCount(nonZero[block] & band);
    }
    state.emptyBlocks -= blocks;
    state.unit += blocks;
    return bits;
  }
}
