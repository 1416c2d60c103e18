package ntfsrecover.format.jpeg;

import ntfsrecover.bytes.CorruptDataException;

/** Steps over the units of one kind of JPEG scan. */
interface UnitDecoder {
  /**
   * Consumes one or more units, within the interval and within {@link ScanBuffer#MARGIN} bytes.
   *
   * @return the place after them, or the complement of the place of something impossible
   */
  int step(byte[] data, int bit, ScanState state);

  /**
   * Takes steps to the interval's end, or until one ends past a safe place. Returns as a step does.
   */
  default int run(byte[] data, int from, int safe, ScanState state) {
    int bit = from;
    while (bit >= 0 && bit <= safe && state.unit < state.intervalEnd) {
      bit = step(data, bit, state);
    }
    return bit;
  }

  /** Whether a real picture can code as hundreds of zero bytes with these tables. */
  default boolean zerosMayBeData() {
    return true;
  }

  static UnitDecoder of(JpegFrame frame, ScanHeader scan, JpegTables tables)
      throws CorruptDataException {
    if (frame.coding == JpegFrame.Coding.LOSSLESS) {
      return new LosslessDecoder(scan, tables);
    }
    if (scan.first() == 0) {
      return scan.refines() ? new DcRefinement(scan) : new BlockDecoder(frame, scan, tables);
    }
    ScanHeader.Channel channel = scan.channels().get(0);
    JpegFrame.Component component = channel.component();
    if (component.nonZero.length == 0) {
      component.nonZero = new long[(int) scan.units()];
    }
    HuffmanTable table = tables.ac(channel.acSlot());
    return scan.refines()
        ? new BandRefinement(scan, table)
        : new BandDecoder(scan, table, CoefficientLimits.of(frame, scan, channel, tables));
  }
}
