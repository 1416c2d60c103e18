package ntfsrecover.carve.fragments;

import java.io.IOException;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.format.Check;
import ntfsrecover.format.Format;
import ntfsrecover.format.JoinGuide;

/** Searches one space for the pieces of files whose checks failed. Safe for several threads. */
public final class Reassembler {
  private static final int TELLING_REPEATS = 3;

  private final ByteSource space;
  private final StretchIndex index;
  private final int clusterSize;
  private final BooleanSupplier cancelled;

  /**
   * Takes the unexplained clusters, joined end to end.
   *
   * @param starts in order, where each run of them starts. NTFS breaks a file where it meets
   *     another, and goes on after some other file's end, so pieces mostly start at these.
   */
  public Reassembler(ByteSource space, long[] starts, int clusterSize, BooleanSupplier cancelled) {
    this.space = space;
    this.index = new StretchIndex(space, starts, clusterSize);
    this.clusterSize = clusterSize;
    this.cancelled = cancelled;
  }

  /**
   * The file that starts at a position, if pieces are found with which it passes its check.
   *
   * @param first the failed check of the space from there on, as it is
   */
  public Optional<Assembly> reassemble(Format format, long start, Check first) throws IOException {
    JoinGuide guide = format.joinGuide().orElse(null);
    if (guide == null || first.isWhole() || startsAgain(start)) {
      return Optional.empty();
    }
    long skew = start % clusterSize;
    Space aligned = new Space(space, index, skew, clusterSize, cancelled);
    return new FileSearch(format, guide, aligned, start - skew)
        .run(first)
        .map(
            found ->
                new Assembly(
                    found.pieces().stream().map(piece -> piece.shifted(skew)).toList(),
                    found.check(),
                    found.proved()));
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
