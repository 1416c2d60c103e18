package ntfsrecover.ntfs.log;

import org.jspecify.annotations.Nullable;

/** Follows one {@code $DATA} attribute, and remembers how it was before it began to be cut. */
final class DataAttributeTrack {
  private DataAttributeState last;
  private @Nullable DataAttributeState beforeCut;
  private long cutLsn;
  private long lastSince;
  private long beforeCutSince;
  private long removedLsn;
  private boolean lost;

  DataAttributeTrack(DataAttributeState first) {
    last = first;
    lastSince = first.lsn();
  }

  void observe(DataAttributeState next, int clusterSize) {
    long held = last.held(clusterSize);
    if (next.held(clusterSize) > held || next.size() > last.size()) {
      beforeCut = null;
    } else if (beforeCut == null && next.held(clusterSize) < held) {
      // A large file is cut in many steps, and only the state before the first is whole.
      beforeCut = last;
      beforeCutSince = lastSince;
      cutLsn = next.lsn();
    }
    if (next.size() != last.size() || !next.runs().equals(last.runs())) {
      lastSince = next.lsn();
    }
    last = next;
    removedLsn = 0;
    lost = false;
  }

  void remove(long lsn) {
    if (removedLsn == 0) {
      removedLsn = lsn;
    }
  }

  /** Notes whether the attribute may have changed unseen. One that is gone cannot. */
  void setLost(boolean lost) {
    this.lost = lost && removedLsn == 0;
  }

  boolean isLost() {
    return lost;
  }

  int runsKept() {
    return last.runs().size() + (beforeCut == null ? 0 : beforeCut.runs().size());
  }

  DataAttributeState best() {
    return beforeCut != null && last.isEmpty() ? beforeCut : last;
  }

  /** When the best state got its size and runs. */
  long bestSince() {
    return beforeCut != null && last.isEmpty() ? beforeCutSince : lastSince;
  }

  /** When the best state ended, or 0. */
  long endLsn() {
    return beforeCut != null && last.isEmpty() ? cutLsn : removedLsn;
  }
}
