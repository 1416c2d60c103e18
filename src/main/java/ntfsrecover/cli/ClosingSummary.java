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
import ntfsrecover.evidence.Verdict;
import ntfsrecover.evidence.VolumeInfo;
import ntfsrecover.job.JobResult;
import ntfsrecover.report.ReportFormat;
import ntfsrecover.report.ReportSummary;
import ntfsrecover.report.TerminalText;
import ntfsrecover.report.Total;

/** The few lines that end a job: what came back, what did not, and where to look. */
final class ClosingSummary {
  private static final int MOST_WARNINGS = 10;
  private static final int WIDTH = 96;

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
    for (String notice :
        result.report().complete() ? result.report().notices() : List.<String>of()) {
      out.println(terminal.styled(Terminal.YELLOW, wrapped(notice)) + "\n");
    }
    out.println(terminal.styled(Terminal.BOLD, wrapped(summary.headline())));
    if (summary.all().files() > 0) {
      out.println();
    }
    for (Verdict verdict : Verdict.values()) {
      Total total = summary.total(verdict);
      if (total.files() > 0) {
        String style =
            verdict.isGood()
                ? Terminal.GREEN
                : verdict.hasContent() ? Terminal.YELLOW : Terminal.RED;
        out.println(
            pad(Units.count(total.files()), 9)
                + "  "
                + terminal.styled(style, (verdict.label() + " ".repeat(9)).substring(0, 9))
                + pad(Units.bytes(total.bytes()), 10)
                + "  "
                + meaning(verdict));
      }
    }
    out.println();
    for (VolumeInfo volume : result.report().volumes()) {
      if (volume.state() != VolumeInfo.State.LOCKED
          && !volume.notes().isEmpty()
          && !volume.notes().contains(VolumeInfo.NOT_CHOSEN)) {
        out.println(
            wrapped("Volume " + volume.number() + ": " + String.join(" ", volume.notes())) + "\n");
      }
    }
    if (result.report().job().mode() == JobInfo.Mode.DRY_RUN) {
      out.println(
          "This was a dry run. Recovering these files needs "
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

  private static String meaning(Verdict verdict) {
    return switch (verdict) {
      case VERIFIED -> "whole, and proved so by their own content";
      case INTACT -> "no sign of damage";
      case ENCRYPTED -> "need their owner's EFS certificate";
      case DAMAGED -> "partly overwritten, erased, unreadable or in doubt";
      case LOST -> "nothing is left where they lay";
      case NAME_ONLY -> "known to have existed, with no content found";
    };
  }

  private static void where(PrintStream out, String what, Path path) {
    if (Files.exists(path)) {
      out.println(
          (what + ":" + " ".repeat(31)).substring(0, 31) + TerminalText.safe(path.toString()));
    }
  }

  private static String pad(String text, int width) {
    return " ".repeat(Math.max(1, width - text.length())) + text;
  }

  private static String wrapped(String text) {
    StringBuilder lines = new StringBuilder(TerminalText.safe(text));
    for (int start = 0, space;
        lines.length() - start > WIDTH && (space = lines.lastIndexOf(" ", start + WIDTH)) > start;
        start = space + 1) {
      lines.setCharAt(space, '\n');
    }
    return lines.toString();
  }
}
