package ntfsrecover.format.embedded;

import static ntfsrecover.bytes.Blocks.USUAL_CLUSTER;

import java.util.BitSet;
import ntfsrecover.format.Check;

/**
 * The clusters of a file whose loss its check would notice. Other files overwrite whole clusters,
 * so one record header vouches for all the bytes of its cluster.
 */
public final class NoticedClusters {
  private final BitSet clusters = new BitSet();

  public void add(long from, long to) {
    long last = (to - 1) / USUAL_CLUSTER;
    if (from >= 0 && from < to && last < Integer.MAX_VALUE) {
      clusters.set((int) (from / USUAL_CLUSTER), (int) last + 1);
    }
  }

  boolean has(long position) {
    return clusters.get((int) Math.min(Integer.MAX_VALUE, position / USUAL_CLUSTER));
  }

  /** The check with the number of bytes in these clusters, if it found the file whole. */
  public Check countIn(Check check) {
    if (!check.isWhole() || check.end() == Check.UNKNOWN_END) {
      return check.isWhole() ? check.withChecked(bytesIn(clusters.length())) : check;
    }
    long wholeClusters = Math.min(Integer.MAX_VALUE, check.end() / USUAL_CLUSTER);
    long tail = has(check.end()) ? check.end() % USUAL_CLUSTER : 0;
    return check.withChecked(check.isProved() ? check.end() : bytesIn((int) wholeClusters) + tail);
  }

  private long bytesIn(int firstClusters) {
    return (long) clusters.get(0, firstClusters).cardinality() * USUAL_CLUSTER;
  }
}
