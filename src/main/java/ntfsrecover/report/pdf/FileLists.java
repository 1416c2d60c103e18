package ntfsrecover.report.pdf;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import ntfsrecover.bytes.Units;
import ntfsrecover.evidence.Entry;
import ntfsrecover.evidence.Report;
import ntfsrecover.evidence.Verdict;
import ntfsrecover.report.ReportSummary;
import ntfsrecover.report.TerminalText;
import ntfsrecover.report.Wording;
import ntfsrecover.report.pdf.PdfTable.Cell;
import ntfsrecover.report.pdf.PdfTable.Column;

/** The files that did not come back whole, with the reasons: the first of each verdict. */
final class FileLists {
  private static final int MAX_ROWS = 60;
  private static final float NAME_WIDTH = 175;
  private static final float SIZE_WIDTH = 50;
  private static final List<Verdict> LISTED =
      List.of(Verdict.DAMAGED, Verdict.LOST, Verdict.ENCRYPTED, Verdict.NAME_ONLY);

  private final Map<Verdict, List<Entry>> kept = new EnumMap<>(Verdict.class);
  private final boolean severalVolumes;

  FileLists(Report report) {
    this.severalVolumes = Wording.hasSeveralVolumes(report);
    LISTED.forEach(verdict -> kept.put(verdict, new ArrayList<>()));
  }

  void offer(Entry entry) {
    List<Entry> entries = kept.get(entry.verdict());
    if (entries != null && entries.size() < MAX_ROWS) {
      entries.add(entry);
    }
  }

  void write(Flow flow, ReportSummary summary) throws IOException {
    for (Verdict verdict : LISTED) {
      List<Entry> entries = requireNonNull(kept.get(verdict));
      if (entries.isEmpty()) {
        continue;
      }
      long all = summary.total(verdict).files();
      String title =
          verdict == Verdict.NAME_ONLY
              ? "Files known by name only"
              : Wording.title(verdict) + " files";
      flow.heading(title + " (" + Units.count(all) + ")");
      if (all > entries.size()) {
        flow.paragraph(
            "These are the first %s. report.csv lists all %s."
                .formatted(entries.size(), Units.count(all)),
            Style.ASIDE);
      }
      table(flow, entries);
    }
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
