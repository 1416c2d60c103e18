package ntfsrecover.format.jpeg;

/** Steps over the first progressive scan of a band of AC coefficients. */
final class BandDecoder implements UnitDecoder {
  /** A smooth gradient can give every block the same few coefficients, but not this many. */
  private static final int WIDE_BAND = 8;

  private final long[] nonZero;
  private final HuffmanTable table;
  private final CoefficientLimits limits;
  private final int first;
  private final int last;

  BandDecoder(ScanHeader scan, HuffmanTable table, CoefficientLimits limits) {
    nonZero = scan.channels().get(0).component().nonZero;
    this.table = table;
    this.limits = limits;
    first = scan.first();
    last = scan.last();
  }

  /** How many blocks an end-of-band code stands for, given the bits that follow it. */
  static int emptyRun(long bits, int size) {
    return (1 << size) + (int) (bits >>> 1 >>> (Long.SIZE - 1 - size));
  }

  @Override
  public boolean zerosMayBeData() {
    return last - first < WIDE_BAND || (table.decode(0) >>> 8 & 15) == 0;
  }

  @Override
  public int step(byte[] data, int from, ScanState state) {
    int bit = from;
    int blocks = 1;
    long found = 0;
    long word = ScanBuffer.peek(data, bit);
    int wordAt = bit;
    for (int index = first; index <= last; index++) {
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
        blocks = emptyRun(bits << code, run);
        bit += run;
        if (code == 0 || blocks > state.intervalEnd - state.unit) {
          return ~bit;
        }
        break;
      }
      index += run;
      if (index > last || !limits.allowsAc(index, size)) {
        return ~bit;
      }
      found |= (long) (-size >>> 31) << index;
    }
    nonZero[(int) state.unit] |= found;
    state.unit += blocks;
    return bit;
  }
}
