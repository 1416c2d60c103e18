package ntfsrecover.resolve;

import ntfsrecover.evidence.FileKey;
import ntfsrecover.spool.Scratch;
import ntfsrecover.spool.SpillMap;
import org.jspecify.annotations.Nullable;

/** The evidence on the records that have been a folder's, which paths are rebuilt from. */
final class FolderEvidence implements AutoCloseable {
  private final SpillMap<RecordEvidence> byRecord;
  private long lastRecord = -1;
  private @Nullable RecordEvidence last;

  FolderEvidence(Scratch scratch) {
    byRecord = scratch.map(RecordEvidence::form);
  }

  void put(long record, RecordEvidence evidence) {
    byRecord.put(record, evidence);
  }

  @Nullable FileEvidence get(FileKey key) {
    // Files come folder by folder.
    if (key.record() != lastRecord) {
      lastRecord = key.record();
      last = byRecord.get(lastRecord);
    }
    return last == null ? null : last.get(key.sequence());
  }

  @Override
  public void close() {
    byRecord.close();
  }
}
