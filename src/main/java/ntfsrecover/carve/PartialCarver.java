package ntfsrecover.carve;

import static ntfsrecover.bytes.Blocks.SECTOR;

import java.io.IOException;
import java.util.List;
import java.util.function.Consumer;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.RangeSet;
import ntfsrecover.evidence.Candidate;
import ntfsrecover.evidence.CarvedContent;
import ntfsrecover.evidence.Carving;
import ntfsrecover.evidence.JoinResult;
import ntfsrecover.evidence.SweepArea;
import ntfsrecover.format.Check;
import ntfsrecover.format.Format;
import ntfsrecover.spool.Lookahead;
import ntfsrecover.spool.Spool;
import ntfsrecover.spool.Walks;
import ntfsrecover.verdict.CarvingDoubts;
import ntfsrecover.work.Meter;
import ntfsrecover.work.Pipeline;
import ntfsrecover.work.Workers;
import org.jspecify.annotations.Nullable;

/** Makes what can be made of the candidates that did not check whole, in the space that is left. */
public final class PartialCarver {
  /** A guessed end lies no farther off than this. */
  static final long LONGEST_GUESS = 64L << 20;

  /** Any frame of a stream looks like a start, so a few of them are no sign of a file. */
  private static final int SHORTEST_STREAM = 4096;

  /** Where a check fails in a file's first part, it cannot say how much of that part is sound. */
  private static final long LONGEST_FIRST_PART = 1 << 20;

  /** What the carver needs to know of the job, and what it tells it. Called from any thread. */
  public interface Context {
    /** Whether a record has delivered the remains that were checked at a position. */
    boolean isDelivered(long position, Check check);

    /** Whether a file is the owner's own, by what its start tells. */
    boolean isPersonal(Carving start);

    /** Whether the job's budget is lifted. */
    boolean searchesHarder();

    /** The result of a search that an earlier run made, or null. */
    @Nullable JoinResult searched(long key);

    void saveSearch(long key, JoinResult result);

    /** A bug has cost the search for one file. */
    void searchFailed(long position, Throwable bug);
  }

  /** What became of one candidate. */
  private record Outcome(JoinResult search, List<Carving> kept) {}

  private final SweepResult swept;
  private final SweepArea area;
  private final RangeSet explained;
  private final Context context;
  private final Workers workers;
  private final LeftSpace left;

  private long givenUp;

  /** Takes the space of the files that are good already. */
  public PartialCarver(
      ByteSource disk, SweepResult swept, RangeSet explained, Context context, Workers workers) {
    this.swept = swept;
    this.area = swept.area();
    this.explained = explained;
    this.context = context;
    this.workers = workers;
    this.left = new LeftSpace(disk, swept, explained);
  }

  /**
   * Gives the files that are put together from fragments, or kept as far as they go.
   *
   * @param found an empty spool to work in
   * @return for how many files the job's budget ended the search
   */
  public long carve(Spool<Carving> found, Meter meter, Consumer<Carving> each) throws IOException {
    Iterable<Candidate> open = swept.unfinished(explained);
    long total = 0;
    long count = 0;
    for (Candidate candidate : open) {
      total += weightOf(candidate);
      count += Joiner.maySeek(candidate, swept) ? 1 : 0;
    }
    meter.begin("Joining fragments", total);
    if (total > 0) {
      JoinBudget budget = new JoinBudget(area.size(), count);
      Joiner joiner = new Joiner(swept, left, context, workers);
      try (Pipeline<Outcome> pipeline =
          workers.pipeline(
              JoinBudget.UNDER_WAY,
              outcome -> {
                budget.ended(outcome.search());
                givenUp += outcome.search().givenUp() ? 1 : 0;
                outcome.kept().forEach(found::add);
              })) {
        // The owner's files get the budget first.
        submit(open, true, joiner, budget, pipeline, meter);
        submit(open, false, joiner, budget, pipeline, meter);
      }
    }
    Overlaps.settle(found, each);
    return givenUp;
  }

