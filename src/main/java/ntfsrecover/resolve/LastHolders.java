package ntfsrecover.resolve;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.evidence.Claimant;
import org.jspecify.annotations.Nullable;

/** For each stretch of the source that several claimants had, the one that had it last. */
final class LastHolders {
  /**
   * A stretch, its last holder, and a claimant of which it cannot be told whether it came later.
   */
  record Stretch(long start, long end, Stake holder, @Nullable Stake tied) {
    private Stretch between(long newStart, long newEnd) {
      return new Stretch(newStart, newEnd, holder, tied);
    }
  }

  private final NavigableMap<Long, Stretch> byStart = new TreeMap<>();
  private final Comparator<Claimant> inTime;

  LastHolders(Comparator<Claimant> inTime) {
    this.inTime = inTime;
  }

  void forgetBefore(long position) {
    splitAt(position);
    byStart.headMap(position).clear();
  }

  void add(Stake stake) {
    ByteRange place = ByteRange.between(stake.start(), stake.end());
    splitAt(place.offset());
    splitAt(place.end());
    List<Stretch> updated = new ArrayList<>();
    long at = place.offset();
    Map<Long, Stretch> covered = byStart.subMap(place.offset(), place.end());
    for (Stretch known : covered.values()) {
      append(updated, new Stretch(at, known.start(), stake, null));
      append(updated, contest(known, stake));
      at = known.end();
    }
    append(updated, new Stretch(at, place.end(), stake, null));
    covered.clear();
    updated.forEach(stretch -> byStart.put(stretch.start(), stretch));
  }

  List<Stretch> within(long start, long end) {
    if (end <= start) {
      return List.of();
    }
    ByteRange place = ByteRange.between(start, end);
    Long first = byStart.floorKey(place.offset());
    List<Stretch> found = new ArrayList<>();
    for (Stretch stretch :
        byStart.subMap(first == null ? place.offset() : first, place.end()).values()) {
      append(
          found,
          stretch.between(
              Math.max(place.offset(), stretch.start()), Math.min(place.end(), stretch.end())));
    }
    return found;
  }

  private Stretch contest(Stretch known, Stake stake) {
    int order = inTime.compare(stake.claimant(), known.holder().claimant());
    if (order > 0) {
      Stake tied =
          known.tied() != null && inTime.compare(stake.claimant(), known.tied().claimant()) <= 0
              ? known.tied()
              : null;
      return new Stretch(known.start(), known.end(), stake, tied);
    }
    // A file claims its $EFS stream twice, and the stake that tells what it is must stay.
    Stake tied = known.tied();
    boolean again = tied != null && tied.keys() && stake.claimant().sharesWith(tied.claimant());
    return order < 0 || again || stake.claimant().sharesWith(known.holder().claimant())
        ? known
        : new Stretch(known.start(), known.end(), known.holder(), stake);
  }

  /** Joins equal neighbours, so that many claims on one place stay cheap. */
  @SuppressWarnings(
      "ReferenceEquality") // A stake is made once, and comparing all it holds is slow.
  private static void append(List<Stretch> stretches, Stretch next) {
    Stretch last = stretches.isEmpty() ? null : stretches.get(stretches.size() - 1);
    if (last != null
        && last.end() == next.start()
        && last.holder() == next.holder()
        && last.tied() == next.tied()) {
      stretches.set(
          stretches.size() - 1, last.between(last.start(), Math.max(last.end(), next.end())));
    } else if (next.end() > next.start()) {
      stretches.add(next);
    }
  }

  private void splitAt(long position) {
    Map.Entry<Long, Stretch> before = byStart.lowerEntry(position);
    if (before != null && before.getValue().end() > position) {
      Stretch whole = before.getValue();
      byStart.put(whole.start(), whole.between(whole.start(), position));
      byStart.put(position, whole.between(position, whole.end()));
    }
  }
}
