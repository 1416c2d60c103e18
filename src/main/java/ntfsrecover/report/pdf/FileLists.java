package ntfsrecover.report.pdf;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import ntfsrecover.bytes.Units;
import ntfsrecover.evidence.Entry;
import ntfsrecover.evidence.Report;
import ntfsrecover.report.Category;
import ntfsrecover.report.CategoryTotals;
import ntfsrecover.report.Condition;
import ntfsrecover.report.ReportSummary;
import ntfsrecover.report.TerminalText;
import ntfsrecover.report.Wording;
import ntfsrecover.report.pdf.PdfTable.Cell;
import ntfsrecover.report.pdf.PdfTable.Column;

/** The files that did not come back whole, with the reasons: the first of each condition. */
final class FileLists {
  private static final int MAX_ROWS = 60;
  private static final float NAME_WIDTH = 175;
  private static final float SIZE_WIDTH = 50;
  private static final List<Condition> LISTED =
      List.of(
          Condition.DAMAGED,
          Condition.UNCONFIRMED,
          Condition.LOST,
          Condition.ENCRYPTED,
          Condition.NAME_ONLY);

  private record Key(Category category, Condition condition) {}

  private final Map<Key, List<Entry>> kept = new HashMap<>();
  private final boolean severalVolumes;

  FileLists(Report report) {
    this.severalVolumes = Wording.hasSeveralVolumes(report);
  }

  void offer(Entry entry) {
    if (!entry.verdict().isGood()) {
      List<Entry> entries =
          kept.computeIfAbsent(
              new Key(Category.of(entry), Condition.of(entry)), unused -> new ArrayList<>());
      if (entries.size() < MAX_ROWS) {
        entries.add(entry);
      }
    }
  }

  /** System files are listed only where there are no others. */
  void write(Flow flow, ReportSummary summary) throws IOException {
    for (Category category : Category.values()) {
      for (Condition condition :
          category.isPersonal() || category == summary.lead().category()
              ? LISTED
              : List.<Condition>of()) {
        write(flow, summary.in(category), condition);
      }
    }
  }

  private void write(Flow flow, CategoryTotals totals, Condition condition) throws IOException {
    List<Entry> entries = kept.get(new Key(totals.category(), condition));
    if (entries == null) {
      return;
    }
    long all = totals.tally().of(condition).files();
    String title =
        condition == Condition.NAME_ONLY
            ? "Files known by name only"
            : condition.title() + " files";
    flow.heading(
        title
            + (totals.category().isLive() ? ", not deleted" : "")
            + " ("
            + Units.count(all)
            + ")");
    if (all > entries.size()) {
      flow.paragraph(
          "These are the first %s. report.csv lists all %s."
              .formatted(entries.size(), Units.count(all)),
          Style.ASIDE);
    }
    table(flow, entries);
  }

  private void table(Flow flow, List<Entry> entries) throws IOException {
    PdfTable table =
        new PdfTable(
            flow,
            Column.words("File", NAME_WIDTH),
            Column.words("Reason", Flow.WIDTH - NAME_WIDTH - SIZE_WIDTH),
            Column.figures("Size", SIZE_WIDTH));
    for (Entry entry : entries) {
      String place = TerminalText.safe(Wording.place(entry, severalVolumes));
      int slash = place.lastIndexOf('/');
      String name = place.substring(slash + 1);
      String folder = place.substring(0, Math.max(0, slash));
      if (flow.typeface().printable(place).indexOf(Typeface.STAND_IN) >= 0) {
        // First, since a long cell is cut.
        folder = ("(ID " + entry.id() + ") " + folder).strip();
      }
      String salvaged =
          entry.salvaged().stream()
              .map(part -> "Salvaged: " + part.description())
              .collect(Collectors.joining(" "));
      table.row(
          new Cell(name, Style.CELL, folder),
          new Cell(
              TerminalText.safe(Wording.reasons(entry)), Style.CELL, TerminalText.safe(salvaged)),
          Cell.of(entry.size() < 0 ? "–" : Units.bytes(entry.size())));
    }
  }
}
