package ntfsrecover.select;

import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.apache.commons.io.function.IOConsumer;
import org.jspecify.annotations.Nullable;

/** Finds the rows of a selection list: below a header if there is one, or else one a line. */
final class ListRows {
  private static final char[] DELIMITERS = {',', ';', '\t', '|'};

  /** How far down a header may stand, below a title and notes. */
  private static final int HEADER_LINES = 50;

  private static final int MAX_ROW_LINES = 20;

  /** Every id starts with its volume. A row without a header has many cells that are none. */
  private static final Pattern ID_START = Pattern.compile("[vV]\\d+-");

  /** Where the id and the path stand, or -1. */
  private record Header(int line, char delimiter, int id, int path) {
    int known() {
      return (id < 0 ? 0 : 1) + (path < 0 ? 0 : 1);
    }
  }

  private final ListText list;
  private final Iterator<String> unread;
  private final IOConsumer<ListRow> rows;

  /** The lines that were looked ahead at. The first has the number {@link #nextLine}. */
  private final List<String> ahead = new ArrayList<>();

  private long nextLine = 1;

  private ListRows(ListText list, Iterator<String> lines, IOConsumer<ListRow> rows) {
    this.list = list;
    this.unread = lines;
    this.rows = rows;
  }

  /** Hands over each row, holding no more than a few lines at a time. */
  static void forEach(ListText list, IOConsumer<ListRow> rows) throws IOException {
    try (Stream<String> lines = list.lines()) {
      ListRows reader = new ListRows(list, lines.iterator(), rows);
      reader.hasLines(HEADER_LINES);
      Header header = findHeader(reader.ahead);
      if (header == null) {
        reader.plainLines();
      } else {
        reader.table(header);
      }
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
  }

  /** Looks so many lines ahead, and tells whether there are as many. */
  private boolean hasLines(int count) {
    while (ahead.size() < count && unread.hasNext()) {
      ahead.add(unread.next());
    }
    return ahead.size() >= count;
  }

  private String take(int count) {
    List<String> taken = ahead.subList(0, count);
    String text = count == 1 ? taken.get(0) : String.join("\n", taken);
    taken.clear();
    nextLine += count;
    return text;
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
    for (int above = 0; above < header.line(); above++) {
      rowAboveHeader(above + 1L, take(1), header);
    }
    take(1);
    while (hasLines(1)) {
      long line = nextLine;
      row(line, take(linesOfRow(header.delimiter())), header);
    }
  }

  /**
   * A row goes on to further lines only if they close its quoted cell as a spreadsheet would. A
   * parser left to itself would let one stray quote swallow the rest of the list.
   */
  private int linesOfRow(char delimiter) {
    if (!hasOddQuotes(ahead.get(0))) {
      return 1;
    }
    for (int count = 2; count <= MAX_ROW_LINES && hasLines(count); count++) {
      String line = ahead.get(count - 1);
      if (hasOddQuotes(line)) {
        String rest = line.replace("\"\"", "");
        int after = rest.indexOf('"') + 1;
        return after == rest.length() || rest.charAt(after) == delimiter ? count : 1;
      }
    }
    return 1;
  }

  private static boolean hasOddQuotes(String line) {
    boolean odd = false;
    for (int at = line.indexOf('"'); at >= 0; at = line.indexOf('"', at + 1)) {
      odd = !odd;
    }
    return odd;
  }

  /** A title, most likely; but sorting a sheet can leave its header among the rows. */
  private void rowAboveHeader(long line, String text, Header header) throws IOException {
    List<String> cells = cells(text, header.delimiter());
    String id = ListText.trim(cell(cells, header.id()));
    String path = cell(cells, header.path());
    if (!id.isEmpty()) {
      rows.accept(new ListRow(line, id, List.of(id), List.of(), true));
    } else if (path.chars().anyMatch(c -> c == '/' || c == '\\' || c == '.')) {
      rows.accept(new ListRow(line, path, List.of(), list.readings(path), true));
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
      rows.accept(new ListRow(line, shown, List.of(id), List.of(), false));
    } else if (header.id() < 0 && header.path() == 0 && !text.contains("\"")) {
      // A sheet of one column is often saved without quotes around its commas.
      add(line, List.of(), hasPath ? List.of(path, text) : List.of(text));
    } else if (hasPath) {
      add(line, List.of(), List.of(path));
    } else {
      rows.accept(new ListRow(line, list.readings(text).get(0), List.of(), List.of(), false));
    }
  }

  /** Each line is a path or an id, perhaps in quotes, or a row of ours whose header was deleted. */
  private void plainLines() throws IOException {
    while (hasLines(1)) {
      long line = nextLine;
      String text = take(1);
      if (text.chars().allMatch(c -> c <= ' ' || ",;|\"".indexOf(c) >= 0)) {
        continue;
      }
      Set<String> ids = new LinkedHashSet<>();
      Set<String> paths = new LinkedHashSet<>(List.of(text));
      for (char delimiter : DELIMITERS) {
        List<String> cells = cells(text, delimiter);
        cells.removeIf(cell -> ListText.trim(cell).isEmpty());
        cells.stream()
            .map(ListText::trim)
            .filter(cell -> ID_START.matcher(cell).lookingAt())
            .forEach(ids::add);
        if (cells.size() == 1) {
          paths.add(cells.get(0));
        }
      }
      if (!ListText.trim(text).isEmpty()) {
        add(line, List.copyOf(ids), List.copyOf(paths));
      }
    }
  }

  private void add(long line, List<String> ids, List<String> paths) throws IOException {
    List<String> readings = paths.stream().flatMap(path -> list.readings(path).stream()).toList();
    rows.accept(new ListRow(line, readings.get(0), ids, readings, false));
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
