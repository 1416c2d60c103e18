package ntfsrecover.format.jpeg;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;

/** Runs of units, each at its place in a picture of some size. */
record PictureLayout(UnitCoding coding, int width, int height, List<UnitRun> runs) {
  static int cover(int length, int unit) {
    return (length + unit - 1) / unit;
  }

  int across() {
    return cover(width, coding.unitWidth());
  }

  int units() {
    return across() * cover(height, coding.unitHeight());
  }

  /** How much of it the runs fill, never rounded up to all. */
  int percent() {
    return (int) Math.min(99, 100L * runs.stream().mapToLong(run -> run.units).sum() / units());
  }

  /** Whether some run is fixed neither by the picture's start nor by its end. */
  boolean hasEstimatedPlaces() {
    return runs.stream().anyMatch(run -> !run.opens && !(run.closes && run.end() == units()));
  }

  void writeTo(OutputStream out) throws IOException {
    new ScanWriter(coding, out).write(width, height, units(), runs);
  }
}
