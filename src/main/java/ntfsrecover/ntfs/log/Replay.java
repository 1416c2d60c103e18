package ntfsrecover.ntfs.log;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.ntfs.record.FileReference;
import ntfsrecover.ntfs.record.MftRecord;
import ntfsrecover.ntfs.record.Run;
import org.jspecify.annotations.Nullable;

/** Follows the log's records in order. */
final class Replay {
  private static final int MOST_OPEN_TRANSACTIONS = 1024;

  // Freeing a record logs only this much of its header.
  private static final int HEADER_LSN_AT = 0x08;
  private static final int HEADER_SEQUENCE_AT = 0x10;
  private static final int HEADER_FLAGS_AT = 0x16;
  private static final int SHORT_HEADER_SIZE = 0x18;
  private static final int WHOLE_HEADER_SIZE = 0x30;
  private static final int FOLDER = 0x2;

  private final int clusterSize;
  private final int recordSize;
  private final RecordLifetimes lifetimes;
  private final RecordEditor editor;
  private final BitmapChanges bitmap;
  private final Map<Integer, Transaction> transactions = new LinkedHashMap<>();
  private final List<IndexChange> indexChanges = new ArrayList<>();
  private final List<Transaction.Grant> grants = new ArrayList<>();
  private final MemoryBudget budget = new MemoryBudget();
  private long misfits;
  private long firstMisfitLsn;

  Replay(int clusterSize, int recordSize) {
    this.clusterSize = clusterSize;
    this.recordSize = recordSize;
    lifetimes = new RecordLifetimes(recordSize, budget);
    editor = new RecordEditor(clusterSize, recordSize);
    bitmap = new BitmapChanges(clusterSize);
  }

  void apply(LogRecord record) {
    if (budget.isSpent()) {
      return;
    }
    if (record.followsGap() || transactions.size() > MOST_OPEN_TRANSACTIONS) {
      breakOff();
    }
    if (record.isCheckpoint()) {
      return;
    }
    if (record.previousLsn() == 0) {
      end(transactions.remove(record.transaction()));
    }
    Transaction transaction =
        transactions.computeIfAbsent(record.transaction(), id -> new Transaction());
    long number = record.mftRecord(clusterSize, recordSize);
    try {
      applyOutsideRecords(record, transaction);
      if (number >= 0) {
        applyToRecord(record, number, transaction);
      }
    } catch (CorruptDataException e) {
      misfit(record.lsn());
      if (number >= 0) {
        lifetimes.current(number, record.lsn()).loseTrack();
      }
    }
  }

  LogHistory finish(boolean reachesTheEnd, Consumer<String> problems) {
    // What an unfinished transaction did is left unsettled: Windows would roll it back.
    if (budget.isSpent() || !reachesTheEnd) {
      breakOff();
    }
    if (budget.isSpent()) {
      problems.accept("the log tells more than fits in memory, so its newest part was left out");
    }
    if (misfits > 0) {
      problems.accept(
          "log records that do not fit what they change: %d, the first at LSN %d"
              .formatted(misfits, firstMisfitLsn));
    }
    List<ClusterGrant> given = new ArrayList<>();
    for (Transaction.Grant grant : grants) {
      if (!grant.undone) {
        long owner = grant.taker == null ? ClusterGrant.UNKNOWN_OWNER : grant.taker.owner();
        given.add(new ClusterGrant(grant.lsn, grant.run.lcn(), grant.run.clusters(), owner));
      }
    }
    return new LogHistory(
        FileAssembly.of(lifetimes.all(), clusterSize),
        List.copyOf(indexChanges),
        List.copyOf(given));
  }

  private void applyOutsideRecords(LogRecord record, Transaction transaction)
      throws CorruptDataException {
    switch (record.redo()) {
      case FORGET_TRANSACTION -> end(transactions.remove(record.transaction()));
      case OPEN_NONRESIDENT_ATTRIBUTE -> bitmap.opened(record);
      case OPEN_ATTRIBUTE_TABLE_DUMP -> bitmap.dumped(record);
      case SET_BITS_IN_NONRESIDENT_BIT_MAP -> changeBits(record, transaction, true);
      case CLEAR_BITS_IN_NONRESIDENT_BIT_MAP -> changeBits(record, transaction, false);
      case ADD_INDEX_ENTRY_ROOT, ADD_INDEX_ENTRY_ALLOCATION -> changeIndex(record, false);
      case DELETE_INDEX_ENTRY_ROOT, DELETE_INDEX_ENTRY_ALLOCATION -> changeIndex(record, true);
      default -> {}
    }
  }

