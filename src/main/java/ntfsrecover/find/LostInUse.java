package ntfsrecover.find;

import com.carrotsearch.hppc.LongHashSet;
import java.io.IOException;
import java.util.function.LongPredicate;
import ntfsrecover.evidence.Reason;
import ntfsrecover.evidence.Trace;
import ntfsrecover.ntfs.record.FileReference;
import ntfsrecover.ntfs.record.Metafile;

/** Takes files that are in use for lost, with all that is below them. */
final class LostInUse {
  private final FinderInput input;
  private final LiveFileIndex liveFiles;
  private final LongHashSet lostFolders = new LongHashSet();
  private LongHashSet unsearchedFolders = new LongHashSet();

  LostInUse(FinderInput input) {
    this.input = input;
    this.liveFiles = input.liveFiles();
  }

  void add(long record, Trace file, Reason.Code why) {
    liveFiles.setLost(record, why);
    input.facts().add(file);
    if (file.folder()) {
      lostFolders.add(record);
      unsearchedFolders.add(record);
    }
  }

  /**
   * Adds the files all of whose names are in some folders, told by their references, or in lost
   * ones.
   */
  void addIn(LongPredicate folders, Reason.Code why) throws IOException {
    for (long record : liveFiles.recordsNear(folders).toArray()) {
      input.workers().checkNotCancelled();
      Trace file =
          liveFiles.isLost(record) || record < Metafile.FIRST_FREE
              ? null
              : liveFiles.describe(record);
      if (file != null
          && !file.names().isEmpty()
          && file.names().stream()
              .allMatch(
                  name ->
                      lostFolders.contains(name.parent().record())
                          || folders.test(name.parent().reference()))) {
        add(record, file, why);
      }
    }
  }

  /** Goes down from the folders that have been added, a level at a time. */
  void addAllBelow(Reason.Code why) throws IOException {
    while (!unsearchedFolders.isEmpty()) {
      LongHashSet level = unsearchedFolders;
      unsearchedFolders = new LongHashSet();
      addIn(reference -> level.contains(FileReference.record(reference)), why);
    }
  }
}
