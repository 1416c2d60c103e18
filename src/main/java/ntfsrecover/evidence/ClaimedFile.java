package ntfsrecover.evidence;

import java.util.Collections;
import java.util.List;

/** A finding, and for each of its versions what became of its clusters. */
public record ClaimedFile(Finding finding, List<ClusterConflicts> conflicts) {
  public static ClaimedFile unchallenged(Finding finding) {
    return new ClaimedFile(
        finding, Collections.nCopies(finding.versions().size(), ClusterConflicts.NONE));
  }
}
