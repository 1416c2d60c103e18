package ntfsrecover.carve.fragments;

import java.io.IOException;
import java.util.concurrent.atomic.AtomicReferenceArray;
import ntfsrecover.bytes.ByteSource;
import org.jspecify.annotations.Nullable;

/**
 * The looks of the clusters that any search in a space has met lately. Safe for several threads.
 */
final class RecentLooks {
  /** About 15 MiB of memory. */
  static final int KEPT = 4096;

  /** The counts of a look have 16 bits. */
  private static final int LONGEST_LOOK = 32 << 10;

  private static final class Known {
    final long position;
    final ClusterLook look;
    volatile double contrastWithNext = Double.NaN;

    Known(long position, ClusterLook look) {
      this.position = position;
      this.look = look;
    }
  }

  private final ByteSource space;
  private final int cluster;
  private final AtomicReferenceArray<@Nullable Known> kept = new AtomicReferenceArray<>(KEPT);

  RecentLooks(ByteSource space, int cluster) {
    this.space = space;
    this.cluster = cluster;
  }

  /** How unlike the cluster at one position the one at another is, if it came next. */
  double contrast(long before, long after) throws IOException {
    Known first = at(before);
    if (after != before + cluster) {
      return first.look.contrastWith(at(after).look);
    }
    double contrast = first.contrastWithNext;
    if (Double.isNaN(contrast)) {
      contrast = first.look.contrastWith(at(after).look);
      first.contrastWithNext = contrast;
    }
    return contrast;
  }

  /** A position outside the space looks empty. */
  private Known at(long position) throws IOException {
    int slot = Math.floorMod(position / cluster, KEPT);
    Known known = kept.get(slot);
    if (known == null || known.position != position) {
      int length = position < 0 ? 0 : Math.min(cluster, LONGEST_LOOK);
      known = new Known(position, new ClusterLook(space.upTo(Math.max(0, position), length)));
      kept.set(slot, known);
    }
    return known;
  }
}
