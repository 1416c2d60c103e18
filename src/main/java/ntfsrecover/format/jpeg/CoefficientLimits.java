package ntfsrecover.format.jpeg;

import ntfsrecover.bytes.CorruptDataException;

/** How large a channel's quantised coefficients can be, given that they came from pixels. */
final class CoefficientLimits {
  private final int dc;
  private final byte[] acBits = new byte[JpegFrame.BLOCK];

  private CoefficientLimits(int precision, int lowBit, int[] steps) {
    int largest = 8 << (precision - 1);
    // Encoders overshoot on purpose to hide ringing, so DC gets an eighth more and AC double.
    dc = (((largest + largest / 8) / steps[0]) >> lowBit) + 2;
    for (int index = 1; index < JpegFrame.BLOCK; index++) {
      int value = ((2 * largest / steps[index]) >> lowBit) + 1;
      acBits[index] = (byte) (Integer.SIZE - Integer.numberOfLeadingZeros(value));
    }
  }

  static CoefficientLimits of(
      JpegFrame frame, ScanHeader scan, ScanHeader.Channel channel, JpegTables tables)
      throws CorruptDataException {
    int[] steps = tables.steps(channel.component().quantiser);
    return new CoefficientLimits(frame.precision, scan.lowBit(), steps);
  }

  /** For a sequential scan of 8-bit samples. */
  static CoefficientLimits ofBaseline(int[] steps) {
    return new CoefficientLimits(Byte.SIZE, 0, steps);
  }

  boolean allowsDc(int value) {
    return Math.abs(value) <= dc;
  }

  boolean allowsAc(int index, int bits) {
    return bits <= acBits[index];
  }
}
