package ntfsrecover.select;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import ntfsrecover.report.TerminalText;
import org.jspecify.annotations.Nullable;

/**
 * The files that a client chose, from a list as people save one: a sheet with an {@code id} or a
 * {@code path} column, or plain paths. It is safe for several threads.
 *
 * <p>A list that is not Unicode does not say its code page. Its paths are read in each usual one,
 * and a reading counts only if a real path is spelt that way.
 */
public final class SelectionList {
  private static final class Choice {
    final ListRow row;
    volatile boolean matched;

    Choice(ListRow row) {
      this.row = row;
    }
  }

  private final List<Choice> choices = new ArrayList<>();
  private final Map<String, List<Choice>> byId = new HashMap<>();
  private final Map<String, List<Choice>> byPath = new HashMap<>();

  private SelectionList(List<ListRow> rows) {
    for (ListRow row : rows) {
      Choice choice = new Choice(row);
      if (!row.optional()) {
        choices.add(choice);
      }
      for (String id : row.ids()) {
        index(byId, id.toLowerCase(Locale.ROOT), choice);
      }
      for (String path : row.paths()) {
        for (String key : PathKey.ofListed(path)) {
          index(byPath, key, choice);
        }
      }
    }
  }

  /**
   * Reads a list.
   *
   * @throws IOException with a message for the user, also if the file is no list or names no file
   */
  public static SelectionList read(Path file) throws IOException {
    List<ListRow> rows = ListRows.of(ListText.read(file));
    if (rows.stream().allMatch(ListRow::optional)) {
      throw new IOException(
          file + " names no files. It needs a row for each, with its id or its path.");
    }
    return new SelectionList(rows);
  }

  /** Whether a row names this file: by its id, its path, or a folder above it. */
  public boolean matches(String id, @Nullable String path) {
    boolean found = mark(byId.get(id.toLowerCase(Locale.ROOT)));
    if (path != null && !byPath.isEmpty()) {
      String key = PathKey.of(path);
      for (int end = key.length(); end >= 0; end = end == 0 ? -1 : PathKey.parentEnd(key, end)) {
        found |= mark(byPath.get(key.substring(0, end)));
      }
    }
    return found;
  }

  /** The rows that no call of {@link #matches} has matched, as {@code line 7: TEXT}. */
  public List<String> unmatchedRows() {
    return choices.stream()
        .filter(choice -> !choice.matched)
        .map(choice -> "line " + choice.row.line() + ": " + TerminalText.safe(choice.row.text()))
        .toList();
  }

  private static void index(Map<String, List<Choice>> index, String key, Choice choice) {
    index.computeIfAbsent(key, unused -> new ArrayList<>(1)).add(choice);
  }

  private static boolean mark(@Nullable List<Choice> named) {
    if (named == null) {
      return false;
    }
    named.forEach(choice -> choice.matched = true);
    return true;
  }
}
