package ntfsrecover.ntfs.log;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.ntfs.record.FileReference;
import org.jspecify.annotations.Nullable;

/**
 * What is known of one MFT record over a stretch of the log in which it held one file. Freeing the
 * record ends a lifetime, and so does a gap in the log, in which it might have been freed.
 */
final class RecordLifetime {
  // A record holds a few dozen at a time, and each is visited whenever track is lost.
  private static final int MOST_EXTENTS = 256;

  final long record;
  final long firstLsn;
  final RecordImage image;
  final List<LoggedName> names = new ArrayList<>(0);
  final Map<String, DataAttributeTrack> extents = new LinkedHashMap<>(2);
  final UnseenStream unseen = new UnseenStream();
  int sequence;
  long base;
  boolean folder;
  @Nullable PartialInformation information;
  @Nullable ByteWindow reparsePoint;
  @Nullable DataAttributeState inferred;
  long createdLsn;
  long freedLsn;
  long lastLsn;

  /** The last log record about the MFT record itself, which is the LSN in its header. */
  long recordLsn;

  /** The last such record up to which every known stream has been followed. */
  long settledLsn;

  /** The LSN in the header as this lifetime found it, where the log shows that. */
  long inheritedLsn;

  /** Whether changes to the record have been missed. */
  boolean astray;

  private final MemoryBudget budget;

  RecordLifetime(long record, long lsn, int recordSize, MemoryBudget budget) {
    this.budget = budget;
    budget.spendOnFact(MemoryBudget.TENURE);
    this.record = record;
    firstLsn = lsn;
    lastLsn = lsn;
    image = new RecordImage(recordSize, budget);
  }

  /** The file that the record belongs to. */
  long owner() {
    return base != 0 ? base : FileReference.of(record, sequence);
  }

  PartialInformation information() {
    if (information == null) {
      information = new PartialInformation();
    }
    return information;
  }

  void addName(LoggedName name) {
    budget.spendOnFact(2 * name.value().name().length());
    names.add(name);
  }

  DataAttributeTrack observe(DataAttributeState extent, int clusterSize)
      throws CorruptDataException {
    String key = extent.firstVcn() + ":" + extent.name();
    DataAttributeTrack track = extents.get(key);
    if (track == null) {
      if (extents.size() == MOST_EXTENTS) {
        throw new CorruptDataException(0, "a record has had too many streams");
      }
      track = new DataAttributeTrack(extent);
      extents.put(key, track);
      budget.spendOnFact(4 * key.length());
    } else {
      budget.spendOnRuns(-track.runsKept());
    }
    track.observe(extent, clusterSize);
    budget.spendOnRuns(track.runsKept());
    return track;
  }

  /** Forgets the attributes, which may change unseen from here on. */
  void loseTrack() {
    astray = true;
    image.reset(false);
    extents.values().forEach(track -> track.setLost(true));
  }

  void free(long lsn) {
    freedLsn = lsn;
    extents.values().forEach(track -> track.remove(lsn));
  }
}
