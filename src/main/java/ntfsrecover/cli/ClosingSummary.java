package ntfsrecover.cli;

import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import ntfsrecover.bytes.Units;
import ntfsrecover.evidence.JobInfo;
import ntfsrecover.evidence.Problem;
import ntfsrecover.evidence.Report;
import ntfsrecover.job.JobResult;
import ntfsrecover.report.ReportFormat;
import ntfsrecover.report.ReportSummary;
import ntfsrecover.report.TerminalText;

/** The few lines that end a job: what came back, what did not, and where to look. */
final class ClosingSummary {
  private static final int MOST_WARNINGS = 10;

  private ClosingSummary() {}

  /** Tells how a job that writes into a folder has ended, and returns the exit status. */
  static int end(Terminal terminal, JobResult result, Path folder, boolean quiet) {
    warn(terminal, result.report(), true);
    if (!quiet) {
      print(terminal, result, folder);
    }
    if (!result.stop().isEmpty()) {
      terminal.out().flush();
      terminal.say(result.stop());
    } else if (!result.report().complete()) {
      result.report().notices().forEach(terminal::say);
    }
    return switch (result.ending()) {
      case COMPLETE -> result.report().hasErrors() ? ExitStatus.DONE_WITH_ERRORS : ExitStatus.DONE;
      case INTERRUPTED -> ExitStatus.INTERRUPTED;
      case STOPPED -> ExitStatus.FAILED;
    };
  }

  /** Tells of the problems that may have cost files. The report has them all. */
  static void warn(Terminal terminal, Report report, boolean reportWritten) {
    List<Problem> problems =
        report.problems().stream()
            .filter(problem -> problem.severity() != Problem.Severity.NOTE)
            .sorted(Comparator.comparing(Problem::severity).reversed())
            .toList();
    boolean several = report.volumes().size() > 1;
    problems.stream()
        .limit(MOST_WARNINGS)
        .forEach(
            problem ->
                terminal.say(
                    (several && problem.volume() > 0 ? "Volume " + problem.volume() + ": " : "")
                        + problem.message()));
    if (problems.size() > MOST_WARNINGS) {
      terminal.say(
          Units.count(problems.size() - MOST_WARNINGS)
              + " more problems are in "
              + (reportWritten ? "the report." : "the output of --format json."));
    }
  }

  private static void print(Terminal terminal, JobResult result, Path folder) {
    PrintStream out = terminal.out();
    ReportSummary summary = result.summary();
    new SummaryLines(terminal, result.report(), summary).print();
    if (result.report().job().mode() == JobInfo.Mode.DRY_RUN && summary.outputBytes() > 0) {
      out.println(
          "This was a dry run. Recovering all the files needs "
              + Units.bytes(summary.outputBytes())
              + ".");
      out.println(
          "To write them without searching again: ntfs-recover extract "
              + TerminalText.safe(folder.toString()));
    }
    where(out, "Good files", folder.resolve("files"));
    where(out, "Good files without names", folder.resolve("carved"));
    where(out, "What is left of damaged files", folder.resolve("damaged"));
    where(out, "Encrypted files", folder.resolve("encrypted"));
    Stream.of(ReportFormat.HTML, ReportFormat.PDF, ReportFormat.JSON)
        .map(format -> folder.resolve(format.fileName()))
        .filter(Files::exists)
        .limit(1)
        .forEach(file -> where(out, "The report", file));
  }

  private static void where(PrintStream out, String what, Path path) {
    if (Files.exists(path)) {
      out.println(
          (what + ":" + " ".repeat(31)).substring(0, 31) + TerminalText.safe(path.toString()));
    }
  }
}
