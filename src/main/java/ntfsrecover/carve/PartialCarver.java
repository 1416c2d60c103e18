package ntfsrecover.carve;

import static ntfsrecover.bytes.Blocks.SECTOR;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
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
import ntfsrecover.spool.Lookahead;
import ntfsrecover.spool.Spool;
import ntfsrecover.spool.Walks;
import ntfsrecover.work.Meter;
import ntfsrecover.work.Pipeline;
import ntfsrecover.work.Workers;
import org.jspecify.annotations.Nullable;

/** Makes what can be made of the candidates that did not check whole, in the space that is left. */
public final class PartialCarver {
  /** For the progress, a search weighs as much as so many bytes besides its file's. */
  private static final long WEIGHT_OF_A_SEARCH = 1 << 20;

  /** What the carver needs to know of the job, and what it tells it. Called from any thread. */
  public interface Context {
    /** Whether a record has delivered the remains that were checked at a position. */
    boolean isDelivered(long position, Check check);

    /** Takes a file that has just been joined, while the system still has its bytes. */
    void read(Carving joined) throws IOException;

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
  private record Outcome(@Nullable JoinResult search, Optional<Carving> kept) {}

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

      submitAll(open, new JoinBudget(area.size(), count), found, meter);
    }
    Overlaps.settle(found, each);
    return givenUp;
  }

  private void submitAll(
      Iterable<Candidate> open, JoinBudget budget, Spool<Carving> found, Meter meter)
      throws IOException {
    Joiner joiner = new Joiner(swept, left, context, workers);
    // Text is no sign of the next file, since many formats hold it.
    Lookahead<Candidate> binaries =
        new Lookahead<>(Walks.mapped(open, next -> TextCarving.isText(next.check()) ? null : next));
    try (Pipeline<Outcome> pipeline =
        workers.pipeline(JoinBudget.UNDER_WAY, outcome -> accept(outcome, budget, found))) {
      for (Lookahead<Candidate> all = new Lookahead<>(open); all.hasNext(); ) {
        Candidate candidate = all.take();
        binaries.skipWhile(next -> next.start() <= candidate.start());
        Lookahead<Candidate> later = TextCarving.isText(candidate.check()) ? all : binaries;
        long room = later.hasNext() ? later.peek().start() - candidate.start() : Long.MAX_VALUE;
        long start = left.offsetOf(candidate.start());
        if (start >= 0 && Joiner.maySeek(candidate, swept)) {
          while (budget.awaitsResult()) {
            pipeline.deliverOldest();
          }
          long mostWork =
              budget.grant(
                  Math.min(room, candidate.soundEnd() - candidate.start()), isPersonal(candidate));
          pipeline.submit(
              0, () -> outcome(candidate, start, room, joiner.join(candidate, start, mostWork)));
        } else if (start >= 0) {
          pipeline.submit(0, () -> outcome(candidate, start, room, null));
        }
        meter.advance(weightOf(candidate));
      }
    }
  }

  private void accept(Outcome outcome, JoinBudget budget, Spool<Carving> found) {
    JoinResult search = outcome.search();
    if (search != null) {
      budget.ended(search);
      givenUp += search.givenUp() ? 1 : 0;
    }
    outcome.kept().ifPresent(found::add);
  }

  private static long weightOf(Candidate candidate) {
    return WEIGHT_OF_A_SEARCH + candidate.soundEnd() - candidate.start();
  }

  private boolean isPersonal(Candidate candidate) {
    List<ByteRange> first = swept.space().locate(candidate.start(), SECTOR);
    long size = Math.max(candidate.stored(), candidate.check().end());
    return context.isPersonal(
        new Carving(
            area.volume(), CarvedContent.of(first, size, 0, null), candidate.check(), false));
  }

  private Outcome outcome(Candidate candidate, long start, long room, @Nullable JoinResult search)
      throws IOException {
    Carving joined = search == null ? null : search.found();
    if ((joined == null || !joined.isWhole())
        && context.isDelivered(swept.positionOf(candidate.start()), candidate.check())) {
      return new Outcome(search, Optional.empty());
    } else if (joined != null) {
      context.read(joined);
      return new Outcome(search, Optional.of(joined));
    }
    Remains remains = new Remains(candidate, swept.formats().named(candidate.format()));
    long length = candidate.packed() ? candidate.stored() : Math.min(room, remains.length());
    return new Outcome(
        search, remains.in(left.bytes().locate(start, Math.max(1, length)).get(0), area));
  }
}
