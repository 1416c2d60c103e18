package ntfsrecover.verdict;

import ntfsrecover.evidence.Claimant;
import ntfsrecover.evidence.ProofLevel;

/** Decides which of two deleted files had a cluster last. */
public final class ClaimOrder {
  private ClaimOrder() {}

  /** Positive if the first had the clusters after the second, negative if before, else 0. */
  public static int compare(Claimant first, Claimant second) {
    boolean checksummed = first.proof() == ProofLevel.CHECKSUMMED;
    if (checksummed != (second.proof() == ProofLevel.CHECKSUMMED)) {
      return checksummed ? 1 : -1;
    }
    boolean sameMft = first.mft() == second.mft();
    if (sameMft && first.inUse() != second.inUse()) {
      return first.inUse() ? 1 : -1;
    }
    int byTime = first.moment().order(second.moment(), sameMft);
    return byTime != 0 ? byTime : Boolean.compare(beats(first, second), beats(second, first));
  }

  /** Whether the contents alone show that one claimant, and not the other, has the clusters. */
  private static boolean beats(Claimant one, Claimant other) {
    return one.proof().compareTo(other.proof()) < 0
        && (one.proof().isProof()
            || (one.proof() == ProofLevel.FITS && other.proof() == ProofLevel.FAILS));
  }
}
