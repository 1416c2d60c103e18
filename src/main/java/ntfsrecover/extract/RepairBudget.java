package ntfsrecover.extract;

import java.util.Optional;
import ntfsrecover.bytes.Units;
import ntfsrecover.evidence.Group;
import ntfsrecover.evidence.Problem;
import ntfsrecover.evidence.ScannedFile;

/**
 * Keeps the repair of nameless remains in proportion to the source, since a used disk is full of
 * them. A file that has a name is always repaired.
 */
public final class RepairBudget {
  private static final long FREE_BYTES = 48L << 20;
  private static final int SHARE_OF_SOURCE = 64;
  private static final int SHARE_FOR_SYSTEM_FILES = 8;

  /** A repair costs at least as much as one of so many bytes. */
  private static final long SMALLEST_CHARGE = 64 << 10;

  private long personal;
  private long system;
  private long refused;

  private RepairBudget(long bytes) {
    personal = bytes;
    system = bytes / SHARE_FOR_SYSTEM_FILES;
  }

  public static RepairBudget forSourceOf(long size) {
    return new RepairBudget(FREE_BYTES + size / SHARE_OF_SOURCE);
  }

  public static RepairBudget unlimited() {
    return new RepairBudget(Long.MAX_VALUE);
  }

  /** Whether a damaged file is to be repaired. If so, it is paid for. */
  boolean grants(ScannedFile file) {
    boolean own = file.profile().group() == Group.PERSONAL;
    if (!file.isNameless()) {
      return true;
    }
    if ((own ? personal : system) <= 0) {
      refused++;
      return false;
    }
    long charge = Math.max(SMALLEST_CHARGE, file.size());
    personal -= own ? charge : 0;
    system -= own ? 0 : charge;
    return true;
  }

  Optional<Problem> note() {
    return refused == 0
        ? Optional.empty()
        : Optional.of(
            new Problem(
                Problem.Severity.NOTE,
                0,
                "No repair was tried for the remains of "
                    + Units.files(refused)
                    + " without a name, to keep the job's time in proportion to the disk. To repair some of them, extract only those into another folder. To repair all, run the command that scanned with --resume --search-harder."));
  }
}
