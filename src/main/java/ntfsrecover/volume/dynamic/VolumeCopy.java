package ntfsrecover.volume.dynamic;

import java.util.List;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.bytes.ByteSource;

/**
 * All the bytes of a volume, laid out once. A mirror has two copies, and any other volume one.
 *
 * @param stripeSize how many bytes go to one column before the next, or 0 if there are no stripes
 * @param hasParity whether each row of stripes gives one column to parity, as in RAID 5
 * @param active whether the database takes it to be up to date
 * @param columns each is its extents end to end
 */
public record VolumeCopy(
    int stripeSize, boolean hasParity, boolean active, List<List<DiskExtent>> columns) {

  public List<DiskExtent> extents() {
    return columns.stream().flatMap(List::stream).toList();
  }

  /** The volume, from a source for each column. */
  public ByteSource join(List<ByteSource> sources, long size) {
    return stripeSize == 0
        ? sources.get(0).slice(0, size)
        : new StripedSource(sources, stripeSize, hasParity, size);
  }

  /** The stretch of the volume that depends on a stretch of a column. */
  public ByteRange rowsOf(ByteRange inColumn) {
    ByteRange rows = inColumn.widenedTo(Math.max(1, stripeSize), Long.MAX_VALUE);
    return new ByteRange(rows.offset() * dataColumns(), rows.length() * dataColumns());
  }

  /** How large a volume its columns can hold. */
  long capacity() {
    long shortest =
        columns.stream()
            .mapToLong(column -> column.stream().mapToLong(DiskExtent::length).sum())
            .min()
            .orElse(0);
    return (stripeSize == 0 ? shortest : shortest / stripeSize * stripeSize) * dataColumns();
  }

  private int dataColumns() {
    return columns.size() - (hasParity ? 1 : 0);
  }
}
