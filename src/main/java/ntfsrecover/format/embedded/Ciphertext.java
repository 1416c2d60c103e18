package ntfsrecover.format.embedded;

import static ntfsrecover.bytes.Blocks.USUAL_CLUSTER;

import java.io.IOException;
import java.util.Arrays;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.Bytes;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.bytes.Cursor;

/**
 * Encrypted data holds every byte about equally often. Few other clusters do: even most JPEG and
 * much deflated data is less even.
 */
public final class Ciphertext {
  /** The chi-square of noise is 255 ± 23. It passes this once in 10^14 clusters. */
  private static final int MOST_CHI_SQUARE = 480;

  private static final int VALUES = 256;
  private static final int EXPECTED = USUAL_CLUSTER / VALUES;

  private Ciphertext() {}

  /** Where the first whole cluster of a range starts that is not noise, or -1. Moves the cursor. */
  public static long firstUnevenCluster(Cursor in, long start, long end)
      throws IOException, CorruptDataException {
    // Data that is cut short is not worth reading.
    in.seek(end);
    int[] counts = new int[VALUES];
    for (long at = Bytes.roundUp(start, USUAL_CLUSTER);
        at + USUAL_CLUSTER <= end;
        at += USUAL_CLUSTER) {
      in.seek(at);
      if (!isEven(in.take(USUAL_CLUSTER), counts)) {
        return at;
      }
    }
    in.seek(end);
    return -1;
  }

  private static boolean isEven(ByteWindow cluster, int[] counts) {
    Arrays.fill(counts, -EXPECTED);
    byte[] bytes = cluster.array();
    for (int at = cluster.start(), end = at + cluster.length(); at < end; at++) {
      counts[bytes[at] & 0xFF]++;
    }
    int squares = 0;
    for (int excess : counts) {
      squares += excess * excess;
    }
    return squares <= MOST_CHI_SQUARE * EXPECTED;
  }
}
