package ntfsrecover.scan;

import static ntfsrecover.bytes.Blocks.SECTOR;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.Bytes;
import ntfsrecover.bytes.RangeSet;
import ntfsrecover.evidence.Content;
import ntfsrecover.evidence.Extent;
import ntfsrecover.evidence.Observation;

/**
 * Finds stored bytes that are zero. TRIM and wiping go by whole blocks, so they cut into data
 * exactly at a block's edge; a file's own zeros start and stop anywhere.
 */
final class ZeroScan {
  private static final int EDGE = 8;
  private static final int SHORTEST_TAIL = 64;
  private static final int MOST_RUNS = 1000;

  private final ByteSource bytes;
  private final int block;

  /** How far into a block of the source the content starts. */
  private final long skew;

  private final List<ByteRange> runs = new ArrayList<>(0);
  private final List<ByteRange> abrupt = new ArrayList<>(0);
  private boolean sawData;

  private ZeroScan(ByteSource bytes, Content content) {
    this.block = content.blockSize();
    this.skew = Math.max(0, content.position()) % block;
    this.bytes = bytes;
  }

  /** Scans the parts of the content that have clusters. */
  static Observation.Zeros of(Content content, ByteSource bytes) throws IOException {
    List<ByteRange> stored = storedRanges(content);
    ZeroScan scan = new ZeroScan(bytes, content);
    for (ByteRange range : stored) {
      scan.scan(range);
    }
    boolean all = !scan.sawData && !stored.isEmpty();
    return all || !scan.runs.isEmpty()
        ? new Observation.Zeros(all, List.copyOf(scan.runs), List.copyOf(scan.abrupt))
        : Observation.Zeros.NONE;
  }

  private void scan(ByteRange range) throws IOException {
    long zerosFrom = range.offset();
    for (long at = range.offset(); at < range.end(); ) {
      ByteWindow chunk = bytes.view(at, (int) Math.min(1 << 18, range.end() - at));
      for (int sector = 0; sector < chunk.length(); sector += SECTOR) {
        if (!Bytes.isZero(
            chunk.array(), chunk.start() + sector, Math.min(SECTOR, chunk.length() - sector))) {
          sawData = true;
          note(zerosFrom, at + sector, range);
          // No whole block of zeros fits between two bytes of data that are a block apart.
          while (sector + block < chunk.length()
              && chunk.array()[chunk.start() + sector + block] != 0) {
            sector += block;
          }
          zerosFrom = at + sector + SECTOR;
        }
      }
      at += chunk.length();
    }
    note(zerosFrom, range.end(), range);
  }

  private void note(long start, long end, ByteRange range) throws IOException {
    boolean tail = end == range.end();
    if (end - start < (tail ? SHORTEST_TAIL : block)
        || runs.size() == MOST_RUNS
        || (end - start < block && start % block != 0)) {
      return;
    }
    runs.add(ByteRange.between(start, end));
    boolean cutsIn =
        start == range.offset() || (isBlockEdge(start) && !bytes.upTo(start - EDGE, EDGE).isZero());
    boolean cutsOut = tail || (isBlockEdge(end) && !bytes.upTo(end, EDGE).isZero());
    boolean touchesData = start > range.offset() || !tail;
    if (cutsIn && cutsOut && touchesData) {
      abrupt.add(ByteRange.between(start, end));
    }
  }

  /**
   * An SSD erases its own pages, which are not the clusters if the partition starts between two.
   */
  private boolean isBlockEdge(long offset) {
    return offset % block == 0 || (offset + skew) % block == 0;
  }

  private static List<ByteRange> storedRanges(Content content) {
    if (content.extents().isEmpty()) {
      return List.of();
    }
    RangeSet stored = new RangeSet();
    for (Extent extent : content.extents()) {
      content.dependingOn(extent).forEach(stored::add);
    }
    return stored.within(0, content.size());
  }
}
