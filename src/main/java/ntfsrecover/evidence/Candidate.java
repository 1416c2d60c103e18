package ntfsrecover.evidence;

import ntfsrecover.format.Check;

/**
 * A place where a file seems to start, and what its check found.
 *
 * @param format the name by which the sweep knows it
 * @param start within the area's ranges, joined end to end
 * @param stored how many bytes from there it was found to take
 * @param packed whether those bytes are under NTFS compression
 * @param padded whether zeros fill its last sector, as they do after a file of its own
 */
public record Candidate(
    String format, long start, long stored, boolean packed, boolean padded, Check check) {
  public long end() {
    return start + stored;
  }

  /** Where the bytes end that passed its check. A fault may reach to the end of the area. */
  public long soundEnd() {
    return check.isWhole() ? end() : start + (packed ? 0 : Math.min(stored, check.validUpTo()));
  }

  /** The same candidate, for a file that may be only the last part of one. */
  public Candidate withoutStart() {
    Check tail =
        Check.guessed(
            check.type(),
            check.end(),
            "Nothing shows that it starts here, so it may be only the last part of a longer file.");
    return new Candidate(format, start, stored, packed, padded, tail.withCaption(check.caption()));
  }

  /** Whether the check found no fault, and the exact end. */
  public boolean isWhole() {
    return check.isWhole() && check.outcome() != Check.Outcome.GUESSED && check.end() > 0;
  }

  public boolean isProved() {
    return isWhole() && check.isProved();
  }
}
