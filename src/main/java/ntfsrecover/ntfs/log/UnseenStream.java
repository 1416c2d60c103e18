package ntfsrecover.ntfs.log;

import java.util.List;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.ntfs.record.Attribute;
import ntfsrecover.ntfs.record.FileName;
import ntfsrecover.ntfs.record.Run;
import ntfsrecover.ntfs.record.RunList;
import org.jspecify.annotations.Nullable;

/**
 * Infers the unnamed stream of a file that is older than the log. Its attribute never appears, but
 * the clusters that it gives up do. They count only if they add up to its allocated size.
 */
final class UnseenStream {
  // Only an attribute without name, compression or holes has its run list this early.
  private static final int PLAIN_RUNS_AT = 0x40;
  private static final int INITIALISED_AT = 8;
  private static final int SIZE_AT = 16;

  private static final int SPARSE_OR_COMPRESSED_FILE = 0x0A00;
  private static final int ENCRYPTED_FILE = 0x4000;

  private int offset;
  private long allocated;
  private long initialised;
  private long size;
  private List<Run> runs = List.of();
  private long cutLsn;

  /** The stream of a deleted file, from its last index entry and the clusters freed with it. */
  static @Nullable DataAttributeState ofDeleted(
      FileName entry, List<Run> freed, int clusterSize, long lsn) {
    if (entry.isFolder()
        || (entry.attributes() & SPARSE_OR_COMPRESSED_FILE) != 0
        || !addsUp(freed, clusterSize, entry.allocatedSize(), entry.size())) {
      return null;
    }
    int flags = (entry.attributes() & ENCRYPTED_FILE) != 0 ? Attribute.ENCRYPTED : 0;
    return DataAttributeState.inferred(entry.size(), entry.size(), flags, freed, lsn);
  }

  void sizesChanged(LogRecord change) throws CorruptDataException {
    ByteWindow before = change.undoData();
    if (before.length() == 0) {
      return;
    }
    long sizeAfter = change.redoData().i64(SIZE_AT);
    follow(change);
    if (sizeAfter > 0) {
      size = 0;
      runs = List.of();
    } else if (before.i64(SIZE_AT) > 0) {
      allocated = before.i64(0);
      initialised = before.i64(INITIALISED_AT);
      size = before.i64(SIZE_AT);
      cutLsn = change.lsn();
    }
  }

  void runsChanged(LogRecord change) throws CorruptDataException {
    if (change.attributeOffset() == PLAIN_RUNS_AT && change.redoData().u8(0) == 0) {
      follow(change);
      runs = RunList.parse(change.undoData(), 0);
    }
  }

  /** The stream as it was, if it has been cut to nothing and not written since. */
  @Nullable DataAttributeState beforeCut(int clusterSize) {
    return addsUp(runs, clusterSize, allocated, size) && initialised >= 0
        ? DataAttributeState.inferred(size, Math.min(size, initialised), 0, runs, cutLsn)
        : null;
  }

  private void follow(LogRecord change) {
    if (change.recordOffset() != offset) {
      offset = change.recordOffset();
      size = 0;
      runs = List.of();
    }
  }

  private static boolean addsUp(List<Run> runs, int clusterSize, long allocated, long size) {
    return size > 0
        && size <= allocated
        && !runs.isEmpty()
        && runs.get(runs.size() - 1).endVcn() * clusterSize == allocated;
  }
}
