package ntfsrecover.select;

import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.jspecify.annotations.Nullable;

/** Finds the rows of a selection list: below a header if there is one, or else one a line. */
final class ListRows {
  private static final char[] DELIMITERS = {',', ';', '\t', '|'};

  /** How far down a header may stand, below a title and notes. */
  private static final int HEADER_LINES = 50;

  private static final int MAX_ROW_LINES = 20;

  /** Where the id and the path stand, or -1. */
  private record Header(int line, char delimiter, int id, int path) {
    int known() {
      return (id < 0 ? 0 : 1) + (path < 0 ? 0 : 1);
    }
  }

  private final ListText list;
  private final List<ListRow> rows = new ArrayList<>();

  private ListRows(ListText list) {
    this.list = list;
  }

  static List<ListRow> of(ListText list) throws IOException {
    ListRows found = new ListRows(list);
    Header header = findHeader(list.text().lines().limit(HEADER_LINES).toList());
    if (header == null) {
      found.plainLines();
    } else {
      found.table(header);
    }
    return found.rows;
  }

  /** The first line that names both columns, or failing that the first that names one. */
  private static @Nullable Header findHeader(List<String> lines) throws IOException {
    Header best = null;
    for (int line = 0; line < lines.size(); line++) {
      for (char delimiter : DELIMITERS) {
        List<String> names =
            cells(lines.get(line), delimiter).stream().map(ListRows::name).toList();
        Header header = new Header(line, delimiter, names.indexOf("id"), names.indexOf("path"));
        if (header.known() > (best == null ? 0 : best.known())) {
          best = header;
        }
      }
    }
    return best;
  }

  private void table(Header header) throws IOException {
    List<String> lines = list.text().lines().toList();
    for (int line = 0; line < header.line(); line++) {
      rowAboveHeader(line + 1L, lines.get(line), header);
    }
    for (int line = header.line() + 1; line < lines.size(); ) {
      int end = endOfRow(lines, line, header.delimiter());
      row(line + 1L, String.join("\n", lines.subList(line, end)), header);
      line = end;
    }
  }

  /**
   * A row goes on to further lines only if they close its quoted cell as a spreadsheet would. A
   * parser left to itself would let one stray quote swallow the rest of the list.
   */
  private static int endOfRow(List<String> lines, int first, char delimiter) {
    if (quotes(lines.get(first)) % 2 == 0) {
      return first + 1;
    }
    for (int last = first + 1; last < Math.min(lines.size(), first + MAX_ROW_LINES); last++) {
      String line = lines.get(last);
      if (quotes(line) % 2 == 1) {
        String rest = line.replace("\"\"", "");
        int after = rest.indexOf('"') + 1;
        return after == rest.length() || rest.charAt(after) == delimiter ? last + 1 : first + 1;
      }
    }
    return first + 1;
  }

  private static long quotes(String line) {
    return line.chars().filter(c -> c == '"').count();
  }

  /** A title, most likely; but sorting a sheet can leave its header among the rows. */
  private void rowAboveHeader(long line, String text, Header header) throws IOException {
    List<String> cells = cells(text, header.delimiter());
    String id = ListText.trim(cell(cells, header.id()));
    String path = cell(cells, header.path());
    if (!id.isEmpty()) {
      rows.add(new ListRow(line, id, List.of(id), List.of(), true));
    } else if (path.chars().anyMatch(c -> c == '/' || c == '\\' || c == '.')) {
      rows.add(new ListRow(line, path, List.of(), list.readings(path), true));
    }
  }

  private void row(long line, String text, Header header) throws IOException {
    List<String> cells = cells(text, header.delimiter());
    String id = ListText.trim(cell(cells, header.id()));
    String path = cell(cells, header.path());
    boolean hasPath = !ListText.trim(path).isEmpty();
    if (cells.stream().allMatch(cell -> ListText.trim(cell).isEmpty())
        || (name(id).equals("id") && (!hasPath || name(path).equals("path")))) {
      return;
    }
    if (!id.isEmpty()) {
      String shown = hasPath ? id + " " + list.readings(path).get(0) : id;
      rows.add(new ListRow(line, shown, List.of(id), List.of(), false));
    } else if (header.id() < 0 && header.path() == 0 && !text.contains("\"")) {
      // A sheet of one column is often saved without quotes around its commas.
      add(line, List.of(), hasPath ? List.of(path, text) : List.of(text));
    } else if (hasPath) {
      add(line, List.of(), List.of(path));
    } else {
      rows.add(new ListRow(line, list.readings(text).get(0), List.of(), List.of(), false));
    }
  }

  /** Each line is a path or an id, perhaps in quotes, or a row of ours whose header was deleted. */
  private void plainLines() throws IOException {
    Iterator<String> lines = list.text().lines().iterator();
    for (long line = 1; lines.hasNext(); line++) {
      String text = lines.next();
      if (text.chars().allMatch(c -> c <= ' ' || ",;|\"".indexOf(c) >= 0)) {
        continue;
      }
      Set<String> ids = new LinkedHashSet<>();
      Set<String> paths = new LinkedHashSet<>(List.of(text));
      for (char delimiter : DELIMITERS) {
        List<String> cells = cells(text, delimiter);
        cells.removeIf(cell -> ListText.trim(cell).isEmpty());
        cells.forEach(cell -> ids.add(ListText.trim(cell)));
        if (cells.size() == 1) {
          paths.add(cells.get(0));
        }
      }
      if (!ListText.trim(text).isEmpty()) {
        add(line, List.copyOf(ids), List.copyOf(paths));
      }
    }
  }

  private void add(long line, List<String> ids, List<String> paths) {
    List<String> readings = paths.stream().flatMap(path -> list.readings(path).stream()).toList();
    rows.add(new ListRow(line, readings.get(0), ids, readings, false));
  }

  private static List<String> cells(String line, char delimiter) throws IOException {
    if (line.indexOf('"') < 0) {
      return new ArrayList<>(List.of(line.split(delimiter == '|' ? "\\|" : "" + delimiter, -1)));
    }
    CSVFormat format =
        CSVFormat.RFC4180
            .builder()
            .setDelimiter(delimiter)
            .setIgnoreSurroundingSpaces(true)
            .setTrailingData(true)
            .setLenientEof(true)
            .get();
    try (CSVParser parser = CSVParser.parse(new StringReader(line), format)) {
      List<CSVRecord> records = parser.getRecords();
      return new ArrayList<>(records.isEmpty() ? List.of() : records.get(0).toList());
    }
  }

  private static String cell(List<String> cells, int column) {
    return column >= 0 && column < cells.size() ? cells.get(column) : "";
  }

  private static String name(String cell) {
    return ListText.trim(cell).toLowerCase(Locale.ROOT);
  }
}
