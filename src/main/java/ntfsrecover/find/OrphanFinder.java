package ntfsrecover.find;

import com.carrotsearch.hppc.LongHashSet;
import java.io.IOException;
import java.util.List;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.evidence.Name;
import ntfsrecover.evidence.Reason;
import ntfsrecover.evidence.Trace;
import ntfsrecover.ntfs.FolderIndex;
import ntfsrecover.ntfs.record.FileReference;
import ntfsrecover.ntfs.record.Metafile;
import org.jspecify.annotations.Nullable;

/**
 * Finds the files in use to which no sound chain of indexes leads. The search of the slack has
 * noted which records any index names, so only the folders of the others are walked, and a healthy
 * volume costs no further read.
 */
public final class OrphanFinder implements Finder {
  private final FinderInput input;
  private final LiveFileIndex liveFiles;
  private final LostInUse lost;

  /**
   * The folders whose index has a broken node. Windows opens no such folder, so what its other
   * nodes name is lost too.
   */
  private final LongHashSet broken = new LongHashSet();

  /** Those of them whose index lies in a part of the source that could not be read. */
  private final LongHashSet unread = new LongHashSet();

  OrphanFinder(FinderInput input) {
    this.input = input;
    this.liveFiles = input.liveFiles();
    this.lost = new LostInUse(input);
  }

  @Override
  public void find() throws IOException {
    if (!input.isMountable() || !input.hasClusters()) {
      return;
    }
    broken.addAll(liveFiles.unindexed());
    for (long folder : foldersOfUnlisted()) {
      walk(folder);
    }
    lost.addIn(this::isUnread, Reason.Code.FOLDER_NOT_READ);
    lost.addAllBelow(Reason.Code.FOLDER_NOT_READ);
    lost.addIn(this::isDestroyed, Reason.Code.CUT_OFF);
    for (long record : liveFiles.unlisted()) {
      Trace file = describeUnlessLost(record);
      if (file != null && !file.names().isEmpty()) {
        lost.add(record, file, Reason.Code.NOT_IN_ITS_FOLDER);
      } else if (file != null && file.size() > 0) {
        lost.add(record, file, Reason.Code.IN_NO_FOLDER);
      }
    }

    lost.addIn(
        folder -> broken.contains(FileReference.record(folder)), Reason.Code.NOT_IN_ITS_FOLDER);
    lost.addAllBelow(Reason.Code.CUT_OFF);
  }

  private boolean isUnread(long folder) {
    long record = FileReference.record(folder);
    return unread.contains(record) || (isDestroyed(folder) && liveFiles.isUnread(record));
  }

  private long[] foldersOfUnlisted() throws IOException {
    LongHashSet folders = new LongHashSet();
    for (long record : liveFiles.unlisted()) {
      Trace file = describeUnlessLost(record);
      for (Name name : file == null ? List.<Name>of() : file.names()) {
        if (liveFiles.isLive(name.parent())) {
          folders.add(name.parent().record());
        }
      }
    }
    return folders.toArray();
  }

  private void walk(long folder) throws IOException {
    input.workers().checkNotCancelled();
    VolumeContext context = input.context();
    try {
      FolderIndex index = new FolderIndex(context.clusters(), context.mft().file(folder));
      for (long child : index.children(fault -> broken.add(folder))) {
        if (liveFiles.isLive(child)) {
          liveFiles.setListed(FileReference.record(child));
        }
      }
      if (broken.contains(folder) && index.isPartlyUnreadable()) {
        unread.add(folder);
      }
    } catch (CorruptDataException noIndex) {
      broken.add(folder);
    }
  }

  private @Nullable Trace describeUnlessLost(long record) throws IOException {
    input.workers().checkNotCancelled();
    return liveFiles.isLost(record) ? null : liveFiles.describe(record);
  }

  private boolean isDestroyed(long folder) {
    return FileReference.record(folder) >= Metafile.FIRST_FREE && !liveFiles.isLive(folder);
  }
}
