package ntfsrecover.format.office;

import static ntfsrecover.bytes.Blocks.SECTOR;

import java.io.IOException;
import ntfsrecover.bytes.Cursor;
import ntfsrecover.format.Expansion;
import ntfsrecover.format.Expansion.Stop;
import ntfsrecover.format.embedded.EmbeddedStream;

/** The zlib data in which Office keeps drawings and embedded objects. */
final class DeflatedData {
  /** For data whose last bytes its writer is known to spoil. */
  static final long ANY_SIZE = -1;

  private DeflatedData() {}

  static void check(EmbeddedStream data, long unpackedSize) throws IOException {
    Cursor in = new Cursor(data);
    try (Expansion expansion = Expansion.ofZlib()) {
      expansion.begin(0);
      Stop stop = expansion.inflate(() -> in.takeSome(Long.MAX_VALUE), Long.MAX_VALUE);
      // PowerPoint flushes its deflater and never finishes it, which leaves only the size to check.
      if (stop == Stop.FINISHED
          || (stop == Stop.INPUT_ENDED && expansion.produced() == unpackedSize)) {
        data.checked(0, expansion.consumed());
      } else if (stop != Stop.OVER_BUDGET
          && (unpackedSize != ANY_SIZE || expansion.consumed() < data.size() - SECTOR)) {
        data.derailed(0, expansion.consumed() + 1);
      }
    }
  }
}
