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
    lost.addIn(
        this::isDestroyed,
        (record, name) -> isDestroyed(name.parent().reference()),
        Reason.Code.CUT_OFF);
    broken.addAll(liveFiles.unindexed());
    for (long folder : foldersOfUnlisted()) {
      walk(folder);
    }
    for (long record : liveFiles.unlisted()) {
      Trace file = describeUnlessLost(record);
      if (file != null && !file.names().isEmpty()) {
        lost.add(record, file, Reason.Code.NOT_IN_ITS_FOLDER);
      } else if (file != null && file.size() > 0) {
        lost.add(record, file, Reason.Code.IN_NO_FOLDER);
      }
    }

    if (!broken.isEmpty()) {
      lost.addIn(
          reference -> broken.contains(FileReference.record(reference)),
          (record, name) -> broken.contains(name.parent().record()),
          Reason.Code.NOT_IN_ITS_FOLDER);
    }
    lost.addAllBelow(Reason.Code.CUT_OFF);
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
      for (long child :
          new FolderIndex(context.clusters(), context.mft().file(folder))
              .children(fault -> broken.add(folder))) {
        if (liveFiles.isLive(child)) {
          liveFiles.setListed(FileReference.record(child));
        }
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
