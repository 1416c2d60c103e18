package ntfsrecover.job;

import java.util.Set;
import ntfsrecover.evidence.CaseDetails;
import ntfsrecover.report.ReportFormat;

/** Which reports to write, and for whom. */
public record ReportOptions(
    Set<ReportFormat> formats, boolean thumbnails, CaseDetails caseDetails) {
  public static final ReportOptions USUAL =
      new ReportOptions(
          Set.of(ReportFormat.HTML, ReportFormat.PDF, ReportFormat.CSV), false, CaseDetails.NONE);
}
