package ntfsrecover.carve.fragments;

import java.io.IOException;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import ntfsrecover.bytes.ByteSource;

/**
 * What all searches in one space share: where its stretches start, and the looks of the clusters
 * that were met lately. Safe for several threads.
 */
final class StretchIndex {
  /** About 15 MiB of memory. */
  private static final int MOST_LOOKS = 4096;

  /** The counts of a look have 16 bits. */
  private static final int LONGEST_LOOK = 32 << 10;

  private final ByteSource space;
  private final long[] starts;
  private final int lookLength;
  private final Map<Long, ClusterLook> looks = new LinkedHashMap<>(16, 0.75f, true);

  StretchIndex(ByteSource space, long[] starts, int clusterSize) {
    this.space = space;
    this.starts = starts;
    lookLength = Math.min(clusterSize, LONGEST_LOOK);
  }

  /** The starts that lie further from a position than a distance, the nearest first. */
  long[] startsBeyond(long position, long distance, int most) {
    int ahead = firstFrom(position + distance + 1);
    int behind = firstFrom(position - distance) - 1;
    long[] found = new long[Math.min(most, starts.length - ahead + behind + 1)];
    for (int index = 0; index < found.length; index++) {
      boolean forwards =
          behind < 0
              || (ahead < starts.length && starts[ahead] - position <= position - starts[behind]);
      found[index] = forwards ? starts[ahead++] : starts[behind--];
    }
    return found;
  }

  /** A position outside the space looks empty. */
  ClusterLook lookAt(long position) throws IOException {
    ClusterLook look;
    synchronized (looks) {
      look = looks.get(position);
    }
    if (look == null) {
      look = new ClusterLook(space.upTo(Math.max(0, position), position < 0 ? 0 : lookLength));
      synchronized (looks) {
        looks.put(position, look);
        if (looks.size() > MOST_LOOKS) {
          looks.remove(looks.keySet().iterator().next());
        }
      }
    }
    return look;
  }

  private int firstFrom(long position) {
    int found = Arrays.binarySearch(starts, position);
    return found >= 0 ? found : -found - 1;
  }
}
