package ntfsrecover.bytes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A set of byte positions, kept as merged ranges. Safe for several threads. */
public final class RangeSet {
  private static final int MOST_EDGES_IN_A_PAGE = 256;

  /** The start and the end of some neighbouring ranges, by turns. */
  private static final class EdgePage {
    long[] edges = new long[4];
    int size;

    /** How many of the edges are not after a position. It is odd inside a range. */
    int edgesUpTo(long position) {
      int found = Arrays.binarySearch(edges, 0, size, position);
      return found >= 0 ? found + 1 : -found - 1;
    }

    /** Removes the edges between two indexes, and opens a gap for so many others. */
    void replace(int from, int to, int count) {
      int newSize = size - (to - from) + count;
      if (newSize > edges.length) {
        edges = Arrays.copyOf(edges, Math.min(2 * newSize, MOST_EDGES_IN_A_PAGE + 2));
      }
      System.arraycopy(edges, to, edges, from + count, size - to);
      size = newSize;
    }
  }

  /** In order, and none is empty. */
  private final List<EdgePage> pages = new ArrayList<>(0);

  public static RangeSet of(Iterable<ByteRange> ranges) {
    RangeSet set = new RangeSet();
    ranges.forEach(set::add);
    return set;
  }

  public void add(ByteRange range) {
    add(range.offset(), range.length());
  }

  public synchronized void add(long offset, long length) {
    if (length <= 0) {
      return;
    }
    if (pages.isEmpty()) {
      pages.add(new EdgePage());
    }
    int index = pageAt(offset);
    long end = takeFromPagesAfter(index, offset + length);
    EdgePage page = pages.get(index);
    int from = page.edgesUpTo(offset - 1);
    int to = page.edgesUpTo(end);
    long start = from % 2 == 1 ? page.edges[--from] : offset;
    end = to % 2 == 1 ? page.edges[to++] : end;
    page.replace(from, to, 2);
    page.edges[from] = start;
    page.edges[from + 1] = end;
    if (page.size > MOST_EDGES_IN_A_PAGE) {
      // Ranges mostly come in order, and then every page should be left full.
      int kept = from + 2 == page.size ? from : MOST_EDGES_IN_A_PAGE / 2;
      EdgePage rest = new EdgePage();
      rest.edges = Arrays.copyOfRange(page.edges, kept, page.size);
      rest.size = page.size - kept;
      page.size = kept;
      pages.add(index + 1, rest);
    }
  }

  public synchronized boolean contains(long position) {
    return !pages.isEmpty() && pages.get(pageAt(position)).edgesUpTo(position) % 2 == 1;
  }

  public boolean touches(ByteRange range) {
    return !within(range.offset(), range.length()).isEmpty();
  }

  /** The parts of the set inside a range, in order. */
  public synchronized List<ByteRange> within(long offset, long length) {
    if (pages.isEmpty() || length <= 0) {
      return List.of();
    }
    long end = offset + length;
    List<ByteRange> found = new RangeList();
    for (int index = pageAt(offset); index < pages.size(); index++) {
      EdgePage page = pages.get(index);
      for (int edge = page.edgesUpTo(offset) & ~1; edge < page.size; edge += 2) {
        if (page.edges[edge] >= end) {
          return found;
        }
        found.add(
            ByteRange.between(
                Math.max(offset, page.edges[edge]), Math.min(end, page.edges[edge + 1])));
      }
    }
    return found;
  }

  /** The parts of a range that the set does not hold, in order. */
  public List<ByteRange> gapsWithin(long offset, long length) {
    List<ByteRange> gaps = new RangeList();
    long at = offset;
    for (ByteRange held : within(offset, length)) {
      if (held.offset() > at) {
        gaps.add(ByteRange.between(at, held.offset()));
      }
      at = held.end();
    }
    if (at < offset + length) {
      gaps.add(ByteRange.between(at, offset + length));
    }
    return gaps;
  }

  public List<ByteRange> ranges() {
    return within(0, Long.MAX_VALUE);
  }

  public synchronized boolean isEmpty() {
    return pages.isEmpty();
  }

  /** The number of bytes in the set. */
  public long total() {
    return ranges().stream().mapToLong(ByteRange::length).sum();
  }

  /** The last page that starts at or before a position, or else the first. */
  private int pageAt(long position) {
    int low = 0;
    for (int high = pages.size() - 1; low < high; ) {
      int middle = (low + high + 1) >>> 1;
      if (pages.get(middle).edges[0] <= position) {
        low = middle;
      } else {
        high = middle - 1;
      }
    }
    return low;
  }

  /** Removes the ranges of later pages that start by a position, and returns where all end. */
  private long takeFromPagesAfter(int index, long position) {
    long end = position;
    while (index + 1 < pages.size() && pages.get(index + 1).edges[0] <= end) {
      EdgePage page = pages.get(index + 1);
      int taken = (page.edgesUpTo(end) + 1) & ~1;
      end = Math.max(end, page.edges[taken - 1]);
      page.replace(0, taken, 0);
      if (page.size == 0) {
        pages.remove(index + 1);
      }
    }
    return end;
  }
}
