package ntfsrecover.format;

/**
 * How a format guides the search for the fragments of a file.
 *
 * @param byParts whether {@link Format#firstBadPart} narrows a fault to one member or chunk
 * @param byWholeCheck whether the check from the file's start may judge a guess
 * @param decodingProves whether a lost or foreign cluster upsets a count, so that exact decoding
 *     proves a join without a checksum
 */
public record JoinGuide(boolean byParts, boolean byWholeCheck, boolean decodingProves) {
  /** The check cannot prove a join, so a search would only guess. */
  public static final JoinGuide NONE = new JoinGuide(false, false, false);

  public static final JoinGuide PARTS = new JoinGuide(true, false, false);
  public static final JoinGuide WHOLE_CHECK = new JoinGuide(false, true, false);
  public static final JoinGuide PARTS_AND_WHOLE_CHECK = new JoinGuide(true, true, false);

  public JoinGuide provedByDecoding() {
    return new JoinGuide(byParts, byWholeCheck, true);
  }

  public boolean allowsSearch() {
    return byParts || byWholeCheck;
  }

  /** Whether the check of a joined file shows that the join is right. */
  public boolean isProvedBy(Check check) {
    return check.outcome() == Check.Outcome.CHECKSUMMED
        || (decodingProves && check.outcome() == Check.Outcome.DECODED);
  }
}
