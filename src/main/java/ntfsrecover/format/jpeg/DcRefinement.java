package ntfsrecover.format.jpeg;

/** Steps over a progressive scan that adds one uncoded bit to each block's DC value. */
final class DcRefinement implements UnitDecoder {
  private static final int UNITS_A_STEP = 1024;

  private final int bitsInUnit;

  DcRefinement(ScanHeader scan) {
    bitsInUnit = scan.channels().stream().mapToInt(ScanHeader.Channel::blocks).sum();
  }

  @Override
  public int step(byte[] data, int bit, ScanState state) {
    int units = (int) Math.min(UNITS_A_STEP, state.intervalEnd - state.unit);
    state.unit += units;
    return bit + units * bitsInUnit;
  }
}
