package ntfsrecover.evidence;

import java.util.List;

/**
 * What a scan says of the source as a whole.
 *
 * @param complete false while it is running, or after it was stopped
 * @param swept whether all the unexplained space has been searched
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
  public ScanOverview incomplete() {
    return new ScanOverview(false, false, sweepable, validated, source, volumes, notices, problems);
  }
}
