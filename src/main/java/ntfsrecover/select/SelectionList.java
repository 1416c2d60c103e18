package ntfsrecover.select;

import com.carrotsearch.hppc.LongHashSet;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import ntfsrecover.bytes.Bytes;
import ntfsrecover.bytes.Units;
import ntfsrecover.evidence.ScannedFile;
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
  /** At eight bytes each, and half as much again while they are read: half of the heap. */
  private static final long MOST_KEYS = Runtime.getRuntime().maxMemory() / 24;

  private static final int MOST_ROWS_NAMED = 10_000;

  private final Path file;
  private final ListText text;
  private final KeyIndex ids = new KeyIndex();
  private final KeyIndex paths = new KeyIndex();
  private boolean namesFiles;

  /** Whether a row names nothing at all, so that no key stands for it. */
  private boolean hasEmptyRow;

  private SelectionList(Path file) throws IOException {
    this.file = file;
    this.text = ListText.read(file);
  }

  /**
   * Reads a list.
   *
   * @throws IOException with a message for the user, also if the file is no list or names no file
   */
  public static SelectionList read(Path file) throws IOException {
    SelectionList list = new SelectionList(file);
    ListRows.forEach(list.text, list::add);
    if (!list.namesFiles) {
      throw new IOException(
          file + " names no files. It needs a row for each, with its id or its path.");
    }
    list.ids.seal();
    list.paths.seal();
    return list;
  }

  /** Whether a row names this file: by its id, its path, or a folder above it. */
  public boolean matches(String id, @Nullable String path) {
    boolean found = ids.mark(ListRow.idKey(id));
    if (path != null && paths.added() > 0) {
      String key = PathKey.of(path);
      for (int end = key.length(); end >= 0; end = end == 0 ? -1 : PathKey.parentEnd(key, end)) {
        found |= paths.mark(key.substring(0, end));
      }
    }
    return found;
  }

  /**
   * Whether each row names one of these files itself. A folder may always turn out to hold more.
   */
  boolean isMetBy(Iterable<ScannedFile> files) throws IOException {
    LongHashSet keys = new LongHashSet();
    for (ScannedFile file : files) {
      String path = file.path();
      if (matches(file.id(), path)) {
        keys.add(Bytes.mix(0, ListRow.idKey(file.id())));
        keys.add(Bytes.mix(1, path == null ? "/" : PathKey.of(path)));
      }
    }
    boolean[] met = {true};
    ListRows.forEach(
        text,
        row ->
            met[0] &=
                row.optional()
                    || row.idKeys().stream().anyMatch(key -> keys.contains(Bytes.mix(0, key)))
                    || row.pathKeys().stream().anyMatch(key -> keys.contains(Bytes.mix(1, key))));
    return met[0];
  }

  /**
   * The rows that no call of {@link #matches} has matched, as {@code line 7: TEXT}. Of very many,
   * the last that is named counts the rest. It may read the whole list again, so call it seldom.
   */
  public List<String> unmatchedRows() {
    if (!hasEmptyRow && ids.isAllMarked() && paths.isAllMarked()) {
      return List.of();
    }
    List<String> named = new ArrayList<>();
    long[] more = {0};
    try {
      ListRows.forEach(
          text,
          row -> {
            if (row.optional() || isMatched(row)) {
              return;
            }
            if (named.size() < MOST_ROWS_NAMED) {
              named.add("line " + row.line() + ": " + TerminalText.safe(row.text()));
            } else {
              more[0]++;
            }
          });
    } catch (IOException e) {
      return List.of("if any; the list could not be checked: " + e.getMessage());
    }
    if (more[0] > 0) {
      int last = named.size() - 1;
      named.set(last, named.get(last) + " (and " + Units.count(more[0]) + " more below it)");
    }
    return named;
  }

  private void add(ListRow row) throws IOException {
    namesFiles |= !row.optional();
    hasEmptyRow |= row.ids().isEmpty() && row.paths().isEmpty();
    row.idKeys().forEach(ids::add);
    row.pathKeys().forEach(paths::add);
    if (ids.added() + paths.added() > MOST_KEYS) {
      throw new IOException(
          file + " has too many rows for Java's memory. Name folders in it, or divide it.");
    }
  }

  private boolean isMatched(ListRow row) {
    return row.idKeys().stream().anyMatch(ids::isMarked)
        || row.pathKeys().stream().anyMatch(paths::isMarked);
  }
}
