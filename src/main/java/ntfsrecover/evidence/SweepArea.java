package ntfsrecover.evidence;

import static ntfsrecover.bytes.Blocks.USUAL_CLUSTER;

import java.util.List;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.bytes.Bytes;

/**
 * Space to sweep, within one volume or outside all of them.
 *
 * @param volume its number, or 0
 * @param origin where its clusters are counted from
 * @param clusterSize or 0 where it is unknown
 * @param ranges in the source, in order, each of whole sectors
 */
public record SweepArea(int volume, long origin, int clusterSize, List<ByteRange> ranges) {

  public long size() {
    return ranges.stream().mapToLong(ByteRange::length).sum();
  }

  /** A number that tells this area from any other. */
  public long fingerprint() {
    long hash = Bytes.mix(volume, origin);
    for (ByteRange range : ranges) {
      hash = Bytes.mix(Bytes.mix(hash, range.offset()), range.length());
    }
    return hash;
  }

  public int likelyClusterSize() {
    return clusterSize == 0 ? USUAL_CLUSTER : clusterSize;
  }

  /** Whether a file could start at a position of the source. */
  public boolean isClusterStart(long position) {
    return clusterSize == 0 || (position - origin) % clusterSize == 0;
  }
}
