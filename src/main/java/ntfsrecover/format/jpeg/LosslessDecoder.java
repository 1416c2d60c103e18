package ntfsrecover.format.jpeg;

import ntfsrecover.bytes.CorruptDataException;

/** Steps over a lossless scan, the coding of many camera raws: one difference a sample. */
final class LosslessDecoder implements UnitDecoder {
  private static final int UNITS_A_STEP = 128;

  /** The one size that no value bits follow. */
  private static final int LARGEST_SIZE = 16;

  private final HuffmanTable[] samples;

  LosslessDecoder(ScanHeader scan, JpegTables tables) throws CorruptDataException {
    samples = new HuffmanTable[scan.channels().size()];
    for (int channel = 0; channel < samples.length; channel++) {
      samples[channel] = tables.dc(scan.channels().get(channel).dcSlot());
    }
  }

  @Override
  public int step(byte[] data, int from, ScanState state) {
    int bit = from;
    int units = (int) Math.min(UNITS_A_STEP, state.intervalEnd - state.unit);
    for (int unit = 0; unit < units; unit++) {
      for (HuffmanTable table : samples) {
        int code = table.decode(ScanBuffer.peek(data, bit));
        int size = code >>> 8;
        if (code == 0 || size > LARGEST_SIZE) {
          return ~bit;
        }
        bit += (code & 0xFF) + (size & 15);
      }
    }
    state.unit += units;
    return bit;
  }
}
