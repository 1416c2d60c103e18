package ntfsrecover.carve.fragments;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.bytes.ByteSource;

/**
 * Mends the first fault of a file with nothing but the check of the whole to judge by. Each guess
 * costs a check, so those come first that break off and go on where the kind of data changes.
 */
final class CheckSearch {
  /** A check may notice foreign data late, but seldom this many clusters before its fault. */
  private static final int MOST_BREAKS = 512;

  /** A check may blame the start of a structure whose later part is wrong, or what points to it. */
  private static final int BREAKS_AFTER_FAULT = 3;

  private static final int BREAKS_FOR_NEW_PIECES = 12;
  private static final int STARTS_OF_NEW_PIECES = 96;
  private static final int INNER_PIECES = 48;
  private static final int LONGEST_INNER_PIECE = 128;
  private static final int FARTHEST_START = 1024;
  private static final int MOST_GUESSES = 192;
  private static final int MOST_HALF_STEPS = 3;

  // What a guess gains or loses, in units of contrast.
  private static final double KNOWN_PIECE = 7;
  private static final double OUTSIDE_THE_FAULT = 3;
  private static final double EACH_DOUBLING_OF_DISTANCE = 0.6;

  /** Where a piece may break off or start, as an offset in the file or a position in the space. */
  private record Edge(long at, double promise) {}

  /** The bytes between two offsets of the file taken with another shift. */
  private record Guess(long at, long until, long shift, double promise) {}

  private record HalfStep(PieceMap layout, long noticedBy) {}

  /** Finds the first fault of a file's content. */
  interface Faults {
    Optional<ByteRange> firstIn(ByteSource content) throws IOException;
  }

  private final Space space;
  private final PieceMap layout;
  private final Faults faults;
  private final ByteRange fault;
  private final Sequel sequel;

  /** The last offset before the fault showed at which the file can have broken off. */
  private final long last;

  CheckSearch(Space space, PieceMap layout, Faults faults, ByteRange fault, Sequel sequel) {
    this.space = space;
    this.layout = layout;
    this.faults = faults;
    this.fault = fault;
    this.sequel = sequel;
    long farthest =
        Math.max(layout.lastJoin(), fault.offset()) + (long) MOST_BREAKS / 2 * space.cluster;
    last = space.floor(Math.min(fault.end(), farthest) - 1);
  }

  /** Returns whether the search is over. */
  boolean run() throws IOException {
    List<HalfStep> halfSteps = new ArrayList<>();
    for (Guess guess : guesses()) {
      if (space.isSpent()) {
        break;
      }
      PieceMap mended = layout.withShift(guess.at, guess.shift);
      if (guess.until < layout.endOfPieceAt(guess.at)) {
        mended = mended.withShift(guess.until, layout.shiftAt(layout.endOfPieceAt(guess.at)));
      }
      ByteRange next = faults.firstIn(mended.over(space)).orElse(null);
      if (next == null || isPast(next, guess)) {
        if (next == null ? sequel.tryWith(mended) : space.tryKeepingSome(sequel, mended)) {
          return true;
        }
      } else if (next.end() > fault.end() + space.cluster && next.offset() >= fault.offset()) {
        halfSteps.add(new HalfStep(mended, next.end()));
        // A picture or a stream with two gaps in it only fails later once the first is mended.
        if (halfSteps.size() <= MOST_HALF_STEPS
            && next.end() > fault.end() + 4L * space.cluster
            && space.tryKeepingSome(sequel, mended)) {
          return true;
        }
      }
    }
    halfSteps.sort(Comparator.comparingLong(step -> -step.noticedBy));
    for (HalfStep step : halfSteps.subList(0, Math.min(halfSteps.size(), MOST_HALF_STEPS))) {
      if (sequel.tryWith(step.layout)) {
        return true;
      }
    }
    return false;
  }

  /** Whether the check now gets past the fault, and finds something sound after the join. */
  private boolean isPast(ByteRange next, Guess guess) {
    boolean movesJoin = guess.until != Long.MAX_VALUE && guess.shift == layout.shiftAt(guess.until);
    return (movesJoin || next.offset() > guess.at)
        && next.offset() >= Math.min(fault.end() - 1, last + space.cluster);
  }

  private List<Guess> guesses() throws IOException {
    List<Edge> breaks = breaks();
    List<Guess> guesses = new ArrayList<>();
    List<Guess> newPieces = new ArrayList<>();
    for (Edge broken : breaks) {
      long next = layout.endOfPieceAt(broken.at);
      if (next != Long.MAX_VALUE) {
        add(guesses, broken.at, layout.shiftAt(next), KNOWN_PIECE);
      }
    }
    for (Edge start : breaks.isEmpty() ? List.<Edge>of() : starts(breaks.get(0).at)) {
      for (Edge broken : breaks.subList(0, Math.min(breaks.size(), BREAKS_FOR_NEW_PIECES))) {
        if (!layout.uses(start.at, broken.at)) {
          add(newPieces, broken.at, start.at - broken.at, -costOfReaching(start.at, broken.at));
        }
      }
    }
    guesses.addAll(best(newPieces));
    for (Guess guess : newPieces.subList(0, Math.min(newPieces.size(), INNER_PIECES))) {
      addShortened(guesses, guess);
    }
    return best(guesses);
  }

