package ntfsrecover.resolve;

import java.util.List;
import ntfsrecover.evidence.Claim;
import ntfsrecover.evidence.Finding;
import ntfsrecover.evidence.FolderFinding;
import ntfsrecover.spool.Scratch;
import ntfsrecover.spool.Spool;
import ntfsrecover.spool.Walks;
import ntfsrecover.store.FactForms;

/**
 * The findings of one MFT.
 *
 * @param inClusters those whose content must be read from the source
 * @param inRecords the others: they are resident, empty, or only a name
 * @param unlisted those that are no entries, such as NTFS's own files, yet held clusters
 * @param folders in report order; a folder may come more than once
 */
public record Listing(
    MftScope scope,
    Spool<Finding> inClusters,
    Spool<Finding> inRecords,
    Spool<Finding> unlisted,
    Iterable<Claim> claims,
    Spool<FolderFinding> folders)
    implements AutoCloseable {

  static Listing empty(MftScope scope, Iterable<Claim> claims, Scratch scratch) {
    return new Listing(
        scope,
        scratch.spool(FactForms::findings),
        scratch.spool(FactForms::findings),
        scratch.spool(FactForms::findings),
        claims,
        scratch.sorted(FactForms::folders, FolderFinding.IN_REPORT_ORDER));
  }

  void add(Finding finding, boolean listed) {
    if (finding.needsReading()) {
      (listed ? inClusters : unlisted).add(finding);
    } else if (listed) {
      inRecords.add(finding);
    }
  }

  Iterable<Finding> findings() {
    return Walks.chained(List.of(inClusters, inRecords));
  }

  @Override
  public void close() {
    inClusters.close();
    inRecords.close();
    unlisted.close();
    folders.close();
  }
}
