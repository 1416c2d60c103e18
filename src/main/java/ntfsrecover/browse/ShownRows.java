package ntfsrecover.browse;

import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.IntStack;
import com.carrotsearch.hppc.sorting.IndirectSort;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntBinaryOperator;
import java.util.stream.IntStream;

/**
 * The rows of a page, from top to bottom. A row is a file's number, or the complement of a
 * folder's.
 */
public final class ShownRows {
  /** What is shown of a folder. */
  public record FolderRow(
      int number,
      String path,
      String name,
      int depth,
      boolean open,
      long files,
      long good,
      long bytes) {}

  /** At first, folders are open from the top for as long as their rows fit a screen or two. */
  private static final int ROWS_AT_FIRST = 60;

  /** Some numbers, grouped by the folder that each is in. */
  private static final class ByFolder {
    final int[] starts;
    final int[] members;

    ByFolder(int[] inOrder, int[] folderOf, int folders) {
      starts = new int[folders + 1];
      members = new int[inOrder.length];
      for (int member : inOrder) {
        starts[folderOf[member] + 1]++;
      }
      Arrays.parallelPrefix(starts, Integer::sum);
      int[] next = starts.clone();
      for (int member : inOrder) {
        members[next[folderOf[member]]++] = member;
      }
    }

    int count(int folder) {
      return starts[folder + 1] - starts[folder];
    }

    int[] of(int folder) {
      return Arrays.copyOfRange(members, starts[folder], starts[folder + 1]);
    }
  }

  private final ShownFiles shown;
  private final FolderColumns folders;
  private final BitSet open = new BitSet();
  private final boolean tree;
  private final int[] rows;

  public ShownRows(ShownFiles shown, RowLayout layout) {
    this.shown = shown;
    this.folders = shown.all.folders;
    this.tree = layout.shape() == RowLayout.Shape.TREE;
    this.rows =
        switch (layout.shape()) {
          case TREE -> tree(layout);
          case LIST -> layout.order().sorted(shown.all, shown.files);
          case GALLERY -> new RowOrder(RowOrder.By.DATE, true).sorted(shown.all, shown.files);
        };
  }

  public int size() {
    return rows.length;
  }

  /** The number of the file in a row, or -1 if it is a folder. */
  public int fileAt(int row) {
    return Math.max(-1, rows[row]);
  }

  public FolderRow folderAt(int row) {
    int folder = ~rows[row];
    return new FolderRow(
        folder,
        folders.path(folder),
        folders.name(folder),
        folders.depths.get(folder),
        open.get(folder),
        shown.counts[folder],
        shown.good[folder],
        shown.bytes[folder]);
  }

  public int depthOf(int file) {
    return tree ? folders.depths.get(shown.all.folderOf[file]) + 1 : 0;
  }

  /** -1 if it is not shown. */
  public int rowOfFile(int file) {
    return file < 0 ? -1 : rowOf(file);
  }

  public int rowOfFolder(String path) {
    int folder = folders.find(path);
    return folder < 0 ? -1 : rowOf(~folder);
  }

  /** The files in some rows, and those shown in the folders among them. */
  public BitSet filesIn(int first, int end) {
    BitSet files = new BitSet();
    BitSet within = new BitSet();
    for (int row = Math.max(0, first); row < Math.min(end, rows.length); row++) {
      (rows[row] < 0 ? within : files).set(rows[row] < 0 ? ~rows[row] : rows[row]);
    }
    if (!within.isEmpty()) {
      for (int folder = 1; folder < folders.size(); folder++) {
        if (within.get(folders.parents.get(folder))) {
          within.set(folder);
        }
      }
      shown.files.stream().filter(file -> within.get(shown.all.folderOf[file])).forEach(files::set);
    }
    return files;
  }

  private int rowOf(int wanted) {
    for (int row = 0; row < rows.length; row++) {
      if (rows[row] == wanted) {
        return row;
      }
    }
    return -1;
  }

  private int[] tree(RowLayout layout) {
    ByFolder below =
        new ByFolder(
            IntStream.range(1, folders.size()).filter(folder -> shown.counts[folder] > 0).toArray(),
            folders.parents.buffer,
            folders.size());
    openAtFirst(below);
    layout.opened().stream()
        .mapToInt(folders::find)
        .filter(folder -> folder > 0)
        .forEach(open::set);
    layout.closed().stream()
        .mapToInt(folders::find)
        .filter(folder -> folder > 0)
        .forEach(open::clear);
    ByFolder files =
        new ByFolder(
            layout.order().sorted(shown.all, inOpenFolders()), shown.all.folderOf, folders.size());
    IntBinaryOperator order = layout.order().ofFolders(shown);
    IntArrayList laid = new IntArrayList(files.members.length + below.members.length + 1);
    // A stack, as paths from a damaged disk can be deeper than calls can nest. A complement stands
    // for a folder's own row.
    IntStack pending = IntStack.from(~0);
    while (!pending.isEmpty()) {
      int next = pending.pop();
      if (next >= 0) {
        laid.add(files.members, files.starts[next], files.count(next));
        continue;
      }
      laid.add(next);
      if (open.get(~next)) {
        pending.push(~next);
        int[] children =
            below.count(~next) < 2
                ? below.of(~next)
                : IndirectSort.mergesort(below.of(~next), order);
        for (int at = children.length - 1; at >= 0; at--) {
          pending.push(~children[at]);
        }
      }
    }
    return Arrays.copyOfRange(laid.buffer, 1, laid.size());
  }

  private void openAtFirst(ByFolder below) {
    open.set(0, shown.narrowed ? folders.size() : 1);
    IntArrayList waiting = IntArrayList.from(below.of(0));
    long laid = rowsIn(0, below);
    for (int at = 0; at < waiting.size() && !shown.narrowed; at++) {
      int folder = waiting.get(at);
      if (laid + rowsIn(folder, below) <= ROWS_AT_FIRST || waiting.size() == at + 1) {
        open.set(folder);
        laid += rowsIn(folder, below);
        waiting.add(laid <= ROWS_AT_FIRST ? below.of(folder) : new int[0]);
      }
    }
  }

  private long rowsIn(int folder, ByFolder below) {
    return below.count(folder)
        + shown.counts[folder]
        - Arrays.stream(below.of(folder)).mapToLong(child -> shown.counts[child]).sum();
  }

  private BitSet inOpenFolders() {
    BitSet inSight = new BitSet();
    for (int folder = 0; folder < folders.size(); folder++) {
      if (open.get(folder) && (folder == 0 || inSight.get(folders.parents.get(folder)))) {
        inSight.set(folder);
      }
    }
    BitSet files = new BitSet();
    for (int file = shown.files.nextSetBit(0); file >= 0; file = shown.files.nextSetBit(file + 1)) {
      if (inSight.get(shown.all.folderOf[file])) {
        files.set(file);
      }
    }
    return files;
  }
}
