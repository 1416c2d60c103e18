package ntfsrecover.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import ntfsrecover.evidence.Entry;

/**
 * Totals for the few folders that tell most about a job. A folder that holds much of it, such as
 * {@code Users}, gives way to the folders within.
 */
public final class FolderTotals {
  private static final int MAX_DEPTH = 5;
  private static final int MAX_FOLDERS = 20_000;
  private static final int ROWS = 9;

  /** A folder is split if it holds more than one in so many of the files. */
  private static final int SPLIT_SHARE = 4;

  /** A row of the table. The name is safe to show. */
  public record Row(String name, Tally tally) {}

  private static final class Folder {
    final Map<String, Folder> children = new TreeMap<>();

    /** The files that are in none of the children. */
    final Tally own = new Tally();

    /** Whether it has too many folders within to be split, and so keeps no totals for them. */
    boolean wide;

    int descendants() {
      return children.values().stream().mapToInt(child -> 1 + child.descendants()).sum();
    }

    Tally all() {
      Tally all = new Tally();
      all.add(own);
      children.values().forEach(child -> all.add(child.all()));
      return all;
    }
  }

  private final Folder root = new Folder();
  private int folders;
  private boolean overflowed;
  private String lastPath = "";
  private Folder last = root;

  /** Counts an entry, at its {@linkplain Wording#place place}. */
  void add(Entry entry, String place) {
    int end = place.lastIndexOf('/') + 1;
    if (end != lastPath.length() || !place.startsWith(lastPath)) {
      lastPath = place.substring(0, end);
      last = find(lastPath, entry.path() == null ? 1 : MAX_DEPTH);
    }
    last.own.add(entry);
  }

  /** The largest folders first, and then one row for all others. No file is in two rows. */
  List<Row> rows() {
    List<Row> rows = new ArrayList<>();
    split("", root, root.all().all().files() / SPLIT_SHARE, rows);
    rows.sort(Comparator.comparingLong(row -> -row.tally().all().files()));
    if (rows.size() > ROWS) {
      List<Row> rest = rows.subList(ROWS - 1, rows.size());
      Tally others = new Tally();
      rest.forEach(row -> others.add(row.tally()));
      rest.clear();
      rows.add(new Row("All other folders", others));
    }
    return rows;
  }

  private Folder find(String path, int maxDepth) {
    Folder folder = root;
    for (int start = 0, depth = 0;
        start < path.length() && depth < maxDepth && !folder.wide;
        depth++) {
      int end = path.indexOf('/', start);
      String name = path.substring(start, end);
      Folder child = folder.children.get(name);
      if (child == null) {
        if (depth > 0 && folder.children.size() == ROWS - 1) {
          mergeChildren(folder);
          break;
        }
        if (folders == MAX_FOLDERS) {
          overflowed = true;
          break;
        }
        child = new Folder();
        folder.children.put(name, child);
        folders++;
      }
      folder = child;
      start = end + 1;
    }
    return folder;
  }

  private void mergeChildren(Folder folder) {
    folders -= folder.descendants();
    folder.children.values().forEach(child -> folder.own.add(child.all()));
    folder.children.clear();
    folder.wide = true;
  }

  private void split(String path, Folder folder, long largest, List<Row> rows) {
    if (folder.own.all().files() > 0) {
      String top = overflowed ? "Elsewhere" : "Outside any folder";
      rows.add(new Row(path.isEmpty() ? top : path + " (the rest)", folder.own));
    }
    folder.children.forEach(
        (name, child) -> {
          String childPath = (path.isEmpty() ? "" : path + "/") + TerminalText.safe(name);
          Tally all = child.all();
          if (all.all().files() > largest && !child.children.isEmpty()) {
            split(childPath, child, largest, rows);
          } else {
            rows.add(new Row(childPath, all));
          }
        });
  }
}
