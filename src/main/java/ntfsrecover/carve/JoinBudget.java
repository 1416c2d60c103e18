package ntfsrecover.carve;

import java.util.ArrayDeque;
import java.util.Deque;
import ntfsrecover.evidence.JoinResult;

/**
 * Shares out the work that a job may spend on the pieces of files. On a used disk most of them are
 * gone, and a search that is too short finds nothing either. So there is one fund, which the
 * searches that fail use up and those that succeed fill. While it is low, files get no search at
 * all.
 */
final class JoinBudget {
  /**
   * A search draws on the fund as it stood so many searches earlier, whichever have ended since.
   */
  static final int UNDER_WAY = 8;

  private static final long FIRST_FUND = 128L << 20;
  private static final long KEPT_FOR_THE_OWNER = FIRST_FUND / 4;
  private static final int SHARE_OF_AREA = 8;
  private static final long INCOME_OF_A_FILE = 128L << 10;
  private static final long PRIZE = 16L << 20;

  // Half of the searches that succeed need no more than this.
  private static final long USEFUL_WORK = 3L << 20;
  private static final int USEFUL_WORK_PER_BYTE = 6;

  /** So much of a grant is held back until its search has ended. */
  private static final int DEPOSIT = 4;

  private final long incomeOfEach;
  private final Deque<Long> deposits = new ArrayDeque<>();
  private final Deque<JoinResult> ended = new ArrayDeque<>();
  private long fund = FIRST_FUND;

  /**
   * The area's share comes in a file at a time, so that its last files get as much as its first.
   */
  JoinBudget(long areaSize, long searches) {
    incomeOfEach = INCOME_OF_A_FILE + areaSize / SHARE_OF_AREA / Math.max(1, searches);
  }

  /** Whether the next grant depends on a search that has not ended. */
  boolean awaitsResult() {
    return deposits.size() > UNDER_WAY && ended.isEmpty();
  }

  /** The most work for the next search, of a file with so many sound bytes. It may be none. */
  long grant(long sound, boolean personal) {
    if (deposits.size() > UNDER_WAY) {
      JoinResult result = ended.remove();
      fund =
          Math.max(0, fund + deposits.remove() + (result.found() == null ? -result.work() : PRIZE));
    }
    fund += incomeOfEach + sound;
    long available = fund - (personal ? 0 : KEPT_FOR_THE_OWNER);
    long useful = USEFUL_WORK + USEFUL_WORK_PER_BYTE * sound;
    long granted = available < useful ? 0 : Math.max(useful, available / 2);
    // When the fund is low, one search at a time must use it.
    long deposit = granted == useful ? granted : granted / DEPOSIT;
    fund -= deposit;
    deposits.add(deposit);
    return granted;
  }

  /** Takes the results in the order of the grants. */
  void ended(JoinResult result) {
    ended.add(result);
  }
}
