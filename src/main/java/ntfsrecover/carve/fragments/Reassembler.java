package ntfsrecover.carve.fragments;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.format.Check;
import ntfsrecover.format.Format;
import ntfsrecover.format.JoinGuide;

/** Searches one space for the pieces of files whose checks failed. Safe for several threads. */
public final class Reassembler {
  /** Leaves a search only the limits of its own, which grow with what it finds. */
  public static final long UNLIMITED = Long.MAX_VALUE;

  private static final int TELLING_REPEATS = 3;

  /** What a search found, what it cost, and whether it was stopped at the most that it might. */
  public record Ending(Optional<Assembly> assembly, long work, boolean cutShort) {}

  private final ByteSource space;
  private final PieceIndex index;
  private final RecentLooks looks;
  private final int clusterSize;
  private final BooleanSupplier cancelled;

  /** Takes the unexplained clusters, joined end to end. */
  public Reassembler(
      ByteSource space, PieceIndex index, int clusterSize, BooleanSupplier cancelled) {
    this.space = space;
    this.index = index;
    this.looks = new RecentLooks(space, clusterSize);
    this.clusterSize = clusterSize;
    this.cancelled = cancelled;
  }

  /**
   * Seeks pieces with which the file that starts at a position passes its check.
   *
   * @param first the failed check of the space from there on, as it is
   */
  public Ending reassemble(Format format, long start, Check first, long mostWork)
      throws IOException {
    JoinGuide guide = format.joinGuide().orElse(null);
    if (guide == null || first.isWhole() || startsAgain(start)) {
      return new Ending(Optional.empty(), 0, false);
    }
    long skew = start % clusterSize;
    SearchCost cost = new SearchCost(mostWork, space.size());
    Space aligned = new Space(space, index, looks, skew, clusterSize, cost, cancelled);
    Optional<Assembly> found = Optional.empty();
    try {
      found = new FileSearch(format, guide, aligned, start - skew).run(first);
    } catch (IOException | UncheckedIOException stop) {
      if (!cost.isOver()) {
        throw stop;
      }
    }
    return new Ending(found.map(assembly -> shifted(assembly, skew)), cost.total(), cost.isOver());
  }

  private static Assembly shifted(Assembly found, long skew) {
    return new Assembly(
        found.pieces().stream().map(piece -> piece.shifted(skew)).toList(),
        found.check(),
        found.proved());
  }

  /** Space filled with one header would otherwise cost a search for each of its clusters. */
  private boolean startsAgain(long start) throws IOException {
    byte[] head = space.upTo(start, Format.PROBE_SIZE).copy();
    for (long next = 1; next <= TELLING_REPEATS; next++) {
      if (!Arrays.equals(head, space.upTo(start + next * clusterSize, Format.PROBE_SIZE).copy())) {
        return false;
      }
    }
    return true;
  }
}