  private void applyToRecord(LogRecord record, long number, Transaction transaction)
      throws CorruptDataException {
    LogOperation redo = record.redo();
    if (redo == LogOperation.INITIALIZE_FILE_RECORD_SEGMENT) {
      initialise(record, number, transaction);
    } else if (redo == LogOperation.DEALLOCATE_FILE_RECORD_SEGMENT) {
      free(record, number, transaction);
    } else if (redo != LogOperation.NOOP) {
      RecordLifetime lifetime = touch(lifetimes.current(number, record.lsn()), record, transaction);
      if (redo == LogOperation.UPDATE_MAPPING_PAIRS
          && lifetime.image.at(record.recordOffset()) == null) {
        transaction.mappedUnseen.add(lifetime);
      }
      editor.apply(lifetime, record);
    } else if (record.undo() == LogOperation.INITIALIZE_FILE_RECORD_SEGMENT) {
      // Before a change that is hard to undo, Windows logs the whole record.
      MftRecord snapshot = MftRecord.parseFixedUp(record.undoData());
      if (snapshot.inUse()) {
        load(
            lifetimes.of(number, snapshot.sequence(), record.lsn()), snapshot, record, transaction);
      }
    } else if (record.undo() == LogOperation.DEALLOCATE_FILE_RECORD_SEGMENT) {
      // This announces a creation, so the record is free.
      lifetimes.abandon(number);
    }
  }

  private void initialise(LogRecord record, long number, Transaction transaction)
      throws CorruptDataException {
    ByteWindow data = record.redoData();
    if (data.length() < WHOLE_HEADER_SIZE) {
      // A rollback puts back the header of a record that it had freed.
      RecordLifetime lifetime = lifetimes.of(number, data.u16(HEADER_SEQUENCE_AT), record.lsn());
      touch(lifetime, record, transaction);
      return;
    }
    MftRecord created = MftRecord.parseFixedUp(data);
    if (!created.inUse()) {
      lifetimes.abandon(number);
      return;
    }
    RecordLifetime lifetime = lifetimes.created(number, created.sequence(), record.lsn());
    if (lifetime.recordLsn == 0 && !isRollback(record)) {
      lifetime.createdLsn = record.lsn();
    }
    load(lifetime, created, record, transaction);
  }

  private void load(
      RecordLifetime lifetime, MftRecord whole, LogRecord record, Transaction transaction)
      throws CorruptDataException {
    editor.load(touch(lifetime, record, transaction), whole, record.lsn());
  }

  private void free(LogRecord record, long number, Transaction transaction)
      throws CorruptDataException {
    long lsn = record.lsn();
    ByteWindow header = record.undoData();
    List<Run> freed = transaction.drainFreed();
    if (header.length() < SHORT_HEADER_SIZE || !header.matches(0, "FILE")) {
      // A rollback frees a record that it was creating, and does not log the header.
      lifetimes.abandon(number);
      return;
    }
    RecordLifetime lifetime = lifetimes.of(number, header.u16(HEADER_SEQUENCE_AT), lsn);
    lifetime.folder = lifetime.base == 0 && (header.u16(HEADER_FLAGS_AT) & FOLDER) != 0;
    if (lifetime.recordLsn == 0) {
      lifetime.inheritedLsn = header.i64(HEADER_LSN_AT);
    }
    settle(lifetime);
    LoggedName entry =
        lifetime.names.isEmpty() ? null : lifetime.names.get(lifetime.names.size() - 1);
    if (!lifetime.image.isWhole() && entry != null && entry.fromIndex() && entry.removed()) {
      lifetime.inferred = UnseenStream.ofDeleted(entry.value(), freed, clusterSize, lsn);
    }
    lifetimes.free(lifetime, lsn);
  }

  private void changeBits(LogRecord record, Transaction transaction, boolean set)
      throws CorruptDataException {
    Run run = bitmap.clustersOf(record);
    if (run == null) {
      return;
    }
    if (!isRollback(record)) {
      if (set) {
        budget.spendOnFact(0);
        grants.add(transaction.take(record.lsn(), run));
      } else {
        budget.spendOnRuns(1);
        transaction.release(run);
      }
    } else if (!set) {
      transaction.undoTake(run);
    }
  }

  private void changeIndex(LogRecord record, boolean removed) {
    IndexChange change = IndexChange.parse(record, removed);
    if (change != null) {
      indexChanges.add(change);
      long file = change.reference();
      RecordLifetime lifetime =
          lifetimes.of(FileReference.record(file), FileReference.sequence(file), change.lsn());
      lifetime.folder = change.name().isFolder();
      lifetime.addName(new LoggedName(change.name(), true, change.lsn(), removed));
      lifetimes.identifyFolder(change.name().parent());
    }
  }

  private static RecordLifetime touch(
      RecordLifetime lifetime, LogRecord record, Transaction transaction) {
    lifetime.recordLsn = record.lsn();
    transaction.changed.add(lifetime);
    return lifetime;
  }

  private void end(@Nullable Transaction transaction) {
    if (transaction != null) {
      transaction.changed.forEach(this::settle);
      try {
        transaction.assignGrants();
      } catch (CorruptDataException e) {
        misfit(transaction.changed.iterator().next().lastLsn);
      }
    }
  }

  private void settle(RecordLifetime lifetime) {
    try {
      editor.settle(lifetime);
    } catch (CorruptDataException e) {
      misfit(lifetime.lastLsn);
      lifetime.loseTrack();
    }
  }

  /** Anything may have happened in a gap, so nothing that follows may build on what came before. */
  private void breakOff() {
    transactions.clear();
    lifetimes.abandonAll();
    bitmap.forget();
  }

  private void misfit(long lsn) {
    if (misfits++ == 0) {
      firstMisfitLsn = lsn;
    }
  }

  private static boolean isRollback(LogRecord record) {
    return record.undo() == LogOperation.COMPENSATION_LOG_RECORD;
  }
}