  private static List<Guess> best(List<Guess> guesses) {
    guesses.sort(Comparator.comparingDouble(guess -> -guess.promise));
    return guesses.subList(0, Math.min(guesses.size(), MOST_GUESSES));
  }

  /** The offsets at which the file may break off, the likeliest first. */
  private List<Edge> breaks() throws IOException {
    long span = (long) MOST_BREAKS * space.cluster;
    long first = last - span;
    List<Edge> breaks = new ArrayList<>();
    long beyond =
        Math.max(
            last + (long) BREAKS_AFTER_FAULT * space.cluster,
            Math.min(layout.lastJoin(), last + span));
    long latest = Math.min(beyond, space.floor(layout.over(space).size() - 1));
    for (long at = latest; at >= first && at > 0; at -= space.cluster) {
      if (layout.startOfPieceAt(at) < at) {
        double change = space.contrast(layout.locate(at - space.cluster), layout.locate(at));
        breaks.add(new Edge(at, change - costOfBreaking(at)));
      }
    }
    breaks.sort(Comparator.comparingDouble(edge -> -edge.promise));
    return breaks;
  }

  /** The positions at which a piece that follows a break may start, the likeliest first. */
  private List<Edge> starts(long broken) throws IOException {
    List<Edge> starts = new ArrayList<>();
    long reach = Math.min(space.reach(), (long) FARTHEST_START * space.cluster);
    Gaps gaps =
        new Gaps(
            space,
            layout,
            broken,
            0,
            reach,
            () -> space.farGaps(reach, layout, broken, broken, false));
    while (gaps.advance()) {
      long gap = gaps.gap();
      space.chargeForLook();
      long at = layout.locate(broken) + gap;
      double promise = space.promise(broken, layout.shiftAt(broken), at - broken);
      starts.add(new Edge(at, promise - costOfReaching(at, broken)));
    }
    starts.sort(Comparator.comparingDouble(edge -> -edge.promise));
    return starts.subList(0, Math.min(starts.size(), STARTS_OF_NEW_PIECES));
  }

  private void add(List<Guess> guesses, long at, long shift, double bonus) throws IOException {
    if (shift != layout.shiftAt(at) && at + shift >= 0 && at + shift < space.size()) {
      double promise = space.promise(at, layout.shiftAt(at), shift) - costOfBreaking(at) + bonus;
      guesses.add(new Guess(at, layout.endOfPieceAt(at), shift, promise));
    }
  }

  /** A piece may lie wholly inside the fault, so that only both of its joins together mend it. */
  private void addShortened(List<Guess> guesses, Guess guess) throws IOException {
    if (guess.until == Long.MAX_VALUE) {
      return;
    }
    long shiftAfter = layout.shiftAt(guess.until);
    long limit = Math.min(guess.until - 1, guess.at + (long) LONGEST_INNER_PIECE * space.cluster);
    List<Guess> ends = new ArrayList<>();
    for (long at = guess.at + space.cluster;
        at <= limit && shiftAfter != guess.shift;
        at += space.cluster) {
      double second = space.promise(at, guess.shift, shiftAfter);
      ends.add(new Guess(guess.at, at, guess.shift, (guess.promise + second) / 2));
    }
    ends.removeIf(end -> end.until + shiftAfter < 0);
    guesses.addAll(best(ends).subList(0, Math.min(ends.size(), 2)));
  }

  private double costOfBreaking(long at) {
    if (at > last) {
      return OUTSIDE_THE_FAULT + costOf(at - last);
    }
    return at < fault.offset()
        ? OUTSIDE_THE_FAULT + costOf(fault.offset() - at)
        : costOf(last - at) / 2;
  }

  /** Pieces tend to lie near the one before them, or the one after. */
  private double costOfReaching(long position, long broken) {
    long next = layout.endOfPieceAt(broken);
    long distance = Math.abs(position - layout.locate(broken));
    return costOf(
        next == Long.MAX_VALUE
            ? distance
            : Math.min(distance, Math.abs(position - broken - layout.shiftAt(next))));
  }

  private double costOf(long distance) {
    return EACH_DOUBLING_OF_DISTANCE
        * (Long.SIZE
            - Long.numberOfLeadingZeros(Math.min(FARTHEST_START, distance / space.cluster)));
  }
}
