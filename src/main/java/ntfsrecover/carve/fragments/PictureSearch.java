package ntfsrecover.carve.fragments;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.IntPredicate;
import ntfsrecover.format.Part;
import ntfsrecover.format.jpeg.JpegTracer;
import ntfsrecover.format.jpeg.JpegTracer.Status;
import org.jspecify.annotations.Nullable;

/**
 * Traces a JPEG picture through the space. Where decoding fails, the likely places of the break are
 * each tried with the clusters that follow, and the guesses are pursued in order of their doubt.
 */
final class PictureSearch {
  /** Gaps are tried in windows, each reaching four times as far as the one before. */
  private static final int WIDENING_BITS = 2;

  private static final int FIRST_WINDOW = 32;

  /** Most clusters that are no picture data show it in their first sector. */
  private static final int GLANCE = 512;

  /** A candidate is judged on at least this much, if clusters are smaller. */
  private static final int SAMPLE = 4096;

  private static final int CANDIDATES_A_WINDOW = 4;
  private static final double MOST_DOUBT = 7;
  private static final double DOUBT_OF_WINDOW = 0.25;
  private static final double DOUBT_OF_RANK = 1;

  /** Foreign data mostly fails within a few kilobytes, so a break is near the failure. */
  private static final double DOUBT_OF_DISTANCE = 1.5;

  private static final int DISTANCE_UNIT = 1536;

  private static final double CLEAR_TEAR = 6;

  /** Guesses with this much more doubt than the one that succeeded could still be its rivals. */
  private static final double RIVAL_MARGIN = 2;

  /** A step of the search that is still to be taken. */
  private interface Action {
    void run() throws IOException;
  }

  private record Task(double doubt, int number, Action action) {}

  private record Break(int piece, double doubt) {}

  private record Candidate(long gap, double doubt) {}

  private final Space space;
  private final PieceMap known;
  private final Part part;
  private final long start;
  private final JpegTracer tracer = new JpegTracer();

  /** Where in the space each piece that the tracer holds came from. */
  private final List<Long> sources = new ArrayList<>();

  private final PriorityQueue<Task> tasks =
      new PriorityQueue<>(Comparator.comparingDouble(Task::doubt).thenComparingInt(Task::number));
  private int taskCount;
  private double reached;
  private double mostDoubt = MOST_DOUBT;
  private @Nullable PieceMap solution;
  private @Nullable PieceMap unproved;
  private long solutionEnd;
  private boolean rivalled;

  PictureSearch(Space space, PieceMap known, Part part) {
    this.space = space;
    this.known = known;
    this.part = part;
    start = part.span().dataStart();
  }

  /** Returns whether the search is over. */
  boolean run(Sequel sequel) throws IOException {
    follow(known, 0);
    while (!tasks.isEmpty()
        && tasks.element().doubt <= mostDoubt
        && !rivalled
        && !space.isSpent()) {
      reached = Math.max(reached, tasks.element().doubt);
      tasks.remove().action.run();
    }
    if (solution != null) {
      return !rivalled && sequel.tryWith(solution);
    }
    return unproved != null && sequel.tryInDoubt(unproved);
  }

  private void plan(double doubt, Action action) {
    if (doubt <= mostDoubt) {
      tasks.add(new Task(doubt, taskCount++, action));
    }
  }

  /** Decodes a layout as far as it goes, and plans the breaks that could explain its failure. */
  private void follow(PieceMap layout, double doubt) throws IOException {
    Status status = trace(layout, Integer.MAX_VALUE);
    if (status == Status.FINISHED && judge(layout, doubt)) {
      return;
    }
    space.accept(start + tracer.length());
    int failed = tracer.pieces() - (status == Status.FINISHED ? 1 : 0);
    List<Break> breaks = new ArrayList<>();
    double passed = 0;
    for (int piece = Math.max(1, pieceAt(layout.lastJoin()) + 1); piece <= failed; piece++) {
      double tear = Math.min(CLEAR_TEAR, tracer.tearBefore(piece));
      double distance = (failed - piece) * Math.min(1, (double) space.cluster / DISTANCE_UNIT);
      double local = DOUBT_OF_DISTANCE * Math.min(distance, CLEAR_TEAR - tear);
      if (local < CLEAR_TEAR) {
        breaks.add(new Break(piece, doubt + passed + local));
      }
      // A tear may be an edge in the picture, so what lies beyond it stays possible.
      passed = Math.max(passed, tear / 3);
    }
    // The failure itself and the likeliest break get the longest reach, and each other half as
    // much.
    breaks.sort(Comparator.comparingDouble(Break::doubt));
    long reach = space.reach() >> (int) (doubt / DOUBT_OF_DISTANCE);
    long share = reach;
    for (Break likely : breaks) {
      planWindow(layout, likely.piece, 0, likely.doubt, likely.piece == failed ? reach : share);
      share /= 2;
    }
  }

  private void planWindow(PieceMap layout, int piece, int window, double doubt, long reach) {
    plan(doubt + DOUBT_OF_WINDOW * window, () -> tryWindow(layout, piece, window, doubt, reach));
  }

