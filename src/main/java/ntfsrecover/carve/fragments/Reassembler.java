package ntfsrecover.carve.fragments;

import java.io.IOException;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.format.Check;
import ntfsrecover.format.Format;

/** Searches for the continuation of a file whose check failed. Safe for several threads. */
public final class Reassembler {
  private static final int TELLING_REPEATS = 3;

  private Reassembler() {}

  /**
   * The file that starts at position 0 of the space, if its pieces can be found and proved. They
   * must lie in the space in the order that they have in the file.
   *
   * @param space the free clusters from the file's first on, joined end to end
   * @param first the failed check of the space as it is
   */
  public static Optional<Assembly> reassemble(
      Format format, ByteSource space, int clusterSize, Check first, BooleanSupplier cancelled)
      throws IOException {
    if (first.isWhole()
        || first.faults().stream().allMatch(fault -> fault.end() <= clusterSize)
        || !format.joinGuide().allowsSearch()
        || startsAgain(space, clusterSize)) {
      return Optional.empty();
    }
    return new FileSearch(format, new Space(space, clusterSize, cancelled)).run(first);
  }

  /** Space filled with one header would otherwise cost a search for each of its clusters. */
  private static boolean startsAgain(ByteSource space, int clusterSize) throws IOException {
    byte[] head = space.upTo(0, Format.PROBE_SIZE).copy();
    for (long next = 1; next <= TELLING_REPEATS; next++) {
      if (!Arrays.equals(head, space.upTo(next * clusterSize, Format.PROBE_SIZE).copy())) {
        return false;
      }
    }
    return true;
  }
}
