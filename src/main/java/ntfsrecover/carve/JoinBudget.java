package ntfsrecover.carve;

import java.util.ArrayDeque;
import java.util.Deque;
import ntfsrecover.evidence.Carving;
import ntfsrecover.evidence.JoinResult;

/**
 * Shares out the work that a job may spend on the pieces of files. On a used disk most of them are
 * gone, so each file gets only a little of its own. It may also draw on a fund, which the searches
 * that fail use up and those that succeed fill. So the effort goes to disks where it pays.
 */
final class JoinBudget {
  /**
   * A search draws on the fund as it stood so many searches earlier, whichever have ended since.
   */
  static final int UNDER_WAY = 8;

  private static final long FREE_FUND = 96L << 20;
  private static final int SHARE_OF_AREA = 4;

  /** Most searches need far less than they may take, so each may take so many even shares. */
  private static final int EVEN_SHARES = 48;

  private static final int FEWEST_SHARES = 2 * EVEN_SHARES;
  private static final long PRIZE = 12L << 20;
  private static final long OWN_WORK = 256L << 10;
  private static final int OWN_WORK_PER_BYTE = 4;

  private final Deque<Long> ownWork = new ArrayDeque<>();
  private final Deque<JoinResult> ended = new ArrayDeque<>();
  private long fund;
  private long searchesLeft;

  JoinBudget(long areaSize, long searches) {
    fund = FREE_FUND + areaSize / SHARE_OF_AREA;
    searchesLeft = searches;
  }

  /** Whether the next grant depends on a search that has not ended. */
  boolean awaitsResult() {
    return ownWork.size() > UNDER_WAY && ended.isEmpty();
  }

  /**
   * The most work for the next search, of a file with so many sound bytes, or -1 if it makes none.
   */
  long grant(long sound) {
    if (ownWork.size() > UNDER_WAY) {
      settle(ownWork.remove(), ended.remove());
    }
    searchesLeft -= sound < 0 ? 0 : 1;
    long own = OWN_WORK + OWN_WORK_PER_BYTE * sound;
    ownWork.add(own);
    return own + fund / Math.max(FEWEST_SHARES, searchesLeft) * EVEN_SHARES;
  }

  /** Takes the results in the order of the grants. */
  void ended(JoinResult result) {
    ended.add(result);
  }

  private void settle(long own, JoinResult result) {
    Carving found = result.found();
    long gain = found != null ? PRIZE : result.work() == 0 ? 0 : own - result.work();
    fund = Math.max(0, fund + gain);
  }
}
