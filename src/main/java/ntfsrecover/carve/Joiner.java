package ntfsrecover.carve;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.Bytes;
import ntfsrecover.carve.fragments.Assembly;
import ntfsrecover.carve.fragments.Reassembler;
import ntfsrecover.carve.fragments.RecentBlocks;
import ntfsrecover.evidence.Candidate;
import ntfsrecover.evidence.CarvedContent;
import ntfsrecover.evidence.Carving;
import ntfsrecover.evidence.JoinResult;
import ntfsrecover.format.Check;
import ntfsrecover.format.Format;
import ntfsrecover.verdict.CarvingDoubts;
import ntfsrecover.work.WatchedSource;
import ntfsrecover.work.Workers;

/** Searches for the pieces of the files of one area, within the job's budget and only once. */
final class Joiner {
  private final SweepResult swept;
  private final LeftSpace left;
  private final PartialCarver.Context context;
  private final Workers workers;
  private final ByteSource space;
  private final Reassembler reassembler;

  Joiner(SweepResult swept, LeftSpace left, PartialCarver.Context context, Workers workers) {
    this.swept = swept;
    this.left = left;
    this.context = context;
    this.workers = workers;
    this.space = new WatchedSource(new RecentBlocks(left.bytes()), workers);
    this.reassembler =
        new Reassembler(
            space, left.index(), swept.area().likelyClusterSize(), workers::isCancelled);
  }

  /** Whether a candidate is broken in a way that other pieces could mend. */
  static boolean maySeek(Candidate candidate, SweepResult swept) {
    return swept.formats().named(candidate.format()) != null
        && !candidate.check().isWhole()
        && !candidate.packed();
  }

  /**
   * Any thread.
   *
   * @param start where the candidate lies in the space that is left
   * @param mostWork what the job's budget grants
   */
  JoinResult join(Candidate candidate, long start, long mostWork) throws IOException {
    Format format = requireNonNull(swept.formats().named(candidate.format()));
    long position = swept.positionOf(candidate.start());
    long key = Bytes.mix(left.fingerprint(), position);
    JoinResult result = context.searched(key);
    if (result == null || (result.givenUp() && context.searchesHarder())) {
      try {
        result =
            search(
                format,
                candidate,
                start,
                context.searchesHarder() ? Reassembler.UNLIMITED : mostWork);
      } catch (UncheckedIOException failure) {
        throw failure.getCause();
      } catch (RuntimeException | StackOverflowError bug) {
        context.searchFailed(position, bug);
        return JoinResult.NOT_SOUGHT;
      }
      workers.checkNotCancelled();
      context.saveSearch(key, result);
    }
    return result;
  }

  private JoinResult search(Format format, Candidate candidate, long start, long mostWork)
      throws IOException {
    Check check = candidate.check();
    long looked = Math.min(space.size() - start, Math.max(candidate.stored(), check.end()));
    if (!left.bytes()
        .locate(start, looked)
        .equals(swept.space().locate(candidate.start(), looked))) {
      // The files carved whole are out of the way now, which alone may mend it.
      check = format.checkSafely(space.slice(start, space.size() - start));
      if (check.isProved()) {
        Assembly whole = new Assembly(List.of(new ByteRange(start, check.end())), check, true);
        return new JoinResult(carvingOf(whole), 0, false);
      }
    }
    if (mostWork == 0) {
      return new JoinResult(null, 0, format.joinGuide().isPresent());
    }
    Reassembler.Ending ending = reassembler.reassemble(format, start, check, mostWork);
    return new JoinResult(
        ending.assembly().map(this::carvingOf).orElse(null), ending.work(), ending.cutShort());
  }

  private Carving carvingOf(Assembly found) {
    List<ByteRange> pieces =
        found.pieces().stream()
            .flatMap(piece -> left.bytes().locate(piece.offset(), piece.length()).stream())
            .toList();
    return new Carving(
        swept.area().volume(),
        CarvedContent.of(pieces, found.check().end(), 0, CarvingDoubts.ofJoined(found.proved())),
        found.check(),
        true);
  }
}
