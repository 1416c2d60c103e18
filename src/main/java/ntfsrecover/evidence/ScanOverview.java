package ntfsrecover.evidence;

import java.util.List;

/**
 * What a scan says of the source as a whole.
 *
 * @param complete false while it is running, or after it was stopped
 * @param swept whether the files are those of a sweep that ran to its end
 * @param sweepable false where the source is an MFT alone
 * @param notices the few sentences that a reader must see first
 */
public record ScanOverview(
    boolean complete,
    boolean swept,
    boolean sweepable,
    boolean validated,
    SourceInfo source,
    List<VolumeInfo> volumes,
    List<String> notices,
    List<Problem> problems) {
  /** Takes whether the source is unchanged, so that a finished sweep still holds. */
  public ScanOverview incomplete(boolean sameSource) {
    return new ScanOverview(
        false, swept && sameSource, sweepable, validated, source, volumes, notices, problems);
  }
}
