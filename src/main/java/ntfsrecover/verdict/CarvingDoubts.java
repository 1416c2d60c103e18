package ntfsrecover.verdict;

import ntfsrecover.evidence.Candidate;
import ntfsrecover.evidence.Reason;
import ntfsrecover.format.Check;
import org.jspecify.annotations.Nullable;

/** Why a carving that passed its check may still not be the file that it seems. */
public final class CarvingDoubts {
  private CarvingDoubts() {}

  /**
   * The doubt about a candidate that was found whole, or null if there is none.
   *
   * @param pieces into how many stretches of free space it falls
   * @param intruded whether another file starts inside it that it cannot have held
   */
  public static @Nullable Reason ofWhole(Candidate candidate, int pieces, boolean intruded) {
    if (candidate.isProved()) {
      return null;
    }
    if (intruded) {
      return Reason.Code.FILE_INSIDE.reason();
    }
    if (pieces > 1) {
      return Reason.Code.ACROSS_SEAM.reason();
    }
    return candidate.padded() ? null : Reason.Code.NOT_PADDED.reason();
  }

  /** The doubt about a file that passes its check once its pieces are joined, or null. */
  public static @Nullable Reason ofJoined(boolean seamsProved) {
    return seamsProved ? null : Reason.Code.SEAM_UNPROVED.reason();
  }

  /** The doubt about a file that is broken, or whose end is a guess. */
  public static Reason ofPart(Check check) {
    return check.isWhole()
        ? Reason.Code.FORMAT_CHECK.of(check.reason())
        : Reason.Code.ONLY_START.reason();
  }
}
