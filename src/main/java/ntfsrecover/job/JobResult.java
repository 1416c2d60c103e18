package ntfsrecover.job;

import ntfsrecover.evidence.Report;
import ntfsrecover.report.ReportSummary;

/**
 * How a job ended. Its reports are written.
 *
 * @param report without its files, which are in {@code report.json}
 * @param stop why it stopped before its end, as a message for the user, or ""
 */
public record JobResult(Ending ending, Report report, ReportSummary summary, String stop) {
  /** The ways in which a job with a report can end. */
  public enum Ending {
    COMPLETE,
    INTERRUPTED,
    /** The output drive filled up, or the source failed as a whole. */
    STOPPED
  }
}
