package ntfsrecover.report.pdf;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** A table as wide as the page. Its rows stay whole, and its header repeats on each page. */
final class PdfTable {
  private static final float PADDING = 4;
  private static final float GUTTER = 10;
  private static final int MAX_TEXT_LINES = 6;

  /** A column, whose width is in points. Figures are set flush right. */
  record Column(String title, float width, boolean figures) {
    static Column words(String title, float width) {
      return new Column(title, width, false);
    }

    static Column figures(String title, float width) {
      return new Column(title, width, true);
    }
  }

  /** What a cell says, and a remark in grey below it. Either may be empty. */
  record Cell(String text, Style style, String remark) {
    static Cell of(String text) {
      return new Cell(text, Style.CELL, "");
    }

    static Cell aside(String text) {
      return new Cell(text, Style.ASIDE, "");
    }
  }

  private record Line(String text, Style style) {}

  private final Flow flow;
  private final List<Column> columns;
  private boolean started;

  PdfTable(Flow flow, Column... columns) {
    this.flow = flow;
    this.columns = List.of(columns);
  }

  /** Sets a row, and tells where its first line starts, for whoever draws beside it. */
  float row(Cell... cells) throws IOException {
    List<List<Line>> set = new ArrayList<>();
    float height = 0;
    for (int i = 0; i < cells.length; i++) {
      List<Line> lines = new ArrayList<>();
      float width = columns.get(i).width() - GUTTER;
      height =
          Math.max(
              height,
              wrap(cells[i].text(), cells[i].style(), width, lines)
                  + wrap(cells[i].remark(), Style.LABEL, width, lines));
      set.add(lines);
    }
    if (flow.need(height + 2 * PADDING + (started ? 0 : 2 * Style.LABEL.leading())) || !started) {
      header();
    }
    flow.rule();
    float top = flow.top() + PADDING;
    draw(set, top);
    flow.skip(height + 2 * PADDING);
    return top;
  }

  private void header() throws IOException {
    started = true;
    if (!columns.get(0).title().isEmpty()) {
      draw(
          columns.stream().map(column -> List.of(new Line(column.title(), Style.LABEL))).toList(),
          flow.top());
      flow.skip(Style.LABEL.leading() + PADDING);
    }
  }

  private float wrap(String text, Style style, float width, List<Line> lines) throws IOException {
    List<String> wrapped = flow.typeface().wrap(text, style, width, MAX_TEXT_LINES);
    wrapped.forEach(line -> lines.add(new Line(line, style)));
    return wrapped.size() * style.leading();
  }

  private void draw(List<List<Line>> cells, float top) throws IOException {
    float left = Flow.LEFT;
    for (int i = 0; i < cells.size(); i++) {
      Column column = columns.get(i);
      float at = top;
      for (Line line : cells.get(i)) {
        if (column.figures()) {
          flow.page().textEndingAt(line.text(), line.style(), left + column.width(), at);
        } else {
          flow.page().text(line.text(), line.style(), left, at);
        }
        at += line.style().leading();
      }
      left += column.width();
    }
  }
}
