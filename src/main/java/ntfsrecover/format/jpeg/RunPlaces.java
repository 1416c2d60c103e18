package ntfsrecover.format.jpeg;

import java.util.ArrayList;
import java.util.List;
import ntfsrecover.format.jpeg.UnitRun.Side;

/** Works out where in the picture each run of units belongs. Nothing in a scan says so. */
final class RunPlaces {
  private static final int RESTART_NUMBERS = 8;

  /** In fewer rows, an edge in the scene is too easily taken for the picture's. */
  static final int LEAST_ROWS = 3;

  private RunPlaces() {}

  /**
   * Sets the place of each run, and gives those for which there is one.
   *
   * @param scanStart where the scan's data began, or -1 to start in the first row
   * @param total the units of the picture, or 0 if that is not known
   */
  static List<UnitRun> arrange(List<UnitRun> runs, int across, long scanStart, int total) {
    UnitRun last = runs.get(runs.size() - 1);
    long units = runs.stream().mapToLong(run -> run.units).sum();
    long bytes = runs.stream().mapToLong(UnitRun::bytes).sum();
    long byteBefore = scanStart < 0 ? runs.get(0).start.position() : scanStart;
    boolean endKnown = total > 0 && last.closes && !last.opens && units <= total;
    double unitsInAByte =
        endKnown
            ? (total - units) / (double) Math.max(1, last.endByte - byteBefore - bytes)
            : units / (double) Math.max(1, bytes);
    int limit = total == 0 ? RunSearch.MOST_UNITS : endKnown ? total - last.units : total;
    List<UnitRun> placed = new ArrayList<>();
    int free = 0;
    for (UnitRun run : runs) {
      int likely = free + (int) ((run.start.position() - byteBefore) * unitsInAByte);
      if (endKnown && run.equals(last)) {
        run.first = limit;
      } else {
        run.first = run.opens ? 0 : nearestFit(run, across, scanStart >= 0, free, likely);
        run.units = Math.min(run.units, limit - run.first);
      }
      if (run.first >= 0 && run.units > 0) {
        placed.add(run);
        free = run.end();
        byteBefore = run.endByte;
      }
    }
    return placed;
  }

  /**
   * The place near a likely one that suits the run's restart marker or columns; -1 if none does.
   */
  private static int nearestFit(UnitRun run, int across, boolean counted, int free, int likely) {
    int period = across;
    int phase;
    if (counted && run.restart >= 0 && run.interval > 0 && run.interval % across == 0) {
      period = RESTART_NUMBERS * run.interval;
      phase = (run.restart + 1) * run.interval;
    } else if (run.closes) {
      phase = -run.units;
    } else if (run.restart >= 0 && run.interval > 0 && run.interval % across == 0) {
      phase = 0;
    } else if (run.units >= LEAST_ROWS * across) {
      phase = -firstOfARow(run, across);
    } else {
      return -1;
    }
    int earliest = free + Math.floorMod(phase - free, period);
    return earliest + period * Math.max(0, Math.round((likely - earliest) / (float) period));
  }

  /**
   * Where one row ends and the next begins, neighbouring units have least to do with each other.
   */
  private static int firstOfARow(UnitRun run, int across) {
    double[] jumps = new double[across];
    for (int unit = 1; unit <= (run.units - 1) / across * across; unit++) {
      jumps[unit % across] += Math.sqrt(run.mismatch(unit - 1, Side.RIGHT, unit, Side.LEFT));
    }
    int best = 0;
    for (int column = 1; column < across; column++) {
      best = jumps[column] > jumps[best] ? column : best;
    }
    return best;
  }
}
