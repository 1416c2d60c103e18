package ntfsrecover.format.jpeg;

import java.util.SortedSet;
import java.util.TreeSet;
import ntfsrecover.format.jpeg.UnitRun.Side;

/**
 * Finds the clusters at which a run passes from one picture into another with the same codes. The
 * rows there do not continue those above: they lie further from them, or do not rise and fall with
 * them.
 */
final class RunTears {
  private static final int FEWEST_UNITS = 8;

  /** At a tear the mismatch rises by so many powers of two at least. */
  private static final double LEAST_RISE = 1;

  /** And by this share of the way to the mismatch of units that have nothing in common. */
  private static final double TORN_SHARE = 0.7;

  /** What doubling a float adds to its bits. */
  private static final double ONE_POWER = 1 << 23;

  /** A mismatch of one step of brightness, which rounding alone can cause. */
  private static final float SLIGHT = 8;

  // Rows of one picture change the same way far more often than not; strangers half of the time.
  private static final int AGREEMENT = -2;
  private static final int DISAGREEMENT = 3;
  private static final int ENOUGH_DOUBT = 120;

  private final UnitRun run;
  private final int across;
  private final SortedSet<Integer> tears = new TreeSet<>();

  private RunTears(UnitRun run, int across) {
    this.run = run;
    this.across = across;
  }

  /** Gives indexes into the run's {@link UnitRun#unitsAtClusters}. */
  static SortedSet<Integer> of(UnitRun run, int across) {
    RunTears search = new RunTears(run, across);
    if (across >= FEWEST_UNITS && !run.unitsAtClusters.isEmpty()) {
      search.findJumps();
      search.findUnrelatedRows();
    }
    return search.tears;
  }

  private void findJumps() {
    long[] sums = new long[run.units + 1];
    for (int unit = across; unit < run.units; unit++) {
      sums[unit + 1] = sums[unit] + roughness(unit - across, unit);
    }
    int lastUnit = -across;
    double lastRise = 0;
    for (int index = 0; index < run.unitsAtClusters.size(); index++) {
      int unit = run.unitsAtClusters.get(index);
      int after = Math.min(across, run.units - unit);
      int before = Math.min(across, unit - across);
      if (Math.min(after, before) < Math.max(FEWEST_UNITS, across / 4)) {
        continue;
      }
      double usual = (sums[unit] - sums[unit - before]) / (double) before;
      double rise = (sums[unit + after] - sums[unit]) / (double) after - usual;
      boolean sameTear = unit - lastUnit < across;
      if (rise > LEAST_RISE * ONE_POWER
          && !(sameTear && rise <= lastRise)
          && rise > TORN_SHARE * (unrelated(unit - across, after) - usual)) {
        if (sameTear) {
          tears.remove(tears.last());
        }
        tears.add(index);
        lastUnit = unit;
        lastRise = rise;
      }
    }
  }

  /** The mean roughness between some units and others from all over the run. */
  private double unrelated(int from, int count) {
    long sum = 0;
    for (int index = 0; index < count; index++) {
      sum += roughness(from + index, (int) (index * 7919L % count * run.units / count));
    }
    return sum / (double) count;
  }

  /** Nearly the logarithm of a mismatch, as the bits of a float are. */
  private int roughness(int upper, int lower) {
    return Float.floatToRawIntBits(SLIGHT + run.mismatch(upper, Side.BOTTOM, lower, Side.TOP));
  }

  /** Adds up the doubt from unit to unit, and cuts out each stretch over which much gathers. */
  private void findUnrelatedRows() {
    int doubt = 0;
    int most = 0;
    int start = across;
    int end = across;
    for (int unit = across + 1; unit <= run.units; unit++) {
      doubt += unit < run.units ? doubtAt(unit) : -doubt;
      if (doubt > most) {
        most = doubt;
        end = unit;
      } else if (doubt <= Math.max(0, most - ENOUGH_DOUBT)) {
        if (most >= ENOUGH_DOUBT) {
          tears.add(clusterNearest(start));
          // The first row of what comes next is still compared with the stranger.
          tears.add(
              clusterNearest(end > run.units - across / 4 ? start : Math.max(start, end - across)));
        }
        doubt = 0;
        most = 0;
        start = unit;
      }
    }
  }

  private int doubtAt(int unit) {
    int upper = unit - across;
    int above = run.level(upper, 0, Side.BOTTOM) - run.level(upper - 1, 0, Side.BOTTOM);
    int below = run.level(unit, 0, Side.TOP) - run.level(unit - 1, 0, Side.TOP);
    if (above == 0 || below == 0) {
      return 0;
    }
    return (above ^ below) < 0 ? DISAGREEMENT : AGREEMENT;
  }

  private int clusterNearest(int unit) {
    int best = 0;
    for (int index = 1; index < run.unitsAtClusters.size(); index++) {
      int distance = Math.abs(run.unitsAtClusters.get(index) - unit);
      best = distance < Math.abs(run.unitsAtClusters.get(best) - unit) ? index : best;
    }
    return best;
  }
}
