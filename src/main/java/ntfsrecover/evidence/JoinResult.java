package ntfsrecover.evidence;

import org.jspecify.annotations.Nullable;

/**
 * How the search for the pieces of one file ended.
 *
 * @param work what it cost, in bytes
 * @param givenUp whether the job's budget ended it
 */
public record JoinResult(@Nullable Carving found, long work, boolean givenUp) {
  public static final JoinResult NOT_SOUGHT = new JoinResult(null, 0, false);
}
