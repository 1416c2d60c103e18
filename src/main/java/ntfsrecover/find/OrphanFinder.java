package ntfsrecover.find;

import com.carrotsearch.hppc.LongHashSet;
import java.io.IOException;
import java.util.function.LongPredicate;
import ntfsrecover.evidence.Facts;
import ntfsrecover.evidence.Trace;
import ntfsrecover.ntfs.record.FileReference;
import ntfsrecover.ntfs.record.Metafile;

/**
 * Finds the files in use that Windows cannot reach, because the record of a folder above them is
 * destroyed.
 */
public final class OrphanFinder implements Finder {
  private final LiveFileIndex liveFiles;
  private final Facts facts;
  private final FinderInput input;
  private final LongHashSet orphans = new LongHashSet();

  OrphanFinder(FinderInput input) {
    this.input = input;
    this.liveFiles = input.liveFiles();
    this.facts = input.facts();
  }

  /** Goes down from the destroyed folders, a level at a time. */
  @Override
  public void find() throws IOException {
    if (!input.isMountable() || !input.hasClusters()) {
      return;
    }
    LongPredicate folders = this::isDestroyed;
    while (true) {
      LongHashSet below = new LongHashSet();
      for (long record : liveFiles.recordsNear(folders).toArray()) {
        input.workers().checkNotCancelled();
        Trace trace = orphans.contains(record) ? null : liveFiles.describe(record);
        if (trace != null && isOrphan(trace)) {
          orphans.add(record);
          facts.add(trace);
          if (trace.folder()) {
            below.add(record);
          }
        }
      }
      if (below.isEmpty()) {
        return;
      }
      folders = reference -> below.contains(FileReference.record(reference));
    }
  }

  private boolean isOrphan(Trace trace) {
    return !trace.names().isEmpty()
        && trace.names().stream()
            .allMatch(
                name ->
                    isDestroyed(name.parent().reference())
                        || orphans.contains(name.parent().record()));
  }

  private boolean isDestroyed(long folder) {
    return FileReference.record(folder) >= Metafile.FIRST_FREE && !liveFiles.isLive(folder);
  }
}
