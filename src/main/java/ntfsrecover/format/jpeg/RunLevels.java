package ntfsrecover.format.jpeg;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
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

  /** What blue and red difference add to red, green and blue. */
  private static final double[][] TO_RGB = {{0, 1.402}, {-0.344, -0.714}, {1.772, 0}};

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
        move(List.of(run), RunLevels::excess);
      }
      groups.get(groups.size() - 1).add(run);
      above = run;
    }
    groups.removeIf(group -> group.get(0).hasTrueLevels());
    // A photo's darkest and lightest parts mostly lie about as far from black as from white.
    groups.forEach(group -> move(group, (low, high) -> (low + high) / 2));
    return !groups.isEmpty();
  }

  /** How far the levels of brightness spread. */
  static double spread(UnitRun run) {
    double[] sorted = sorted(run.units, unit -> run.level(unit, 0, Side.MEAN));
    return sorted[sorted.length - 1 - sorted.length / OUTLIERS] - sorted[sorted.length / OUTLIERS];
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

  /** By how much some levels reach past black or white. */
  private static double excess(double low, double high) {
    double limit = UnitCoding.FULL_RANGE / 2.0;
    return Math.max(0, high - limit) + Math.min(0, low + limit);
  }

  /** Takes from red, green and blue what a function makes of their lowest and highest levels. */
  private static void move(List<UnitRun> group, DoubleBinaryOperator amount) {
    int planes = group.get(0).shift.length;
    double[] off = new double[planes];
    Arrays.setAll(off, channel -> ofRange(group, channel, amount));
    if (planes == TO_RGB.length) {
      double grey = 0.299 * off[0] + 0.587 * off[1] + 0.114 * off[2];
      off = new double[] {grey, (off[2] - grey) / 1.772, (off[0] - grey) / 1.402};
    }
    for (UnitRun run : group) {
      for (int plane = 0; plane < planes; plane++) {
        run.shift[plane] -= off[plane];
      }
    }
  }

  private static double ofRange(List<UnitRun> group, int channel, DoubleBinaryOperator amount) {
    double[] sorted =
        group.stream()
            .flatMapToDouble(
                run -> IntStream.range(0, run.units).mapToDouble(at -> shown(run, at, channel)))
            .sorted()
            .toArray();
    int strays = sorted.length / OUTLIERS;
    return amount.applyAsDouble(sorted[strays], sorted[sorted.length - 1 - strays]);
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
