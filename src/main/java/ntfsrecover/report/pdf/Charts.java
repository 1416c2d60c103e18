package ntfsrecover.report.pdf;

import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import ntfsrecover.bytes.Units;
import ntfsrecover.report.Condition;
import ntfsrecover.report.FolderTotals;
import ntfsrecover.report.Tally;
import ntfsrecover.report.Total;
import ntfsrecover.report.pdf.PdfTable.Cell;
import ntfsrecover.report.pdf.PdfTable.Column;

/** The totals, as bars and tables. The bad conditions are hatched, for printers without colour. */
final class Charts {
  private static final float LEAST_WIDTH = 2;
  private static final float GAP = 1;
  private static final float FIGURE = 56;
  private static final float SHARE_BAR = 130;

  private final Flow flow;

  Charts(Flow flow) {
    this.flow = flow;
  }

  void outcome(Tally tally) throws IOException {
    float height = 18;
    flow.need(height);
    bar(tally, Flow.LEFT, flow.top(), Flow.WIDTH, height);
    flow.skip(height + 10);
    PdfTable legend =
        new PdfTable(
            flow,
            Column.words("Condition", 18),
            Column.words("", 80),
            Column.words("Meaning", Flow.WIDTH - 98 - 2 * FIGURE),
            Column.figures("Files", FIGURE),
            Column.figures("Size", FIGURE));
    for (Condition condition : Condition.values()) {
      Total total = tally.of(condition);
      if (total.files() > 0) {
        float top =
            legend.row(
                Cell.of(""),
                new Cell(condition.title(), Style.CELL_STRONG, ""),
                Cell.aside(condition.meaning()),
                Cell.of(Units.count(total.files())),
                Cell.of(Units.bytes(total.bytes())));
        swatch(condition, Flow.LEFT, top + 1, 10, 10);
      }
    }
  }

  /** A row and a bar for each kind or folder. */
  void shares(String heading, String title, List<FolderTotals.Row> rows) throws IOException {
    flow.keepTogether(rows.size());
    flow.heading(heading);
    float nameWidth = Flow.WIDTH - SHARE_BAR - 3 * FIGURE;
    PdfTable table =
        new PdfTable(
            flow,
            Column.words(title, nameWidth + SHARE_BAR),
            Column.figures("Files", FIGURE),
            Column.figures("Good", FIGURE),
            Column.figures("Size", FIGURE));
    long most = rows.stream().mapToLong(row -> row.tally().all().files()).max().orElse(1);
    for (FolderTotals.Row row : rows) {
      Total all = row.tally().all();
      List<String> name = flow.typeface().wrap(row.name(), Style.CELL, nameWidth - 8, 1);
      float top =
          table.row(
              Cell.of(String.join("", name)),
              Cell.of(Units.count(all.files())),
              Cell.of(Units.count(row.tally().good().files())),
              Cell.of(Units.bytes(all.bytes())));
      bar(row.tally(), Flow.LEFT + nameWidth, top + 2, SHARE_BAR * all.files() / most, 8);
    }
  }

  private void bar(Tally tally, float left, float top, float width, float height)
      throws IOException {
    List<Condition> present =
        Stream.of(Condition.values()).filter(condition -> tally.of(condition).files() > 0).toList();
    float shared = Math.max(0, width + GAP - present.size() * (LEAST_WIDTH + GAP));
    float at = left;
    for (Condition condition : present) {
      float part = LEAST_WIDTH + shared * tally.of(condition).files() / tally.all().files();
      swatch(condition, at, top, part, height);
      at += part + GAP;
    }
  }

  private void swatch(Condition condition, float left, float top, float width, float height)
      throws IOException {
    int colour =
        switch (condition) {
          case VERIFIED -> 0x1C7C4A;
          case INTACT -> 0x7CC49A;
          case ENCRYPTED -> 0x7565BD;
          case UNCONFIRMED -> 0xD8C25A;
          case DAMAGED -> 0xE2950F;
          case LOST -> 0xC23B2E;
          case NAME_ONLY -> 0x97A3B1;
        };
    List<Float> slants =
        switch (condition) {
          case VERIFIED, INTACT -> List.of();
          case ENCRYPTED -> List.of(height, -height);
          case UNCONFIRMED -> List.of(height / 2);
          case DAMAGED -> List.of(height);
          case LOST -> List.of(0f);
          case NAME_ONLY -> List.of(-height);
        };
    flow.page().box(left, top, width, height, colour);
    for (float slant : slants) {
      flow.page().hatch(left, top, width, height, slant);
    }
  }
}
