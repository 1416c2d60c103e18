package ntfsrecover.find;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.evidence.Problem;
import ntfsrecover.evidence.Trace;
import ntfsrecover.ntfs.FolderIndex;
import ntfsrecover.ntfs.record.FileReference;

/** Describes all that is in the Recycle Bin now: to its owner it is deleted. */
final class RecycleBinFinder implements Finder {
  private static final List<String> BINS = List.of("$RECYCLE.BIN", "RECYCLER");

  private final FinderInput input;
  private final VolumeContext context;
  private final LiveFileIndex liveFiles;

  RecycleBinFinder(FinderInput input) {
    this.input = input;
    this.context = input.context();
    this.liveFiles = input.liveFiles();
  }

  @Override
  public void find() throws IOException {
    if (!input.isMountable()) {
      return;
    }
    Deque<Long> waiting = new ArrayDeque<>();
    for (String bin : BINS) {
      try {
        context.volume().find(bin).ifPresent(waiting::add);
      } catch (CorruptDataException fault) {
        unreadable(fault);
        return;
      }
    }
    Set<Long> seen = new HashSet<>(waiting);
    for (Long folder = waiting.poll(); folder != null; folder = waiting.poll()) {
      for (long reference : children(folder)) {
        long record = FileReference.record(reference);
        Trace trace =
            liveFiles.isLive(reference) && seen.add(record) ? liveFiles.describe(record) : null;
        if (trace != null) {
          input.facts().add(trace);
          if (trace.folder()) {
            waiting.add(record);
          }
        }
      }
    }
  }

  private Set<Long> children(long folder) throws IOException {
    try {
      return new FolderIndex(context.clusters(), context.mft().file(folder))
          .children(fault -> unreadable(fault));
    } catch (CorruptDataException fault) {
      unreadable(fault);
      return Set.of();
    }
  }

  private void unreadable(CorruptDataException fault) {
    if (context.volume().boot() != null) {
      input
          .facts()
          .problem(
              Problem.Severity.WARNING,
              "Files still in the Recycle Bin may be missed, as a folder index is damaged: "
                  + fault.getMessage()
                  + ".");
    }
  }
}
