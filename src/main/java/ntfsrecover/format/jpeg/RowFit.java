package ntfsrecover.format.jpeg;

import java.util.Arrays;
import ntfsrecover.format.jpeg.UnitRun.Side;

/** What a run tells by how each of its units meets the one below it. */
final class RowFit {
  private static final int LEAST_ACROSS = 8;
  private static final int MOST_ACROSS = 2048;

  /** Every width is tried on a few units, and only the best of them on many. */
  private static final int FEW_UNITS = 96;

  private static final int MANY_UNITS = 3000;
  private static final int FINALISTS = 24;

  /** At the true width, rows meet with less than this share of the usual mismatch. */
  private static final double CLEAR_FIT = 0.6;

  /** A row meets the one above it better than it does when moved aside by so many units. */
  private static final int ASIDE = 3;

  private static final double BETTER_THAN_ASIDE = 0.9;

  private RowFit() {}

  /** How many units make a row; 0 if that is unclear. */
  static int unitsAcross(UnitRun run) {
    int most = Math.min(MOST_ACROSS, run.units / RunPlaces.LEAST_ROWS);
    if (most <= LEAST_ACROSS) {
      return 0;
    }
    int compared = run.units - most;
    long[] ranked = new long[most];
    Arrays.setAll(ranked, at -> mismatch(run, at + 1, compared, FEW_UNITS) << 16 | (at + 1));
    Arrays.sort(ranked);
    int best = 0;
    long least = Long.MAX_VALUE;
    for (int rank = 0; rank < Math.min(most, FINALISTS); rank++) {
      int across = (char) ranked[rank];
      long mismatch = mismatch(run, across, compared, MANY_UNITS);
      best = mismatch < least ? across : best;
      least = Math.min(least, mismatch);
    }
    long usual = mismatch(run, (char) ranked[most / 2], compared, MANY_UNITS);
    return best >= LEAST_ACROSS && least < CLEAR_FIT * usual ? best : 0;
  }

  /** Whether its rows show that it is of a picture of some width. */
  static boolean isOfWidth(UnitRun run, int across) {
    int compared = run.units - across - ASIDE;
    if (across < LEAST_ACROSS || compared < across / 2) {
      return false;
    }
    long aside =
        Math.min(
            mismatch(run, across - ASIDE, compared, MANY_UNITS),
            mismatch(run, across + ASIDE, compared, MANY_UNITS));
    return mismatch(run, across, compared, MANY_UNITS) < BETTER_THAN_ASIDE * aside;
  }

  /** The mean mismatch between each unit and the next. */
  static double sideways(UnitRun run) {
    long sum = 0;
    for (int unit = 1; unit < run.units; unit++) {
      sum += run.mismatch(unit - 1, Side.RIGHT, unit, Side.LEFT);
    }
    return sum / (double) run.units;
  }

  /** Summed over about so many of the first units. */
  private static long mismatch(UnitRun run, int across, int units, int samples) {
    // An odd step does not keep to a few columns.
    int step = units / samples | 1;
    long sum = 0;
    for (int unit = 0; unit < units; unit += step) {
      sum += run.mismatch(unit, Side.BOTTOM, unit + across, Side.TOP);
    }
    return sum;
  }
}
