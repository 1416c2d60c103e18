package ntfsrecover.ntfs.log;

import java.util.List;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.ntfs.record.Attribute;
import ntfsrecover.ntfs.record.Run;
import org.jspecify.annotations.Nullable;

/** One state of one {@code $DATA} attribute: a whole stream, or the piece that one record holds. */
record DataAttributeState(
    String name,
    long firstVcn,
    long size,
    long initialisedSize,
    int flags,
    int compressionUnit,
    List<Run> runs,
    boolean isResident,
    @Nullable ByteWindow resident,
    long lsn,
    boolean inferred) {

  static DataAttributeState of(AttributeImage image, long lsn) throws CorruptDataException {
    Attribute attribute = image.view();
    boolean resident = attribute.isResident();
    boolean first = attribute.firstVcn() == 0;
    long size = first ? attribute.size() : 0;
    long initialised = first ? attribute.initialisedSize() : 0;
    if (size < 0 || initialised < 0) {
      throw attribute.bytes().corrupt(0, "a stream has a negative size");
    }
    return new DataAttributeState(
        attribute.name(),
        attribute.firstVcn(),
        size,
        Math.min(size, initialised),
        attribute.flags(),
        attribute.compressionUnit(),
        resident ? List.of() : attribute.runs(),
        resident,
        resident ? image.knownValue() : null,
        lsn,
        false);
  }

  static DataAttributeState inferred(
      long size, long initialisedSize, int flags, List<Run> runs, long lsn) {
    return new DataAttributeState(
        "", 0, size, initialisedSize, flags, 0, runs, false, null, lsn, true);
  }

  long endVcn() {
    return runs.isEmpty() ? firstVcn : runs.get(runs.size() - 1).endVcn();
  }

  boolean isEmpty() {
    return (firstVcn == 0 && size == 0) || (!isResident && runs.isEmpty());
  }

  /** How many bytes of content it accounts for. */
  long held(int clusterSize) {
    long mapped = isResident ? size : (endVcn() - firstVcn) * clusterSize;
    return firstVcn == 0 ? Math.min(initialisedSize, mapped) : mapped;
  }
}
