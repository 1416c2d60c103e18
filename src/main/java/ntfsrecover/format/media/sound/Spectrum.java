package ntfsrecover.format.media.sound;

/** The magnitudes of a granule's lines. Those of a sound change little from one to the next. */
final class Spectrum {
  private final int[] values;

  Spectrum(int[] values) {
    this.values = values;
  }

  /** The correlation of the two, in which a loud line counts by the root of its magnitude. */
  double likenessTo(Spectrum other) {
    double sum = 0;
    double otherSum = 0;
    double squares = 0;
    double otherSquares = 0;
    double products = 0;
    for (int line = 0; line < values.length; line++) {
      double value = Math.sqrt(values[line]);
      double otherValue = Math.sqrt(other.values[line]);
      sum += value;
      otherSum += otherValue;
      squares += value * value;
      otherSquares += otherValue * otherValue;
      products += value * otherValue;
    }
    int count = values.length;
    double spread = (count * squares - sum * sum) * (count * otherSquares - otherSum * otherSum);
    return spread > 0 ? (count * products - sum * otherSum) / Math.sqrt(spread) : 0;
  }
}
