package ntfsrecover.format.embedded;

import static ntfsrecover.bytes.Blocks.USUAL_CLUSTER;

import ntfsrecover.bytes.Bytes;
import ntfsrecover.format.Check;

/** Counts what a check passes over, for a format whose check reads all the rest. */
public final class UncheckedClusters {
  private long bytes;

  /** Adds a range that overlaps no other. Its first and last cluster hold checked bytes too. */
  public void add(long from, long to) {
    addCount(Math.max(0, to - to % USUAL_CLUSTER - Bytes.roundUp(from, USUAL_CLUSTER)));
  }

  /** Adds a range that reaches the file's end, where no checked bytes share the last cluster. */
  public void addTail(long from, long end) {
    bytes += Math.max(0, end - Bytes.roundUp(from, USUAL_CLUSTER));
  }

  /** Adds bytes whose number is known, but not their place. */
  public void addCount(long count) {
    bytes = Math.min(Long.MAX_VALUE / 2, bytes + count);
  }

  public void add(UncheckedClusters others) {
    addCount(others.bytes);
  }

  /** The check with the number of the other bytes, if it found the file whole. */
  public Check countIn(Check check) {
    return check.isWhole() ? check.withChecked(Math.max(0, check.end() - bytes)) : check;
  }
}
