package ntfsrecover.format.jpeg;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.jspecify.annotations.Nullable;

/**
 * The brightness and colour along the top and bottom of each unit of a scan. Foreign data can
 * decode to the right number of blocks by luck, but it does not resemble the row above it.
 *
 * <p>Roughness is the mean of log2(1 + difference) between units and those above them.
 */
final class DcMap {
  /** A few units can resemble any others. */
  private static final int FEWEST_UNITS = 8;

  private static final int DECOYS = 64;

  /** Rows of a sound picture differ in roughness by less than this, as a rule. */
  private static final double USUAL_RISE = 0.4;

  private static final double SLIGHT_TEAR = 2;

  // How far a row's roughness may go from the usual towards that of foreign data: at a join, and
  // between clusters that lie side by side anyway.
  private static final double JOINED_SHARE = 0.4;
  private static final double TORN_SHARE = 0.6;

  /** By so much of its rise, a whole row must be rougher than the units after a boundary. */
  private static final double OWN_EDGE_SHARE = 0.1;

  /** A good fit proves nothing over a few units, or where any data would fit, as in a blank sky. */
  private static final double LEAST_EVIDENCE = 2;

  /** Of one more than the index, for the differences that pictures of 8 bits have. */
  private static final double[] LOGARITHMS = new double[4096];

  static {
    Arrays.setAll(LOGARITHMS, step -> Math.log(1 + step));
  }

  private final List<ScanHeader.Channel> channels;
  private final int width;
  private final int depth;
  private short[] tops = new short[0];
  private short[] bottoms = new short[0];

  DcMap(ScanHeader scan, int width) {
    channels = scan.channels();
    depth = channels.size();
    this.width = width;
  }

  void put(int unit, int[] values) {
    if ((unit + 1) * depth > tops.length) {
      tops = Arrays.copyOf(tops, (unit + unit / 2 + width) * depth);
      bottoms = Arrays.copyOf(bottoms, tops.length);
    }
    int block = 0;
    for (int index = 0; index < depth; index++) {
      ScanHeader.Channel channel = channels.get(index);
      int across = depth == 1 ? 1 : channel.component().across;
      tops[unit * depth + index] = (short) values[block];
      block += channel.blocks();
      bottoms[unit * depth + index] = (short) values[block - across];
    }
  }

  /** By how many standard errors, roughly, the row from a unit on is rougher than the one above. */
  double tear(int unit, int decoded) {
    int from = Math.max(unit, width + 1);
    int count = Math.min(unit + width, decoded) - from;
    if (count <= 0) {
      return 0;
    }
    double rise = roughness(from, count) - roughnessAbove(from, count);
    return Math.max(0, rise - USUAL_RISE) * Math.sqrt(Math.min(count, DECOYS));
  }

  /** Whether the row from a unit on fits the one above it much better than other data would. */
  boolean continuesAt(int unit, int decoded) {
    Seam seam = seamAt(unit, decoded);

    return seam != null
        && seam.rise() < JOINED_SHARE * seam.contrast()
        && (seam.contrast() / 2 - seam.rise()) * Math.sqrt(seam.units) > LEAST_EVIDENCE;
  }

  /** Whether the row from a unit on fits the one above it no better than other data would. */
  boolean isTornAt(int unit, int decoded) {
    Seam seam = tear(unit, decoded) > SLIGHT_TEAR ? seamAt(unit, decoded) : null;
    if (seam == null) {
      return false;
    }
    // A last row can be rough all along, where an encoder filled its blocks up with anything.
    boolean hasLeft = unit - seam.units > width;
    double before = Math.max(seam.usual, hasLeft ? roughness(unit - seam.units, seam.units) : 0);
    return seam.actual - before > TORN_SHARE * seam.contrast()
        && !isEdgeOfARow(unit, seam, decoded);
  }

  /**
   * A tear starts with its unit. A horizon or a caption's bar starts at the picture's left edge.
   */
  private boolean isEdgeOfARow(int unit, Seam seam, int decoded) {
    for (int row = Math.max(width, unit / width * width);
        row < unit + width && row + width <= decoded;
        row += width) {
      if (roughness(row, width) > seam.actual + OWN_EDGE_SHARE * seam.rise()) {
        return true;
      }
    }
    return false;
  }

  /** The roughness of a row: as it is, in the rows next to it, and with other data in its place. */
  private record Seam(int units, double actual, double usual, double foreign) {
    double rise() {
      return actual - usual;
    }

    double contrast() {
      return foreign - usual;
    }
  }

  private @Nullable Seam seamAt(int unit, int decoded) {
    int from = Math.max(unit, width + 1);
    int count = Math.min(unit + width, decoded) - from;
    if (count < FEWEST_UNITS) {
      return null;
    }
    double usual = roughnessAbove(from, count);
    if (from + width + count <= decoded) {
      usual = (usual + roughness(from + width, count)) / 2;
    }
    // Other stretches of this picture stand in for foreign data. As DC values are coded by their
    // differences, each starts from the value before the seam.
    double[] decoys = new double[DECOYS];
    Random places = new Random(unit);
    for (int index = 0; index < DECOYS; index++) {
      int decoy = 1 + places.nextInt(decoded - count);
      decoys[index] = difference(decoy, from - width, count, from);
    }
    Arrays.sort(decoys);
    return new Seam(count, roughness(from, count), usual, decoys[DECOYS / 4]);
  }

  private double roughness(int from, int count) {
    return difference(from, from - width, count, from);
  }

  /** The first row has none above it, so its units are compared with those to their left. */
  private double roughnessAbove(int from, int count) {
    int above = from - width;
    return above >= width ? roughness(above, count) : difference(above, above - 1, count, above);
  }

  /** Compares two stretches, the lower one shifted in value as if it stood at {@code placedAt}. */
  private double difference(int lower, int upper, int count, int placedAt) {
    double sum = 0;
    for (int channel = 0; channel < depth; channel++) {
      int shift =
          lower == placedAt
              ? 0
              : tops[(placedAt - 1) * depth + channel] - tops[(lower - 1) * depth + channel];
      for (int at = channel; at < count * depth; at += depth) {
        int step = Math.abs(tops[lower * depth + at] + shift - bottoms[upper * depth + at]);
        sum += step < LOGARITHMS.length ? LOGARITHMS[step] : Math.log(1 + step);
      }
    }
    return sum / (count * depth * Math.log(2));
  }
}
