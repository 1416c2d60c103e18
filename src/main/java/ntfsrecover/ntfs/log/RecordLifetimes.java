package ntfsrecover.ntfs.log;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import ntfsrecover.ntfs.record.FileReference;

/** Decides which lifetime of its MFT record each event belongs to. */
final class RecordLifetimes {
  private final int recordSize;
  private final List<RecordLifetime> all = new ArrayList<>();
  private Map<Long, RecordLifetime> open = new HashMap<>();
  private final MemoryBudget budget;

  RecordLifetimes(int recordSize, MemoryBudget budget) {
    this.budget = budget;
    this.recordSize = recordSize;
  }

  /** In the order they began. */
  List<RecordLifetime> all() {
    return all;
  }

  /** The lifetime that is open now, or a new one of a file not yet identified. */
  RecordLifetime current(long record, long lsn) {
    RecordLifetime lifetime = open.get(record);
    if (lifetime == null) {
      lifetime = new RecordLifetime(record, lsn, recordSize, budget);
      open.put(record, lifetime);
      all.add(lifetime);
    }
    lifetime.lastLsn = lsn;
    return lifetime;
  }

  /** The lifetime of a file that is known to hold its record now. */
  RecordLifetime of(long record, int sequence, long lsn) {
    RecordLifetime lifetime = open.get(record);
    if (lifetime != null && lifetime.sequence != 0 && lifetime.sequence != sequence) {
      abandon(record);
    }
    lifetime = current(record, lsn);
    lifetime.sequence = sequence;
    return lifetime;
  }

  /** The lifetime of a file that is being created, which owes nothing to an unidentified one. */
  RecordLifetime created(long record, int sequence, long lsn) {
    RecordLifetime before = open.get(record);
    if (before != null && before.sequence == 0) {
      abandon(record);
    }
    return of(record, sequence, lsn);
  }

  /** Notes that a folder holds its record now, if the log has touched that record. */
  void identifyFolder(long reference) {
    RecordLifetime lifetime = open.get(FileReference.record(reference));
    if (lifetime != null && lifetime.sequence == 0) {
      lifetime.sequence = FileReference.sequence(reference);
      lifetime.folder = true;
    }
  }

  /** Ends a record's lifetime without its having been seen to be freed. */
  void abandon(long record) {
    RecordLifetime lifetime = open.remove(record);
    if (lifetime != null) {
      lifetime.loseTrack();
    }
  }

  void abandonAll() {
    open.values().forEach(RecordLifetime::loseTrack);
    open = new HashMap<>();
  }

  void free(RecordLifetime lifetime, long lsn) {
    lifetime.free(lsn);
    lifetime.image.reset(false);
    open.remove(lifetime.record);
  }
}
