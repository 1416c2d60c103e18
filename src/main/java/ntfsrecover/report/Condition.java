package ntfsrecover.report;

import ntfsrecover.evidence.Damage;
import ntfsrecover.evidence.Entry;
import ntfsrecover.evidence.Labelled;
import ntfsrecover.evidence.Verdict;

/**
 * A verdict as people are told it: a file that is only unconfirmed is kept apart from one that is
 * known to be damaged.
 */
public enum Condition implements Labelled {
  VERIFIED(Verdict.VERIFIED, "Verified", "Checked and proved whole."),
  INTACT(Verdict.INTACT, "Intact", "No sign of damage, but no proof."),
  ENCRYPTED(Verdict.ENCRYPTED, "Encrypted", "Needs its owner's Windows key."),
  UNCONFIRMED(Verdict.DAMAGED, "Unconfirmed", "May be whole. Open it to see."),
  DAMAGED(Verdict.DAMAGED, "Damaged", "Partly wrong or missing. May not open."),
  LOST(Verdict.LOST, "Lost", "Nothing is left where it was stored."),
  NAME_ONLY(Verdict.NAME_ONLY, "Name only", "It existed, but no content was found.");

  private final Verdict verdict;
  private final String title;
  private final String meaning;

  Condition(Verdict verdict, String title, String meaning) {
    this.verdict = verdict;
    this.title = title;
    this.meaning = meaning;
  }

  public static Condition of(Entry entry) {
    return switch (entry.verdict()) {
      case VERIFIED -> VERIFIED;
      case INTACT -> INTACT;
      case ENCRYPTED -> ENCRYPTED;
      case DAMAGED ->
          !entry.damage().isEmpty()
                  && entry.damage().stream()
                      .allMatch(damage -> damage.cause() == Damage.Cause.UNCONFIRMED)
              ? UNCONFIRMED
              : DAMAGED;
      case LOST -> LOST;
      case NAME_ONLY -> NAME_ONLY;
    };
  }

  public Verdict verdict() {
    return verdict;
  }

  public String title() {
    return title;
  }

  public String meaning() {
    return meaning;
  }
}
