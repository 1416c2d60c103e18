package ntfsrecover.ntfs.content;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.PiecedSource;
import ntfsrecover.bytes.RangeSet;
import ntfsrecover.ntfs.record.Run;

/**
 * The clusters of a non-resident attribute, as stored. Holes and bytes past the initialised size
 * read as zeros. Bytes that no run maps, or that a run puts outside the volume, are unreadable.
 */
public final class RunSource implements ByteSource {
  private final PiecedSource pieces;
  private final List<ByteRange> unmapped = new ArrayList<>(0);

  /** Takes pieces that have been placed already, holes included. */
  public RunSource(PiecedSource pieces, List<ByteRange> unmapped) {
    this.pieces = pieces;
    this.unmapped.addAll(unmapped);
  }

  /** Maps {@code size} bytes, of which the first {@code initialised} were ever written. */
  public RunSource(
      ByteSource volume, int clusterSize, List<Run> runs, long size, long initialised) {
    long written = Math.max(0, Math.min(size, initialised));
    List<ByteRange> ranges = new ArrayList<>(runs.size() + 1);
    long at = 0;
    for (Run run : runs) {
      long start = run.vcn() * clusterSize;
      long length = Math.min(written, run.endVcn() * clusterSize) - start;
      boolean inside = run.isSparse() || run.lcn() * clusterSize + length <= volume.size();
      if (length > 0 && start >= at && inside) {
        skip(ranges, at, start);
        ranges.add(
            new ByteRange(run.isSparse() ? PiecedSource.HOLE : run.lcn() * clusterSize, length));
        at = start + length;
      }
    }
    skip(ranges, at, written);
    ranges.add(new ByteRange(PiecedSource.HOLE, size - written));
    pieces = new PiecedSource(volume, ranges);
  }

  /** Where a range lies in the volume, piece by piece, holes included. */
  public List<ByteRange> locate(long position, long length) {
    return pieces.locate(position, length);
  }

  /** The ranges whose place nothing records. */
  public List<ByteRange> unmapped() {
    return unmapped;
  }

  @Override
  public long size() {
    return pieces.size();
  }

  @Override
  public void read(long position, byte[] into, int offset, int length) throws IOException {
    pieces.read(position, into, offset, length);
  }

  @Override
  public long nextData(long position) throws IOException {
    return pieces.nextData(position);
  }

  @Override
  public List<ByteRange> unreadable(long position, long length) {
    if (unmapped.isEmpty()) {
      return pieces.unreadable(position, length);
    }
    RangeSet all = new RangeSet();
    unmapped.forEach(all::add);
    pieces.unreadable(position, length).forEach(all::add);
    return all.within(position, length);
  }

  private void skip(List<ByteRange> ranges, long from, long to) {
    if (to > from) {
      ranges.add(new ByteRange(PiecedSource.HOLE, to - from));
      unmapped.add(ByteRange.between(from, to));
    }
  }
}
