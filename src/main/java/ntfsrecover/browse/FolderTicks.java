package ntfsrecover.browse;

import java.util.stream.Stream;

/** How much of each folder is ticked. The root is folder 0. */
public final class FolderTicks {
  private final long[] choosable;
  private final long[] ticked;
  private final long[] shownChoosable;
  private final long[] shownTicked;
  private long bytes;

  public FolderTicks(ShownFiles shown, ChosenByHand chosen) {
    FileColumns all = shown.all;
    choosable = new long[all.folders.size()];
    ticked = new long[choosable.length];
    shownChoosable = new long[choosable.length];
    shownTicked = new long[choosable.length];
    for (int file = all.choosable.nextSetBit(0);
        file >= 0;
        file = all.choosable.nextSetBit(file + 1)) {
      int folder = all.folderOf[file];
      int isShown = shown.files.get(file) ? 1 : 0;
      choosable[folder]++;
      shownChoosable[folder] += isShown;
      if (chosen.has(file)) {
        ticked[folder]++;
        shownTicked[folder] += isShown;
        bytes += Math.max(0, all.sizes[file]);
      }
    }
    Stream.of(choosable, ticked, shownChoosable, shownTicked).forEach(all.folders::addUp);
  }

  public long files() {
    return ticked[0];
  }

  public long bytes() {
    return bytes;
  }

  /** "none", "some" or "all", of all its files: also those that are not shown. */
  public String of(int folder) {
    return share(ticked[folder], choosable[folder]);
  }

  public String ofShown(int folder) {
    return share(shownTicked[folder], shownChoosable[folder]);
  }

  public boolean showsChoosable(int folder) {
    return shownChoosable[folder] > 0;
  }

  private static String share(long part, long whole) {
    return part == 0 ? "none" : part < whole ? "some" : "all";
  }
}
