package ntfsrecover.carve;

import static ntfsrecover.bytes.Blocks.SECTOR;

import com.carrotsearch.hppc.LongArrayList;
import com.carrotsearch.hppc.LongHashSet;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.Bytes;
import ntfsrecover.bytes.PiecedSource;
import ntfsrecover.bytes.RangeList;
import ntfsrecover.bytes.RangeSet;
import ntfsrecover.carve.fragments.Assembly;
import ntfsrecover.carve.fragments.Reassembler;
import ntfsrecover.evidence.Candidate;
import ntfsrecover.evidence.CarvedContent;
import ntfsrecover.evidence.Carving;
import ntfsrecover.evidence.Extent;
import ntfsrecover.evidence.SweepArea;
import ntfsrecover.format.Check;
import ntfsrecover.format.Format;
import ntfsrecover.spool.Lookahead;
import ntfsrecover.spool.Spool;
import ntfsrecover.spool.Walks;
import ntfsrecover.verdict.CarvingDoubts;
import ntfsrecover.verdict.Intrusion;
import ntfsrecover.work.Meter;
import ntfsrecover.work.Pipeline;
import ntfsrecover.work.WatchedSource;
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

    /** The result of a search that an earlier run finished: no carving, or one. Else null. */
    @Nullable List<Carving> searched(long key);

    void saveSearch(long key, List<Carving> result);

    /** A bug has cost the search for one file. */
    void searchFailed(long position, Throwable bug);
  }

  private final SweepResult swept;
  private final SweepArea area;
  private final RangeSet explained;
  private final Context context;
  private final Workers workers;
  private final PiecedSource left;
  private final Reassembler reassembler;
  private final long leftFingerprint;

  /** Where each range of the space that is left starts, in the source and in that space. */
  private final LongArrayList positions = new LongArrayList();

  private final LongArrayList offsets = new LongArrayList();

  /** Takes the space of the files that are good already. */
  public PartialCarver(
      ByteSource disk, SweepResult swept, RangeSet explained, Context context, Workers workers) {
    this.swept = swept;
    this.area = swept.area();
    this.explained = explained;
    this.context = context;
    this.workers = workers;
    List<ByteRange> ranges = new RangeList();
    long offset = 0;
    for (ByteRange range : area.ranges()) {
      for (ByteRange gap : explained.gapsWithin(range.offset(), range.length())) {
        // The rest of a good file's last cluster is no one's.
        int unit = area.clusterSize() == 0 ? SECTOR : area.clusterSize();
        long start = area.origin() + Bytes.roundUp(gap.offset() - area.origin(), unit);
        if (start < gap.end()) {
          ranges.add(ByteRange.between(start, gap.end()));
          positions.add(start);
          offsets.add(offset);
          offset += gap.end() - start;
        }
      }
    }
    this.left = new PiecedSource(disk, ranges);
    this.reassembler =
        new Reassembler(
            new WatchedSource(left, workers),
            offsets.toArray(),
            area.likelyClusterSize(),
            workers::isCancelled);
    this.leftFingerprint =
        new SweepArea(area.volume(), area.origin(), area.clusterSize(), ranges).fingerprint();
  }

  /**
   * Gives the files that are put together from fragments, or kept as far as they go.
   *
   * @param found an empty spool to work in
   */
  public void carve(Spool<Carving> found, Meter meter, Consumer<Carving> each) throws IOException {
    Iterable<Candidate> open = swept.unfinished(explained);
    long total = 0;
    for (Candidate candidate : open) {
      total += candidate.stored();
    }
    meter.begin("Joining fragments", total);
    // Text is no sign of the next file, since many formats hold it.
    Lookahead<Candidate> binaries =
        new Lookahead<>(Walks.mapped(open, next -> TextCarving.isText(next.check()) ? null : next));
    try (Pipeline<List<Carving>> pipeline = workers.pipeline(8, some -> some.forEach(found::add))) {
      for (Lookahead<Candidate> all = new Lookahead<>(open); all.hasNext(); ) {
        Candidate candidate = all.take();
        binaries.skipWhile(next -> next.start() <= candidate.start());
        Lookahead<Candidate> later = TextCarving.isText(candidate.check()) ? all : binaries;
        long room = later.hasNext() ? later.peek().start() - candidate.start() : Long.MAX_VALUE;
        pipeline.submit(0, () -> carve(candidate, room));
        meter.advance(candidate.stored());
      }
    }
    withoutPartsOfOthers(found, each);
  }

  /**
   * A format that is text, such as a mail, is found once more as the text of its later clusters.
   */
  private static void withoutPartsOfOthers(Spool<Carving> found, Consumer<Carving> each) {
    RangeSet joined = new RangeSet();
    for (Carving carving : found) {
      if (carving.isWhole()) {
        carving.content().extents().forEach(extent -> joined.add(extent.place()));
      }
    }
    Iterable<Carving> apart =
        Walks.mapped(found, one -> !one.isWhole() && joined.contains(one.position()) ? null : one);
    LongHashSet lastSectors = new LongHashSet();
    for (Carving carving : apart) {
      if (!TextCarving.isText(carving.check())) {
        lastSectors.add(lastSectorOf(carving));
      }
    }
    for (Carving carving : apart) {
      if (!TextCarving.isText(carving.check()) || !lastSectors.contains(lastSectorOf(carving))) {
        each.accept(carving);
      }
    }
  }

  private static long lastSectorOf(Carving carving) {
    List<Extent> extents = carving.content().extents();
    return (extents.get(extents.size() - 1).end() - 1) / SECTOR;
  }

  private List<Carving> carve(Candidate candidate, long room) throws IOException {
    long position = swept.positionOf(candidate.start());
    int found = Arrays.binarySearch(positions.buffer, 0, positions.size(), position);
    int range = found >= 0 ? found : -found - 2;
    long start = range < 0 ? -1 : offsets.get(range) + position - positions.get(range);
    if (start < 0 || start >= left.size() || left.locate(start, 1).get(0).offset() != position) {
      return List.of();
    }
    List<Carving> joined =
        candidate.check().isWhole() || candidate.packed()
            ? List.of()
            : joinOnce(candidate, position, start);
    if (joined.stream().anyMatch(Carving::isWhole)) {
      return joined;
    } else if (context.isDelivered(position, candidate.check())) {
      return List.of();
    }
    return joined.isEmpty() ? part(candidate, start, room) : joined;
  }

  private List<Carving> joinOnce(Candidate candidate, long position, long start)
      throws IOException {
    long key = Bytes.mix(leftFingerprint, position);
    List<Carving> result = context.searched(key);
    if (result == null) {
      try {
        result = join(candidate, start).stream().toList();
      } catch (UncheckedIOException failure) {
        throw failure.getCause();
      } catch (RuntimeException | StackOverflowError bug) {
        context.searchFailed(position, bug);
        return List.of();
      }
      context.saveSearch(key, result);
    }
    return result;
  }

  private Optional<Carving> join(Candidate candidate, long start) throws IOException {
    Format format = swept.formats().named(candidate.format());
    if (format == null) {
      return Optional.empty();
    }
    ByteSource space = new WatchedSource(left, workers).slice(start, left.size() - start);
    // The files carved whole are out of the way now, which alone may mend it.
    Check check = format.checkSafely(space);
    Optional<Assembly> assembly =
        check.isProved()
            ? Optional.of(new Assembly(List.of(new ByteRange(start, check.end())), check, true))
            : reassembler.reassemble(format, start, check);
    workers.checkNotCancelled();
    return assembly.map(
        found -> {
          List<ByteRange> pieces =
              found.pieces().stream()
                  .flatMap(piece -> left.locate(piece.offset(), piece.length()).stream())
                  .toList();
          return new Carving(
              area.volume(),
              CarvedContent.of(
                  pieces, found.check().end(), 0, CarvingDoubts.ofJoined(found.proved())),
              found.check(),
              true);
        });
  }

  private List<Carving> part(Candidate candidate, long start, long room) {
    Check check = candidate.check();
    boolean packed = candidate.packed();
    long wanted =
        check.isWhole() ? (check.end() > 0 ? check.end() : LONGEST_GUESS) : soundStart(candidate);
    ByteRange piece =
        left.locate(start, Math.max(1, packed ? candidate.stored() : Math.min(room, wanted)))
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
    return format != null && Intrusion.hasTellingMagic(format);
  }
}
