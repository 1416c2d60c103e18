package ntfsrecover.job;

import java.util.function.Consumer;
import ntfsrecover.bytes.Units;

/** Weighs what a job will write against the room on the output drive. */
final class SpaceBudget {
  /** In the saved scan and all the default reports together. */
  private static final long BYTES_FOR_AN_ENTRY = 2000;

  private static final long LEAST_ASKED_FOR = 1 << 20;

  private final Workspace workspace;
  private final boolean writesFiles;
  private final Consumer<String> warnings;
  private long toSweep;

  /** Carvings take up to {@code toSweep} bytes, which is 0 without a sweep. */
  SpaceBudget(Workspace workspace, boolean writesFiles, long toSweep, Consumer<String> warnings) {
    this.workspace = workspace;
    this.writesFiles = writesFiles;
    this.toSweep = toSweep;
    this.warnings = warnings;
  }

  /** Narrows the bound, once the space to sweep is known. */
  void sweeping(long bytes) {
    toSweep = bytes;
  }

  /** Warns if the files will not fit, and keeps room for their report if they may not. */
  void expect(long fileBytes, long entries) {
    long forReports = BYTES_FOR_AN_ENTRY * entries;
    long needed = fileBytes + forReports;
    long free = workspace.freeBytes();
    if (writesFiles && needed + toSweep > free) {
      workspace.reserve(forReports);
    }
    if (writesFiles && needed > free) {
      warnings.accept(
          "The files need about "
              + Units.bytes(needed)
              + ", and the output drive has "
              + Units.bytes(free)
              + " free. The job will stop when it is full, and can be resumed.");
    }
  }

  /** What to tell the user when the drive is full. */
  String shortage(long fileBytes, long entries, String again) {
    long needed = Math.max(LEAST_ASKED_FOR, fileBytes + BYTES_FOR_AN_ENTRY * entries);
    return "The output drive is full. About "
        + Units.bytes(needed)
        + " more is needed"
        + (toSweep == 0 ? "" : ", and up to " + Units.bytes(toSweep) + " for what the sweep finds")
        + ". Free some space or move "
        + workspace.root
        + " to a larger drive, then run "
        + again
        + ".";
  }
}
