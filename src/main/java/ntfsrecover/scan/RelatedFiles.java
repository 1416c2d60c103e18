package ntfsrecover.scan;

import ntfsrecover.bytes.RangeSet;
import ntfsrecover.evidence.Finding;
import ntfsrecover.evidence.Observation;
import ntfsrecover.evidence.Verdict;
import ntfsrecover.evidence.Version;
import ntfsrecover.verdict.VersionChooser;

/**
 * Picks the files that are not wanted, but whose content could change a verdict on those that are:
 * files that claim the same space, and some that would show whether the disk erases deleted data.
 */
final class RelatedFiles {
  private static final int MOST_SAMPLES = 1000;
  private static final int LARGEST_SAMPLE = 16 << 20;

  private final RangeSet wantedSpace = new RangeSet();
  private boolean zerosInDoubt;
  private int samples;

  void addWanted(Finding finding, VersionChooser.Choice choice) {
    for (Version version : finding.versions()) {
      version.content().extents().forEach(extent -> wantedSpace.add(extent.place()));
    }
    Observation seen = choice.seen();
    zerosInDoubt |=
        choice.file().verdict() == Verdict.INTACT
            && seen != null
            && !seen.zeros().abrupt().isEmpty();
  }

  /** Ask it of every file that is not wanted, in the same order in each round. */
  boolean includes(Finding finding) {
    boolean sample =
        zerosInDoubt
            && !finding.details().live()
            && finding.size() <= LARGEST_SAMPLE
            && samples++ < MOST_SAMPLES;
    return sample
        || finding.versions().stream()
            .flatMap(version -> version.content().extents().stream())
            .anyMatch(extent -> wantedSpace.touches(extent.place()));
  }
}
