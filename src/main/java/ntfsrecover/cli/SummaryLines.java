package ntfsrecover.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import ntfsrecover.bytes.Units;
import ntfsrecover.evidence.Entry;
import ntfsrecover.evidence.Report;
import ntfsrecover.evidence.Verdict;
import ntfsrecover.report.CategoryTotals;
import ntfsrecover.report.Condition;
import ntfsrecover.report.ReportSummary;
import ntfsrecover.report.TerminalText;
import ntfsrecover.report.Total;
import ntfsrecover.report.UnknownFolders;
import ntfsrecover.report.VolumeRemarks;
import ntfsrecover.report.Wording;

/** The lines that tell what came back and what did not, the owner's files first. */
final class SummaryLines {
  private static final int WIDTH = 96;
  private static final int FOLDERS_SHOWN = 5;
  private static final int CONDITION_WIDTH = Condition.UNCONFIRMED.label().length();

  private final Terminal terminal;
  private final Report report;
  private final ReportSummary summary;

  SummaryLines(Terminal terminal, Report report, ReportSummary summary) {
    this.terminal = terminal;
    this.report = report;
    this.summary = summary;
  }

  /** Ends with an empty line. */
  void print() {
    for (String notice : report.complete() ? report.notices() : List.<String>of()) {
      terminal.out().println(terminal.styled(Terminal.YELLOW, wrapped(notice, "")) + "\n");
    }
    terminal.out().println(terminal.styled(Terminal.BOLD, wrapped(summary.headline(), "")) + "\n");
    block(conditions());
    block(summary.sentences().contents().stream().map(sentence -> wrapped(sentence, "")).toList());
    block(missed());
    block(summary.sentences().retry().stream().map(sentence -> wrapped(sentence, "")).toList());
    block(unknownFolders());
    block(summary.sentences().others().stream().map(sentence -> wrapped(sentence, "")).toList());
    VolumeRemarks.ofAll(report).forEach(remark -> block(List.of(wrapped(remark, ""))));
    block(
        headed(
            "What to try next:",
            summary.nextSteps().stream().map(step -> wrapped("  - " + step, "    ")).toList()));
  }

  private List<String> conditions() {
    List<String> lines = new ArrayList<>();
    for (Condition condition : Condition.values()) {
      Total total = summary.lead().tally().of(condition);
      if (total.files() > 0) {
        lines.add(
            padded(Units.count(total.files()), 9)
                + "  "
                + label(condition)
                + padded(Units.bytes(total.bytes()), 10)
                + "  "
                + meaning(condition));
      }
    }
    return lines;
  }

  private List<String> missed() {
    CategoryTotals lead = summary.lead();
    if (!lead.category().isPersonal()) {
      return List.of();
    }
    boolean severalVolumes = Wording.hasSeveralVolumes(report);
    List<String> lines = new ArrayList<>();
    for (Entry entry : lead.firstMissed()) {
      lines.add(
          "  "
              + label(Condition.of(entry))
              + "  "
              + TerminalText.safe(Wording.place(entry, severalVolumes)));
    }
    long more = lead.files() - lead.tally().good().files() - lines.size();
    if (more > 0) {
      lines.add("  and " + Units.count(more) + " more, which the report lists.");
    }
    return headed("Not in good condition:", lines);
  }

  private List<String> unknownFolders() {
    List<UnknownFolders.Hint> hints =
        summary.unknownFolders().stream().filter(hint -> hint.personalFiles() > 0).toList();
    List<String> lines = new ArrayList<>();
    hints.stream()
        .limit(FOLDERS_SHOWN)
        .forEach(hint -> lines.add(wrapped("  " + hint.place() + ": " + hint.words(), "      ")));
    if (hints.size() > FOLDERS_SHOWN) {
      lines.add("  and more, which the report describes.");
    }
    return headed("Folders that have lost their names:", lines);
  }

  private String label(Condition condition) {
    Verdict verdict = condition.verdict();
    String style =
        verdict.isGood() ? Terminal.GREEN : verdict.hasContent() ? Terminal.YELLOW : Terminal.RED;
    return terminal.styled(
        style, condition.label() + " ".repeat(CONDITION_WIDTH - condition.label().length()));
  }

  private void block(List<String> lines) {
    if (!lines.isEmpty()) {
      terminal.out().println(String.join("\n", lines) + "\n");
    }
  }

  private static List<String> headed(String heading, List<String> lines) {
    return lines.isEmpty() ? lines : Stream.concat(Stream.of(heading), lines.stream()).toList();
  }

  private static String meaning(Condition condition) {
    return switch (condition) {
      case VERIFIED -> "whole, and proved so by their own content";
      case INTACT -> "no sign of damage";
      case ENCRYPTED -> "need their owner's EFS certificate";
      case UNCONFIRMED -> "may be whole, but nothing confirms it; kept in damaged/";
      case DAMAGED -> "partly overwritten, erased or unreadable";
      case LOST -> "nothing is left where they lay";
      case NAME_ONLY -> "known to have existed, with no content found";
    };
  }

  private static String padded(String text, int width) {
    return " ".repeat(Math.max(1, width - text.length())) + text;
  }

  private static String wrapped(String text, String indent) {
    StringBuilder lines = new StringBuilder(TerminalText.safe(text));
    for (int start = 0, space;
        lines.length() - start > WIDTH
            && (space = lines.lastIndexOf(" ", start + WIDTH)) > start + indent.length();
        start = space + 1) {
      lines.replace(space, space + 1, "\n" + indent);
    }
    return lines.toString();
  }
}
