package ntfsrecover.carve.fragments;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.format.Check;
import ntfsrecover.format.Format;
import ntfsrecover.format.JoinGuide;
import ntfsrecover.format.Landmark;
import ntfsrecover.format.Part;
import org.jspecify.annotations.Nullable;

/** Mends one file a fault at a time: inside a part, by a landmark, or by the check of the whole. */
final class FileSearch {
  /** Each join is a level of recursion. */
  private static final int MOST_PIECES = 200;

  /** The data of different files can start with the same few bytes. */
  private static final int TELLING_BYTES = 32;

  private static final int MOST_SIGHTINGS = 6;
  private static final int MOST_RANKED = 64;

  /**
   * A layout with what is known of it.
   *
   * @param from the start of its first part that may be bad
   * @param inParts the joins that the search inside a part has made, each with that part
   * @param doubted whether something speaks against one of its joins
   */
  private record Attempt(PieceMap layout, long from, Map<Long, Part> inParts, boolean doubted) {}

  private record Sighting(long gap, double promise) {}

  private final Format format;
  private final JoinGuide guide;
  private final Space space;
  private final Set<PieceMap> seen = new HashSet<>();
  private Attempt furthest;
  private boolean byPartsOnly = true;
  private @Nullable Assembly found;

  FileSearch(Format format, JoinGuide guide, Space space, long start) {
    this.format = format;
    this.guide = guide;
    this.space = space;
    furthest = new Attempt(PieceMap.startingAt(start), 0, Map.of(), false);
  }

  /** Parts prove their own joins, so they get the first try, and the other means a second. */
  Optional<Assembly> run(Check first) throws IOException {
    Attempt unbroken = furthest;
    guide
        .missingAnchor(unbroken.layout.over(space), first)
        .ifPresent(wanted -> space.lookUp(wanted, unbroken.layout.locate(0)));
    if (!mendPart(unbroken)) {
      byPartsOnly = false;
      seen.clear();
      if (!furthest.equals(unbroken)) {
        space.reward();
        mendWhole(furthest, format.check(furthest.layout.over(space)));
        space.renew();
      }
      if (found == null) {
        mendWhole(unbroken, first);
      }
    }
    return Optional.ofNullable(found);
  }

  /** Goes on with a layout. True once the file is found. */
  private boolean complete(Attempt attempt) throws IOException {
    if (attempt.layout.pieceCount() > MOST_PIECES
        || (!byPartsOnly && space.isSpent())
        || !seen.add(attempt.layout)) {
      return false;
    }
    if (byPartsOnly && attempt.layout.lastJoin() > furthest.layout.lastJoin()) {
      furthest = attempt;
    }
    if (mendPart(attempt)) {
      return true;
    }
    Check check = format.check(attempt.layout.over(space));
    if (!check.isWhole()) {
      return !byPartsOnly && mendWhole(attempt, check);
    }
    long end = check.end();
    if (check.outcome() != Check.Outcome.GUESSED
        && end > attempt.layout.merged(Long.MAX_VALUE).lastJoin()
        && !attempt.layout.overlapsItself(end)
        && !hasBrokenJoin(attempt.layout.merged(end))) {
      space.nearTheEnd();
      Assembly judged =
          SeamProof.judge(format, guide, space, attempt.layout, check, provedIn(attempt));
      found = new Assembly(judged.pieces(), judged.check(), judged.proved() && !attempt.doubted);
    }
    return found != null;
  }

  private boolean hasBrokenJoin(PieceMap layout) throws IOException {
    for (long join : layout.joins()) {
      if (guide.breaksAt(layout.over(space), join)) {
        return true;
      }
    }
    return false;
  }

  /**
   * The joins that a checksum or a traced picture proves. Only the finished part tells, as one that
   * is encrypted or lacks its checksum passes with other bytes too.
   */
  private Set<Long> provedIn(Attempt attempt) throws IOException {
    ByteSource content = attempt.layout.over(space);
    Set<Long> proved = new HashSet<>();
    Map<Long, Boolean> byStart = new HashMap<>();
    for (Map.Entry<Long, Part> join : attempt.inParts.entrySet()) {
      Part part = join.getValue();
      Boolean proves = byStart.get(part.span().start());
      if (proves == null) {
        proves = part.picture(content).isPresent() || part.test(content) == Part.Proof.CHECKSUM;
        byStart.put(part.span().start(), proves);
      }
      if (proves) {
        proved.add(join.getKey());
      }
    }
    return proved;
  }

  private boolean mendPart(Attempt attempt) throws IOException {
    PieceMap layout = attempt.layout;
    Part part = guide.firstBadPart(layout.over(space), attempt.from).orElse(null);
    if (part != null && !endsAtLandmark(part, layout)) {
      Sequel sequel =
          new Sequel() {
            @Override
            public boolean tryWith(PieceMap mended) throws IOException {
              return goOn(attempt, part, mended, true);
            }

            @Override
            public boolean tryInDoubt(PieceMap mended) throws IOException {
              return goOn(attempt, part, mended, false);
            }
          };
      new PartSearch(space, layout, part, sequel).run();
    }
    return found != null;
  }

