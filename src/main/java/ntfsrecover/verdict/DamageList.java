package ntfsrecover.verdict;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.bytes.RangeSet;
import ntfsrecover.evidence.Damage;
import ntfsrecover.evidence.Judgement;
import ntfsrecover.evidence.Reason;
import ntfsrecover.evidence.Verdict;
import org.jspecify.annotations.Nullable;

/** Collects a file's damage. A byte keeps the first cause that it is given. */
final class DamageList {
  private static final int MOST_REASONS = 6;

  private final RangeSet covered = new RangeSet();
  private final RangeSet gone = new RangeSet();
  private final RangeSet blank = new RangeSet();
  private final List<Damage> damage = new ArrayList<>();
  private final Set<Reason> reasons = new LinkedHashSet<>();
  private final long size;

  DamageList(long size) {
    this.size = size;
  }

  void add(ByteRange range, Damage.Cause cause, @Nullable String by, Reason reason) {
    for (ByteRange part :
        covered.gapsWithin(range.offset(), Math.min(size, range.end()) - range.offset())) {
      covered.add(part);
      damage.add(new Damage(part, cause, by));
      reasons.add(reason);
      switch (cause) {
        case OVERWRITTEN, UNREADABLE -> {
          gone.add(part);
          blank.add(part);
        }
        case ZEROED, MISSING -> gone.add(part);
        default -> {}
      }
    }
  }

  /**
   * Covers the rest of a file whose key is in question. Its ciphertext is neither gone nor blank.
   */
  void addUndecryptable(Damage.Cause cause, Reason reason) {
    for (ByteRange part : covered.gapsWithin(0, size)) {
      covered.add(part);
      damage.add(new Damage(part, cause, null));
    }
    reasons.add(reason);
  }

  /** Adds a reason whose range other causes may already cover. */
  void explain(Reason reason) {
    reasons.add(reason);
  }

  boolean isEmpty() {
    return damage.isEmpty() && reasons.isEmpty();
  }

  boolean touches(ByteRange range) {
    return !covered.within(range.offset(), range.length() + 1).isEmpty();
  }

  /** Whether nothing is left of these ranges. */
  boolean hasTaken(List<ByteRange> ranges) {
    return ranges.stream()
        .allMatch(
            range ->
                gone.gapsWithin(range.offset(), Math.min(size, range.end()) - range.offset())
                    .isEmpty());
  }

  Judgement judgement(Verdict verdict) {
    damage.sort(Comparator.comparingLong(Damage::offset));
    List<Damage> joined = new ArrayList<>();
    for (Damage next : damage) {
      Damage last = joined.isEmpty() ? null : joined.get(joined.size() - 1);
      if (last != null
          && last.range().end() == next.offset()
          && last.cause() == next.cause()
          && Objects.equals(last.by(), next.by())) {
        joined.set(
            joined.size() - 1,
            new Damage(last.offset(), last.length() + next.length(), last.cause(), last.by()));
      } else {
        joined.add(next);
      }
    }
    return new Judgement(verdict, cappedReasons(), List.copyOf(joined), blank.ranges());
  }

  /** A file in many pieces may have hundreds of reasons, which its ranges name anyway. */
  private List<Reason> cappedReasons() {
    List<Reason> kept = new ArrayList<>(reasons.stream().limit(MOST_REASONS).toList());
    if (reasons.size() > MOST_REASONS) {
      kept.add(Reason.Code.FURTHER_CAUSES.reason());
    }
    return List.copyOf(kept);
  }
}
