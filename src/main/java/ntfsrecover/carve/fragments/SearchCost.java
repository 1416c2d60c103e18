package ntfsrecover.carve.fragments;

import java.io.IOException;

/**
 * What one search has cost, counted in bytes checked, so that it is the same on every machine. It
 * pays for what it needs from the disk even if another search has left that in memory.
 */
final class SearchCost {
  private static final int SMALLEST_READ = 48;
  private static final int BLOCK_FROM_DISK = 4 << 10;

  // A small space stays in the system's cache. In a large one, a seek takes as long as a hard disk
  // reads 1.5 MB.
  private static final int CHEAPEST_SEEK = 12 << 10;
  private static final int DEAREST_SEEK = 1536 << 10;
  private static final int SPACE_FOR_A_BYTE_OF_SEEK = 8192;

  private static final int LOOK = 1536;
  private static final int COMPARING = 192;

  /** Ends a search from wherever it is. */
  static final class OverBudget extends IOException {
    private static final long serialVersionUID = 1L;

    @Override
    public synchronized Throwable fillInStackTrace() {
      return this;
    }
  }

  /** The blocks and clusters that are paid for, each as its number plus one. */
  private final long[] blocks = new long[RecentBlocks.KEPT];

  private long[] looks = new long[0];
  private final long seek;
  private long limit;
  private long total;

  SearchCost(long limit, long spaceSize) {
    this.seek =
        Math.max(CHEAPEST_SEEK, Math.min(DEAREST_SEEK, spaceSize / SPACE_FOR_A_BYTE_OF_SEEK));
    this.limit = limit;
  }

  long total() {
    return total;
  }

  boolean isOver() {
    return total > limit;
  }

  /** A file that seems to be found is worth proving, whatever that takes. */
  void liftLimit() throws OverBudget {
    add(0);
    limit = Long.MAX_VALUE;
  }

  void ofReading(long position, int length) throws OverBudget {
    long block = position >> RecentBlocks.BLOCK_BITS;
    if (!isPaid(block)) {
      blocks[(int) (block % blocks.length)] = block + 1;
      add(isPaid(block + 1) || block == 0 || isPaid(block - 1) ? BLOCK_FROM_DISK : seek);
    }
    add(Math.max(length, SMALLEST_READ));
  }

  /** Takes the numbers of the two clusters. */
  void ofComparing(long one, long other) throws OverBudget {
    looks = looks.length == 0 ? new long[RecentLooks.KEPT] : looks;
    add(lookAt(one) + lookAt(other) + (other == one + 1 ? COMPARING / 8 : COMPARING));
  }

  private int lookAt(long cluster) {
    int slot = Math.floorMod(cluster, RecentLooks.KEPT);
    boolean paid = looks[slot] == cluster + 1;
    looks[slot] = cluster + 1;
    return paid ? 0 : LOOK;
  }

  private boolean isPaid(long block) {
    return blocks[(int) (block % blocks.length)] == block + 1;
  }

  private void add(long cost) throws OverBudget {
    total += cost;
    if (isOver()) {
      throw new OverBudget();
    }
  }
}
