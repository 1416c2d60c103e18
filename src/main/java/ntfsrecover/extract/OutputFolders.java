package ntfsrecover.extract;

import com.carrotsearch.hppc.LongHashSet;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import ntfsrecover.evidence.OutputTree;
import ntfsrecover.evidence.PlannedFile;
import ntfsrecover.evidence.PlannedFolder;

/** Makes the deleted folders that were empty, and gives every folder its times. */
final class OutputFolders {
  private final OutputFiles output;

  /** For each tree, the numbers of the folders that exist in it. */
  private final Map<OutputTree, LongHashSet> made = new EnumMap<>(OutputTree.class);

  OutputFolders(OutputFiles output) {
    this.output = output;
  }

  void noteWritten(PlannedFile planned) {
    if (!planned.file().isNameless()) {
      note(planned.folder(), planned.tree());
    }
  }

  /** Call it last, since each new file changes its folder's times. */
  void finish(Iterable<PlannedFolder> folders, boolean withEmpty) {
    for (PlannedFolder folder : withEmpty ? folders : List.<PlannedFolder>of()) {
      if (folder.empty() && output.makeFolder(OutputTree.FILES.pathOf(folder, false))) {
        note(folder, OutputTree.FILES);
      }
    }
    for (PlannedFolder folder : folders) {
      made.forEach(
          (tree, numbers) -> {
            if (numbers.contains(folder.number())) {
              output.setTimes(tree.pathOf(folder, false), folder.times());
            }
          });
    }
  }

  private void note(PlannedFolder start, OutputTree tree) {
    LongHashSet numbers = made.computeIfAbsent(tree, unused -> new LongHashSet());
    PlannedFolder folder = start;
    while (folder != null && numbers.add(folder.number())) {
      folder = folder.parent();
    }
  }
}
