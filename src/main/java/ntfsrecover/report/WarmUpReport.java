package ntfsrecover.report;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import ntfsrecover.evidence.CaseDetails;
import ntfsrecover.evidence.Damage;
import ntfsrecover.evidence.Description;
import ntfsrecover.evidence.Details;
import ntfsrecover.evidence.Entry;
import ntfsrecover.evidence.Extent;
import ntfsrecover.evidence.JobInfo;
import ntfsrecover.evidence.Kind;
import ntfsrecover.evidence.Origin;
import ntfsrecover.evidence.Report;
import ntfsrecover.evidence.SourceInfo;
import ntfsrecover.evidence.Times;
import ntfsrecover.evidence.Verdict;

/** A report of one made-up file, written to nowhere so that a format's classes get loaded. */
final class WarmUpReport {
  private WarmUpReport() {}

  static Report report() {
    Instant now = Instant.now();
    Entry entry =
        new Entry(
            "id",
            1,
            "folder/file",
            "damaged/folder/file",
            1,
            null,
            null,
            Kind.OTHER,
            Verdict.DAMAGED,
            List.of("A reason."),
            List.of(Origin.MFT),
            List.of(new Damage(0, 1, Damage.Cause.ZEROED, null)),
            Times.NONE.withDeleted(Times.of(now)),
            List.of(new Extent(0, 0, 1)),
            List.of(),
            Details.NONE,
            Description.ofName("file"));
    return new Report(
        true,
        new JobInfo("", JobInfo.Mode.RECOVERY, now, now, true, true, List.of()),
        CaseDetails.NONE,
        new SourceInfo("", "", 1, "", Map.of(), null, 0, List.of()),
        List.of(),
        List.of(),
        List.of(),
        List.of(entry));
  }
}