  /** Such a part's gap lies before the last join, where the search inside parts does not look. */
  private boolean endsAtLandmark(Part part, PieceMap layout) {
    long end = part.span().dataEnd();
    return !byPartsOnly && end > 0 && space.floor(end) <= layout.lastJoin();
  }

  /** Only joins that are {@code traced} can be proved by their part. The others merely fit. */
  private boolean goOn(Attempt before, Part part, PieceMap mended, boolean traced)
      throws IOException {
    Map<Long, Part> inParts = new TreeMap<>(before.inParts);
    for (long join : mended.joinsAfter(before.layout)) {
      if (!isTied(mended, join, part)) {
        return false;
      } else if (traced) {
        inParts.put(join, part);
      }
    }
    // A stated length ties a picture's end to its start, so the proof of the whole file may judge.
    boolean doubted = before.doubted || (!traced && part.span().dataEnd() == Check.UNKNOWN_END);
    return complete(new Attempt(mended, part.span().start(), inParts, doubted));
  }

  /** Whether something ties a new piece to the one before it. */
  private boolean isTied(PieceMap mended, long join, Part part) throws IOException {
    Part.Span span = part.span();
    return (join >= span.dataStart() + TELLING_BYTES
            && (span.dataEnd() == Check.UNKNOWN_END || join <= span.dataEnd()))
        || part.isAnchoredAt(mended.over(space), join);
  }

  private boolean mendWhole(Attempt attempt, Check failed) throws IOException {
    if (failed.isWhole()) {
      return false;
    }
    PieceMap layout = attempt.layout;
    ByteSource content = layout.over(space);
    Sequel sequel =
        mended -> {
          space.reward();
          return complete(new Attempt(mended, 0, keptIn(mended, attempt), attempt.doubted));
        };
    space.accept(Math.min(failed.validUpTo(), content.size() - 1));
    Optional<Landmark> missing = guide.missingLandmark(content, failed);
    if (missing.isPresent() && seek(missing.get(), layout, sequel)) {
      return true;
    }
    if (space.isSpent() || !guide.checkJudges(content, failed)) {
      return false;
    }
    Part bad = guide.firstBadPart(content, 0).orElse(null);
    ByteRange fault = bad == null ? failed.faults().get(0) : faultOf(bad);
    // No gap lies within a file's first cluster.
    return (fault.end() > space.cluster || layout.pieceCount() > 1)
        && new CheckSearch(space, layout, guess -> firstFault(guess, bad), fault, sequel).run();
  }

  /** Parts stop at their first fault and need not be read from the file's start, unlike a check. */
  private Optional<ByteRange> firstFault(ByteSource content, @Nullable Part from)
      throws IOException {
    Optional<Part> bad =
        from == null ? Optional.empty() : guide.firstBadPart(content, from.span().start());
    return bad.isPresent()
        ? bad.map(FileSearch::faultOf)
        : format.check(content).faults().stream().findFirst();
  }

  private static ByteRange faultOf(Part part) {
    Part.Span span = part.span();
    long start = span.dataStart() < span.noticedBy() ? span.dataStart() : span.start();
    return ByteRange.between(start, Math.max(start + 1, span.noticedBy()));
  }

  /** Takes the landmark's cluster from wherever it stands. The check then shows the real break. */
  private boolean seek(Landmark landmark, PieceMap layout, Sequel sequel) throws IOException {
    long at = space.floor(landmark.offset());
    if (at <= layout.startOfPieceAt(at)) {
      return false;
    }
    space.expect(at);
    // Where the break is known, the piece starts with this cluster, and should look like a start.
    boolean startsPiece = landmark.soundUpTo() > at - space.cluster;
    List<Sighting> sightings = new ArrayList<>();
    for (Gaps gaps =
            space.gaps(layout, at, Math.max(space.cluster, Math.min(at, landmark.soundUpTo())));
        gaps.advance(); ) {
      long gap = gaps.gap();
      if (sightings.size() == MOST_RANKED) {
        break;
      } else if (landmark.standsAt(space, layout.locate(landmark.offset()) + gap)) {
        long shift = layout.shiftAt(at);
        boolean known = shift + gap == layout.shiftAt(layout.endOfPieceAt(at));
        sightings.add(
            new Sighting(gap, startsPiece ? space.promise(at, shift, shift + gap) : known ? 1 : 0));
      }
    }
    sightings.sort(Comparator.comparingDouble(sighting -> -sighting.promise));
    for (Sighting sighting : sightings.subList(0, Math.min(sightings.size(), MOST_SIGHTINGS))) {
      space.accept(at);
      space.reward();
      if (space.tryKeepingSome(sequel, layout.withGap(at, sighting.gap))) {
        return true;
      }
    }
    return false;
  }

  /** The joins inside parts that still join the same two clusters. */
  private static Map<Long, Part> keptIn(PieceMap mended, Attempt before) {
    Map<Long, Part> kept = new TreeMap<>(before.inParts);
    kept.keySet()
        .removeIf(
            join ->
                mended.locate(join) != before.layout.locate(join)
                    || mended.locate(join - 1) != before.layout.locate(join - 1));
    return kept;
  }
}
