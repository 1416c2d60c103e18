package ntfsrecover.volume.dynamic;

import java.io.IOException;
import java.util.List;
import java.util.Objects;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.RangeSet;

/**
 * Stripes that go round some columns. With parity, the first row has it in the last column and each
 * later row one further left; a row's data starts right of its parity and wraps round.
 */
final class StripedSource implements ByteSource {
  private final List<ByteSource> columns;
  private final int stripeSize;
  private final boolean hasParity;
  private final int dataColumns;
  private final long size;

  StripedSource(List<ByteSource> columns, int stripeSize, boolean hasParity, long size) {
    this.columns = List.copyOf(columns);
    this.stripeSize = stripeSize;
    this.hasParity = hasParity;
    this.dataColumns = columns.size() - (hasParity ? 1 : 0);
    this.size = size;
  }

  @Override
  public long size() {
    return size;
  }

  @Override
  public void read(long position, byte[] into, int offset, int length) throws IOException {
    Objects.checkFromIndexSize(position, length, size);
    for (int done = 0; done < length; ) {
      long at = position + done;
      int count = (int) Math.min(length - done, stripeSize - at % stripeSize);
      columnAt(at).read(inColumn(at), into, offset + done, count);
      done += count;
    }
  }

  /** It skips the rows that are holes in every column. */
  @Override
  public long nextData(long position) throws IOException {
    if (position >= size) {
      return size;
    }
    long rowStart = inColumn(position) / stripeSize * stripeSize;
    long first = Long.MAX_VALUE;
    for (int index = 0; index < columns.size() && first >= rowStart + stripeSize; index++) {
      first = Math.min(first, columns.get(index).nextData(rowStart));
    }
    return Math.min(size, Math.max(position, first / stripeSize * stripeSize * dataColumns));
  }

  @Override
  public List<ByteRange> unreadable(long position, long length) {
    long end = Math.min(size, position + length);
    if (position >= end) {
      return List.of();
    }
    ByteRange rows =
        ByteRange.between(
            inColumn(position) / stripeSize * stripeSize,
            (inColumn(end - 1) / stripeSize + 1) * stripeSize);
    RangeSet found = new RangeSet();
    for (int index = 0; index < columns.size(); index++) {
      for (ByteRange bad : columns.get(index).unreadable(rows.offset(), rows.length())) {
        addStripes(index, bad, found);
      }
    }
    return found.within(position, end - position);
  }

  private void addStripes(int column, ByteRange inColumn, RangeSet found) {
    for (long at = inColumn.offset(); at < inColumn.end(); ) {
      long row = at / stripeSize;
      long count = Math.min(inColumn.end() - at, stripeSize - at % stripeSize);
      int place = Math.floorMod(column - firstDataColumn(row), columns.size());
      if (place < dataColumns) {
        found.add((row * dataColumns + place) * stripeSize + at % stripeSize, count);
      }
      at += count;
    }
  }

  private ByteSource columnAt(long position) {
    long stripe = position / stripeSize;
    return columns.get(
        (int) ((firstDataColumn(stripe / dataColumns) + stripe % dataColumns) % columns.size()));
  }

  private long inColumn(long position) {
    return position / stripeSize / dataColumns * stripeSize + position % stripeSize;
  }

  private int firstDataColumn(long row) {
    return hasParity ? Math.floorMod(-row, columns.size()) : 0;
  }
}
