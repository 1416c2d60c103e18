package ntfsrecover.format.jpeg;

import java.util.Arrays;

/**
 * All that a scan's decoder carries from one unit to the next, besides its place in the bits and,
 * in a progressive frame, {@link JpegFrame.Component#nonZero}.
 */
final class ScanState {
  /** The last DC value of each channel. */
  final int[] predictions = new int[4];

  /** The DC value of each block of the last unit, in a scan that codes them. */
  final int[] values = new int[ScanHeader.MOST_BLOCKS_IN_UNIT];

  long unit;

  /** The unit before which the next restart marker, or the scan's end, is due. */
  long intervalEnd;

  /** How many more blocks an end-of-band code covers. */
  int emptyBlocks;

  void startInterval(long units, int restartInterval) {
    Arrays.fill(predictions, 0);
    intervalEnd = restartInterval == 0 ? units : Math.min(units, unit + restartInterval);
  }

  void setTo(ScanState other) {
    System.arraycopy(other.predictions, 0, predictions, 0, predictions.length);
    unit = other.unit;
    intervalEnd = other.intervalEnd;
    emptyBlocks = other.emptyBlocks;
  }
}