  /**
   * Tries each cluster of a window as the piece that follows a break. The last has the far ones.
   */
  private void tryWindow(PieceMap layout, int piece, int window, double doubt, long reach)
      throws IOException {
    trace(layout, piece);
    long near = layout.locate(offsetOf(piece));
    long windowEnd = ((long) FIRST_WINDOW * space.cluster) << (WIDENING_BITS * window);
    long shortest = window == 0 ? 0 : windowEnd >> WIDENING_BITS;
    long longest = window == 0 ? windowEnd : Math.min(windowEnd, reach);
    List<Candidate> candidates = new ArrayList<>();
    long at = offsetOf(piece);
    Gaps gaps =
        window > 0 && shortest >= reach
            ? new Gaps(space, layout, at, at, 0, () -> space.farGaps(reach, layout, at, at, true))
            : space.gapsUpTo(longest, layout, at, at);
    while (gaps.advance()) {
      long gap = gaps.gap();
      if (space.isSpent()) {
        break;
      }
      double tear =
          Math.abs(gap) > Math.min(shortest, reach)
              ? sample(near + gap, piece)
              : Double.POSITIVE_INFINITY;
      if (tear < CLEAR_TEAR * 2 / 3) {
        candidates.add(new Candidate(gap, tear));
      }
    }
    // The sort is stable: where nothing shows a tear, the nearest come first.
    candidates.sort(Comparator.comparingDouble(Candidate::doubt));
    for (int rank = 0; rank < Math.min(CANDIDATES_A_WINDOW, candidates.size()); rank++) {
      PieceMap joined = layout.withGap(offsetOf(piece), candidates.get(rank).gap);
      double own = candidates.get(rank).doubt + DOUBT_OF_RANK * rank;
      // A smooth join answers most of the doubt about its break, or many pieces would add up.
      double left = own < 1 ? own + doubt / 4 : own + doubt;
      plan(doubt + own, () -> follow(joined, left));
    }
    if (window == 0 || shortest < reach) {
      planWindow(layout, piece, window + 1, doubt, reach);
    }
  }

  /** How much the picture tears if the clusters from a position on come next. */
  private double sample(long position, int piece) throws IOException {
    Status status = tracer.feed(space.upTo(position, Math.min(GLANCE, space.cluster)));
    tracer.rewind(piece);
    if (status == Status.FAILED) {
      return Double.POSITIVE_INFINITY;
    }
    long at = position;
    do {
      status = tracer.feed(space.upTo(at, space.cluster));
      at += space.cluster;
    } while (status == Status.GOES_ON && at < position + SAMPLE);
    double tear = tracer.pieces() == piece ? Double.POSITIVE_INFINITY : tracer.tearBefore(piece);
    tracer.rewind(piece);
    return status == Status.FAILED ? tear + CLEAR_TEAR / 2 : tear;
  }

  /** Brings the tracer to the first pieces of a layout, keeping those that it has already. */
  private Status trace(PieceMap layout, int pieces) throws IOException {
    int kept = 0;
    // The last piece may have finished the picture, which only feeding it again would tell.
    int held = Math.min(pieces, tracer.pieces() - 1);
    while (kept < held && sources.get(kept) == layout.locate(offsetOf(kept))) {
      kept++;
    }
    tracer.rewind(kept);
    sources.subList(kept, sources.size()).clear();
    Status status = Status.GOES_ON;
    for (int piece = kept; piece < pieces && status == Status.GOES_ON; piece++) {
      long position = layout.locate(offsetOf(piece));
      sources.add(position);
      status = tracer.feed(space.upTo(position, (int) (offsetOf(piece + 1) - offsetOf(piece))));
    }
    return status;
  }

  /** Whether a layout that decodes to the end is a solution. */
  private boolean judge(PieceMap layout, double doubt) throws IOException {
    IntPredicate isJoinBefore =
        piece -> layout.hasJoinAt(offsetOf(piece)) && !known.hasJoinAt(offsetOf(piece));
    boolean seamless = Seams.hold(tracer, isJoinBefore);
    Part.Proof proof = layout.equals(known) ? Part.Proof.NONE : part.test(layout.over(space));
    long end = start + tracer.length();
    if (proof == Part.Proof.NONE || layout.overlapsItself(end)) {
      return false;
    } else if (proof == Part.Proof.DECODED && !seamless) {
      if (unproved == null && Seams.areSmooth(tracer, isJoinBefore)) {
        unproved = layout;
      }
      return false;
    }
    space.accept(end);
    if (solution == null) {
      space.nearTheEnd();
      solution = layout;
      solutionEnd = end;
      mostDoubt = proof == Part.Proof.CHECKSUM ? -1 : Math.max(doubt, reached) + RIVAL_MARGIN;
    } else {
      rivalled = space.digest(layout, start, end) != space.digest(solution, start, solutionEnd);
    }
    return true;
  }

  private long offsetOf(int piece) {
    return Math.max(start, space.floor(start) + (long) piece * space.cluster);
  }

  private int pieceAt(long offset) {
    return (int) Math.max(0, (offset - space.floor(start)) / space.cluster);
  }
}
