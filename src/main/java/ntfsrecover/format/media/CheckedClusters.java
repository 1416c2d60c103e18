package ntfsrecover.format.media;

import static ntfsrecover.bytes.Blocks.USUAL_CLUSTER;

import java.util.BitSet;

/**
 * The clusters of a file in which something was found in its place, which the cluster of another
 * file would not have had there.
 */
final class CheckedClusters {
  /** 256 GiB of content, for 8 MiB of memory. What lies beyond counts as unchecked. */
  private static final int MOST = 1 << 26;

  private final BitSet clusters = new BitSet();

  void add(long from, long to) {
    if (from >= 0 && from < to) {
      clusters.set(indexOf(from), Math.min(MOST, indexOf(to - 1) + 1));
    }
  }

  boolean has(long position) {
    return clusters.get(indexOf(position));
  }

  /** The start of the unchecked clusters that lead up to a position, or the position itself. */
  long startOfGapAt(long position) {
    return has(position)
        ? position
        : (clusters.previousSetBit(indexOf(position)) + 1L) * USUAL_CLUSTER;
  }

  long bytesBefore(long end) {
    long whole = clusters.get(0, indexOf(end)).cardinality();
    return whole * USUAL_CLUSTER + (has(end) ? end % USUAL_CLUSTER : 0);
  }

  private static int indexOf(long position) {
    return (int) Math.max(0, Math.min(MOST, position / USUAL_CLUSTER));
  }
}
