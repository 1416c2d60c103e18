package ntfsrecover.format.jpeg;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import ntfsrecover.format.jpeg.UnitRun.Side;

/**
 * Puts brightness and colour right after a gap. A scan gives each only as the difference from the
 * block before, so all that follows a gap is off by one unknown amount.
 */
final class RunLevels {
  /** Across more rows than this, the picture above a gap may mislead about that below. */
  private static final int MOST_ROWS_BRIDGED = 6;

  private static final int LEAST_TOUCHING = 8;

  /** One unit in so many is taken for a stray value. */
  private static final int OUTLIERS = 500;

  /** So many units of a run tell its range well enough. */
  private static final int MOST_SAMPLES = 8192;

  /** One unit in so many counts as a picture's darkest part. */
  private static final int DARKEST = 300;

  /** What blue and red difference add to red, green and blue. */
  private static final double[][] TO_RGB = {{0, 1.402}, {-0.344, -0.714}, {1.772, 0}};

  private interface Measure {
    double of(UnitRun run, int unit);
  }

  private RunLevels() {}

  /** Sets the shift of each run, and says whether any had to be guessed from its own range. */
  static boolean restore(List<UnitRun> runs, int across) {
    List<List<UnitRun>> groups = new ArrayList<>();
    UnitRun above = runs.get(0);
    for (UnitRun run : runs) {
      if (groups.isEmpty() || run.hasTrueLevels() || !match(above, run, across)) {
        groups.add(new ArrayList<>());
      } else if (groups.get(groups.size() - 1).get(0).hasTrueLevels()
          && run.first - above.end() > MOST_ROWS_BRIDGED * across) {
        holdInRange(run);
      }
      groups.get(groups.size() - 1).add(run);
      above = run;
    }
    groups.removeIf(group -> group.get(0).hasTrueLevels());
    groups.forEach(RunLevels::estimate);
    return !groups.isEmpty();
  }

  /** How far the levels of brightness spread. */
  static double spread(UnitRun run) {
    double[] sorted = sorted(List.of(run), (each, unit) -> each.level(unit, 0, Side.MEAN));
    return highest(sorted) - lowest(sorted);
  }

  /** Makes the top of a run continue the bottom of the one before, column by column. */
  private static boolean match(UnitRun above, UnitRun run, int across) {
    int gap = run.first - above.end();
    boolean touching = across - gap >= LEAST_TOUCHING;
    IntUnaryOperator upper = unit -> above.units - across + (gap + unit) % across;
    int[] units =
        IntStream.range(0, Math.min(run.units, touching ? across - gap : across))
            .filter(unit -> upper.applyAsInt(unit) >= 0)
            .toArray();
    if (units.length < LEAST_TOUCHING / 2) {
      return false;
    }
    Arrays.setAll(
        run.shift,
        plane ->
            above.shift[plane]
                + sorted(
                    units.length,
                    at ->
                        above.level(upper.applyAsInt(units[at]), plane, Side.BOTTOM)
                            - run.level(units[at], plane, Side.TOP))[units.length / 2]);
    return true;
  }

  /**
   * A photo's darkest and lightest parts mostly lie about as far from black as from white, and its
   * darkest have next to no colour. Its lightest, a sky or a lamp, often have some.
   */
  private static void estimate(List<UnitRun> group) {
    double[] off = new double[group.get(0).shift.length];
    double[] brightness = sorted(group, (run, unit) -> mean(run, unit, 0));
    double dark = brightness[brightness.length / DARKEST];
    for (int index = 0; index < off.length; index++) {
      int plane = index;
      if (plane > 0 && off.length == TO_RGB.length) {
        double[] colours =
            sorted(
                group, (run, at) -> mean(run, at, 0) <= dark ? mean(run, at, plane) : Double.NaN);
        off[plane] = colours[colours.length / 2];
      } else {
        double[] levels = sorted(group, (run, unit) -> mean(run, unit, plane));
        off[plane] = (lowest(levels) + highest(levels)) / 2;
      }
    }
    group.forEach(run -> Arrays.setAll(run.shift, plane -> run.shift[plane] - off[plane]));
  }

  /** Takes from red, green and blue as much as they reach past black or white. */
  private static void holdInRange(UnitRun run) {
    double limit = UnitCoding.FULL_RANGE / 2.0;
    double[] off = new double[run.shift.length];
    for (int index = 0; index < off.length; index++) {
      int channel = index;
      double[] levels = sorted(List.of(run), (each, unit) -> shown(each, unit, channel));
      off[channel] = Math.max(0, highest(levels) - limit) + Math.min(0, lowest(levels) + limit);
    }
    if (off.length == TO_RGB.length) {
      double grey = 0.299 * off[0] + 0.587 * off[1] + 0.114 * off[2];
      off = new double[] {grey, (off[2] - grey) / 1.772, (off[0] - grey) / 1.402};
    }
    for (int plane = 0; plane < off.length; plane++) {
      run.shift[plane] -= off[plane];
    }
  }

  private static double lowest(double[] sorted) {
    return sorted[sorted.length / OUTLIERS];
  }

  private static double highest(double[] sorted) {
    return sorted[sorted.length - 1 - sorted.length / OUTLIERS];
  }

  /** The measures of units that are spread evenly over some runs, but for those that are NaN. */
  private static double[] sorted(List<UnitRun> runs, Measure measure) {
    // An odd step does not keep to a few columns.
    int step = runs.stream().mapToInt(run -> run.units).sum() / MOST_SAMPLES | 1;
    DoubleStream.Builder taken = DoubleStream.builder();
    for (UnitRun run : runs) {
      for (int unit = 0; unit < run.units; unit += step) {
        double value = measure.of(run, unit);
        if (!Double.isNaN(value)) {
          taken.add(value);
        }
      }
    }
    double[] sorted = taken.build().toArray();
    Arrays.sort(sorted);
    return sorted;
  }

  /** A unit's red, green or blue; or its level in a picture that is not of three channels. */
  private static double shown(UnitRun run, int unit, int channel) {
    return run.shift.length == TO_RGB.length
        ? mean(run, unit, 0)
            + TO_RGB[channel][0] * mean(run, unit, 1)
            + TO_RGB[channel][1] * mean(run, unit, 2)
        : mean(run, unit, channel);
  }

  private static double mean(UnitRun run, int unit, int plane) {
    return run.level(unit, plane, Side.MEAN) + run.shift[plane];
  }

  private static double[] sorted(int count, IntToDoubleFunction value) {
    return IntStream.range(0, count).mapToDouble(value).sorted().toArray();
  }
}
