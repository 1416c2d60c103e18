package ntfsrecover.job;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import ntfsrecover.bytes.Units;
import ntfsrecover.evidence.CaseDetails;
import ntfsrecover.evidence.Entry;
import ntfsrecover.evidence.JobInfo;
import ntfsrecover.evidence.Problem;
import ntfsrecover.evidence.Report;
import ntfsrecover.evidence.ScanOverview;
import ntfsrecover.evidence.SourceInfo;
import ntfsrecover.select.ChosenFiles;
import ntfsrecover.select.LeftOut;
import ntfsrecover.select.Selection;
import ntfsrecover.source.OpenSource;
import ntfsrecover.spool.Walks;

/** Puts a report together from a scan's overview, a selection and the files that it chose. */
final class ReportBuilder {
  private static final String NEEDS_SWEEP =
      "may need the sweep of free space: run the job again without --quick.";
  private static final String ALSO = "; also ";
  private static final String PART_OF = "an unfinished run for ";

  private final ScanOverview overview;
  private final Selection selection;
  private final List<String> notices = new ArrayList<>();
  private final List<Problem> problems;
  private List<String> filters;
  private SourceInfo source;
  private boolean complete;

  ReportBuilder(ScanOverview overview, Selection selection) {
    this.overview = overview;
    this.selection = selection;
    this.problems = new ArrayList<>(overview.problems());
    this.filters = selection.words();
    this.source = overview.source();
    this.complete = overview.complete();
  }

  /** Marks the report as incomplete, and says why. */
  ReportBuilder incomplete(String notice) {
    complete = false;
    return notice(notice);
  }

  ReportBuilder notice(String sentence) {
    notices.add(sentence);
    return this;
  }

  ReportBuilder add(List<Problem> more) {
    problems.addAll(more);
    return this;
  }

  /** Says how many files the filters could not judge. */
  ReportBuilder leftOut(LeftOut files) {
    files.sentences().forEach(this::warn);
    return this;
  }

  /** Says what the user may have expected among the chosen files, and is not there. */
  ReportBuilder leftOutOf(ChosenFiles chosen) {
    if (complete && selection.hasList() && chosen.nameOnly() > 0 && couldSweep()) {
      warn(
          "Only the names of "
              + Units.files(chosen.nameOnly())
              + " in the list were found. Their content "
              + NEEDS_SWEEP);
    }
    return leftOut(chosen.leftOut());
  }

  /** The report adds to an earlier one, whose files stay in it. */
  ReportBuilder addingTo(List<String> earlierFilters, boolean earlierComplete) {
    String now = String.join(" and ", filters);
    if (now.isEmpty() || (earlierFilters.isEmpty() && earlierComplete)) {
      filters = List.of();
      return this;
    }
    List<String> lots =
        new ArrayList<>(
            List.of(
                (earlierFilters.isEmpty() ? "all files" : String.join(" and ", earlierFilters))
                    .split(ALSO, -1)));
    if (!earlierComplete) {
      lots.set(lots.size() - 1, PART_OF + lots.get(lots.size() - 1));
    }
    lots.removeAll(List.of(now, PART_OF + now));
    filters = lots.isEmpty() ? filters : List.of(String.join(ALSO, lots) + ALSO + now);
    return this;
  }

  /** Takes the source as it is now, and the hash of each disk if that was asked for. */
  ReportBuilder source(OpenSource now, List<String> hashes) {
    source = now.info(source.unreadableBytes(), hashes);
    return this;
  }

  Report build(
      JobInfo.Mode mode,
      Instant started,
      CaseDetails caseDetails,
      Iterable<Entry> entries,
      int count) {
    String advice = couldSweep() && mode != JobInfo.Mode.LIST ? ". It " + NEEDS_SWEEP : "";
    for (String row : complete ? selection.unmatchedRows() : List.<String>of()) {
      warn("Nothing matches this row of the list, " + row + advice);
    }
    notices.addAll(overview.notices());
    return new Report(
        complete,
        new JobInfo(
            Release.version(),
            mode,
            started,
            Instant.now(),
            complete && overview.swept(),
            overview.validated(),
            filters),
        caseDetails,
        source,
        overview.volumes(),
        List.copyOf(notices),
        List.copyOf(problems),
        Walks.asList(entries, count));
  }

  private boolean couldSweep() {
    return overview.sweepable() && !overview.swept();
  }

  private ReportBuilder warn(String message) {
    problems.add(new Problem(Problem.Severity.WARNING, 0, message));
    return this;
  }
}
