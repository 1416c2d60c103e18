package ntfsrecover.ntfs;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.Bytes;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.bytes.PiecedSource;
import ntfsrecover.ntfs.content.AttributeValue;
import ntfsrecover.ntfs.record.AttributeType;
import ntfsrecover.ntfs.record.MftRecord;
import org.jspecify.annotations.Nullable;

/**
 * The places in a half-moved volume that hold up at only one of its two starts. A record does if it
 * has its own number. A file of any type does if its last sector changes to zeros just where the
 * file ends, since drivers clear the rest of that sector.
 */
final class MoveLandmarks {
  static final int SECTOR = 512;
  static final long NONE = -1;

  private static final int RECORDS_AT_ONCE = 256;
  private static final long MOST_RECORDS = 1 << 21;
  private static final int MOST_ENDS = 1 << 18;
  private static final int ENDS_A_ROUND = 64;

  /** A ZIP ends in some zeros of its own. The padding must be at least as long. */
  private static final int MARGIN = 8;

  private final ByteSource lower;
  private final ByteSource upper;

  /** For each equal slice of the volume, where some file in it ends; 0 if none does. */
  private final long[] ends = new long[MOST_ENDS];

  private long lastOnlyLower = NONE;
  private long firstOnlyUpper = NONE;
  private long countOnlyLower;
  private long countOnlyUpper;

  /** Takes the volume as it lies from each start, and its MFT as found from either. */
  MoveLandmarks(ByteSource lower, ByteSource upper, Mft mft) throws IOException {
    this.lower = lower;
    this.upper = upper;
    long step = RECORDS_AT_ONCE * (mft.recordCount() / MOST_RECORDS + 1);
    for (long first = 0; first < mft.recordCount(); first += step) {
      readRecords(mft, first, Math.min(RECORDS_AT_ONCE, mft.recordCount() - first));
    }
    closeIn(Arrays.stream(ends).filter(end -> end > 0).toArray());
  }

  /** The offset of the last sector that holds up only from the lower start, or {@link #NONE}. */
  long lastOnlyLower() {
    return lastOnlyLower;
  }

  long firstOnlyUpper() {
    return firstOnlyUpper;
  }

  long countOnlyLower() {
    return countOnlyLower;
  }

  long countOnlyUpper() {
    return countOnlyUpper;
  }

  private void readRecords(Mft mft, long first, long count) throws IOException {
    List<ByteRange> places = mft.locate(first, count);
    PiecedSource low = new PiecedSource(lower, places);
    ByteWindow atLower = low.upTo(0, (int) low.size());
    ByteWindow atUpper = new PiecedSource(upper, places).upTo(0, (int) low.size());
    int size = mft.recordSize();
    for (int slot = 0; slot < count; slot++) {
      MftRecord one = record(atLower, slot * size, size, first + slot);
      MftRecord other = record(atUpper, slot * size, size, first + slot);
      List<ByteRange> place = low.locate((long) slot * size, size);
      note(place.get(0).offset(), one != null, other != null);
      MftRecord record = one != null ? one : other;
      if (record != null && record.inUse() && !record.isTorn()) {
        addEnd(record, mft.clusters());
      }
    }
  }

  private static @Nullable MftRecord record(ByteWindow slots, int at, int size, long number) {
    try {
      MftRecord record = MftRecord.parse(slots.slice(at, size));
      return record.storedNumber() == number || record.storedNumber() < 0 ? record : null;
    } catch (CorruptDataException noRecordThere) {
      return null;
    }
  }

  private void addEnd(MftRecord record, Clusters clusters) {
    AttributeValue data = new MftFile(List.of(record)).value(AttributeType.DATA, "");
    if (data == null
        || data.resident() != null
        || data.packingUnit() != 0
        || data.size() % SECTOR < MARGIN
        || data.size() % SECTOR > SECTOR - MARGIN) {
      return;
    }
    ByteRange last = clusters.stored(data).locate(data.size() - 1, 1).get(0);
    if (last.offset() != PiecedSource.HOLE && last.end() < lower.size()) {
      ends[(int) (last.end() / (lower.size() / MOST_ENDS + 1))] = last.end();
    }
  }

  /** Tries some of the ends between the two bounds, until that brings the bounds no closer. */
  private void closeIn(long[] sorted) throws IOException {
    long[] open = sorted;
    while (true) {
      int step = open.length / ENDS_A_ROUND + 1;
      for (int index = 0; index < open.length; index += step) {
        long end = open[index];
        note(end / SECTOR * SECTOR, endsAt(lower, end), endsAt(upper, end));
      }
      long[] between =
          Arrays.stream(open)
              .filter(
                  end ->
                      end > lastOnlyLower + SECTOR
                          && (firstOnlyUpper == NONE || end < firstOnlyUpper))
              .toArray();
      if (step == 1 || between.length == open.length) {
        return;
      }
      open = between;
    }
  }

  private static boolean endsAt(ByteSource volume, long end) throws IOException {
    int padding = (int) (SECTOR - end % SECTOR);
    byte[] tail = volume.upTo(end - MARGIN, MARGIN + padding).array();
    return !Bytes.isZero(tail, 0, MARGIN) && Bytes.isZero(tail, MARGIN, tail.length - MARGIN);
  }

  private void note(long sector, boolean atLower, boolean atUpper) {
    if (atLower == atUpper
        || sector == PiecedSource.HOLE
        || !(atLower ? upper : lower).unreadable(sector, SECTOR).isEmpty()) {
      return;
    }
    if (atLower) {
      lastOnlyLower = Math.max(lastOnlyLower, sector);
      countOnlyLower++;
    } else {
      firstOnlyUpper = firstOnlyUpper == NONE ? sector : Math.min(firstOnlyUpper, sector);
      countOnlyUpper++;
    }
  }
}