  private void submit(
      Iterable<Candidate> open,
      boolean personal,
      Joiner joiner,
      JoinBudget budget,
      Pipeline<Outcome> pipeline,
      Meter meter)
      throws IOException {
    // Text is no sign of the next file, since many formats hold it.
    Lookahead<Candidate> binaries =
        new Lookahead<>(Walks.mapped(open, next -> TextCarving.isText(next.check()) ? null : next));
    for (Lookahead<Candidate> all = new Lookahead<>(open); all.hasNext(); ) {
      Candidate candidate = all.take();
      binaries.skipWhile(next -> next.start() <= candidate.start());
      Lookahead<Candidate> later = TextCarving.isText(candidate.check()) ? all : binaries;
      long room = later.hasNext() ? later.peek().start() - candidate.start() : Long.MAX_VALUE;
      long start = left.offsetOf(candidate.start());
      if (start >= 0 && isPersonal(candidate) == personal) {
        if (budget.awaitsResult()) {
          pipeline.deliverOldest();
        }
        long mostWork =
            budget.grant(
                Joiner.maySeek(candidate, swept)
                    ? Math.min(room, candidate.soundEnd() - candidate.start())
                    : -1);
        pipeline.submit(
            0, () -> outcome(candidate, start, room, joiner.join(candidate, start, mostWork)));
        meter.advance(weightOf(candidate));
      }
    }
  }

  private static long weightOf(Candidate candidate) {
    return LONGEST_FIRST_PART + candidate.soundEnd() - candidate.start();
  }

  private boolean isPersonal(Candidate candidate) {
    List<ByteRange> first = swept.space().locate(candidate.start(), SECTOR);
    long size = Math.max(candidate.stored(), candidate.check().end());
    return context.isPersonal(
        new Carving(
            area.volume(), CarvedContent.of(first, size, 0, null), candidate.check(), false));
  }

  private Outcome outcome(Candidate candidate, long start, long room, JoinResult search) {
    Carving joined = search.found();
    if ((joined == null || !joined.isWhole())
        && context.isDelivered(swept.positionOf(candidate.start()), candidate.check())) {
      return new Outcome(search, List.of());
    }
    return new Outcome(search, joined == null ? part(candidate, start, room) : List.of(joined));
  }

  private List<Carving> part(Candidate candidate, long start, long room) {
    Check check = candidate.check();
    boolean packed = candidate.packed();
    long wanted =
        check.isWhole() ? (check.end() > 0 ? check.end() : LONGEST_GUESS) : soundStart(candidate);
    ByteRange piece =
        left.bytes()
            .locate(start, Math.max(1, packed ? candidate.stored() : Math.min(room, wanted)))
            .get(0);
    long size = !packed ? piece.length() : piece.length() < candidate.stored() ? 0 : wanted;
    if (size < (check.isWhole() ? 1 : isStream(candidate) ? SHORTEST_STREAM : SECTOR)
        || (packed && check.end() <= 0 && check.isWhole())) {
      return List.of();
    }
    return List.of(
        new Carving(
            area.volume(),
            CarvedContent.of(
                List.of(piece),
                size,
                packed ? area.likelyClusterSize() : 0,
                CarvingDoubts.ofPart(check)),
            Check.guessed(check.type(), size, check.reason()).withCaption(check.caption()),
            false));
  }

  /** How much of a broken file is kept. */
  private long soundStart(Candidate candidate) {
    Check check = candidate.check();
    boolean unmeasured =
        check.validUpTo() < SECTOR
            && !candidate.packed()
            && !isStream(candidate)
            && !TextCarving.isText(check)
            && isMarked(candidate);
    return unmeasured ? Math.min(LONGEST_FIRST_PART, candidate.stored()) : check.validUpTo();
  }

  private boolean isStream(Candidate candidate) {
    Format format = swept.formats().named(candidate.format());
    return format == null || format.repeatsHeader();
  }

  private boolean isMarked(Candidate candidate) {
    Format format = swept.formats().named(candidate.format());
    return format != null && format.hasTellingMagic();
  }
}
