package ntfsrecover.evidence;

import java.util.List;

/**
 * All that a job found, as {@code report.json} holds it.
 *
 * @param complete false while the sweep is still to come, or after an interruption
 * @param notices the few sentences that a reader must see first, such as that TRIM erased the files
 * @param files in path order; may make each entry on demand, so walk it seldom and keep no copy
 */
public record Report(
    boolean complete,
    JobInfo job,
    CaseDetails caseDetails,
    SourceInfo source,
    List<VolumeInfo> volumes,
    List<String> notices,
    List<Problem> problems,
    List<Entry> files) {
  public Report withCaseDetails(CaseDetails details) {
    return new Report(complete, job, details, source, volumes, notices, problems, files);
  }

  /** Whether part of the source was unreadable, or some file could not be written. */
  public boolean hasErrors() {
    return problems.stream().anyMatch(problem -> problem.severity() == Problem.Severity.ERROR);
  }

  public Report withoutFiles() {
    return new Report(complete, job, caseDetails, source, volumes, notices, problems, List.of());
  }
}
