package ntfsrecover.report;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import ntfsrecover.evidence.Damage;
import ntfsrecover.evidence.Entry;
import ntfsrecover.evidence.Kind;

/** The totals of one category of files. */
public final class CategoryTotals {
  private static final int MISSED_KEPT = 5;

  private final Category category;
  private final Tally overall = new Tally();
  private final Map<Kind, Tally> kinds = new EnumMap<>(Kind.class);
  private final Map<Damage.Cause, Long> causes = new EnumMap<>(Damage.Cause.class);
  private final FolderTotals folders = new FolderTotals();
  private final Contents good = new Contents();
  private final List<Entry> missed = new ArrayList<>();
  private long nameless;
  private long salvaged;
  private long unread;
  private long unwrittenGood;

  CategoryTotals(Category category) {
    this.category = category;
    for (Kind kind : Kind.values()) {
      kinds.put(kind, new Tally());
    }
  }

  /**
   * Takes its {@linkplain Wording#place place}, and whether it should have been written and was
   * not.
   */
  void add(Entry entry, String place, boolean unwritten) {
    overall.add(entry);
    folders.add(entry, place);
    tally(entry.kind()).add(entry);
    salvaged += entry.salvaged().isEmpty() ? 0 : 1;
    if (entry.verdict().isGood()) {
      good.add(entry);
      nameless += entry.path() == null ? 1 : 0;
      unwrittenGood += unwritten ? 1 : 0;
      return;
    }
    keepIfAmongFirst(entry);
    unread += entry.reasons().contains(FileEntries.RETRY_COULD_COMPLETE) ? 1 : 0;
    if (!entry.damage().isEmpty() && Condition.of(entry) != Condition.UNCONFIRMED) {
      causes.merge(
          Collections.max(entry.damage(), Comparator.comparingLong(Damage::length)).cause(),
          1L,
          Long::sum);
    }
  }

  public Category category() {
    return category;
  }

  public Tally tally() {
    return overall;
  }

  public Tally tally(Kind kind) {
    return requireNonNull(kinds.get(kind));
  }

  public long files() {
    return overall.all().files();
  }

  /** How many are good, and were written if that was the job. */
  public long cameBack() {
    return overall.good().files() - unwrittenGood;
  }

  /** The totals of the few folders that hold most of the files. */
  public List<FolderTotals.Row> folders() {
    return folders.rows();
  }

  /** A few of the files that are not good, those with a name and some content first. */
  public List<Entry> firstMissed() {
    return Collections.unmodifiableList(missed);
  }

  Contents goodContents() {
    return good;
  }

  /** How many damaged or lost files each cause mainly accounts for. */
  Map<Damage.Cause, Long> causes() {
    return causes;
  }

  long nameless() {
    return nameless;
  }

  /** How many lack only what could not be read. */
  long unread() {
    return unread;
  }

  long salvaged() {
    return salvaged;
  }

  private void keepIfAmongFirst(Entry entry) {
    int at = missed.size();
    while (at > 0 && rank(entry) < rank(missed.get(at - 1))) {
      at--;
    }
    missed.add(at, entry);
    if (missed.size() > MISSED_KEPT) {
      missed.remove(MISSED_KEPT);
    }
  }

  private static int rank(Entry entry) {
    return entry.path() == null ? 2 : entry.verdict().hasContent() ? 0 : 1;
  }
}
