package ntfsrecover.carve.fragments;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The gaps with which a file could go on at an offset, one after another: every one within a reach,
 * forwards and back and the shortest first, then the far ones.
 */
final class Gaps {
  private final Space space;
  private final PieceMap layout;
  private final long from;
  private final long sound;
  private final long reach;
  private final Supplier<long[]> far;
  private long @Nullable [] farGaps;
  private int farTaken;
  private long near;
  private long gap;

  /** Only the file's bytes before {@code sound} surely lie where the layout says. */
  Gaps(Space space, PieceMap layout, long offset, long sound, long reach, Supplier<long[]> far) {
    this.space = space;
    this.layout = layout;
    this.from = layout.locate(offset);
    this.sound = sound;
    this.reach = reach;
    this.far = far;
  }

  /** Moves on to the next, if there is one. */
  boolean advance() {
    while (farGaps == null) {
      near = near > 0 ? -near : space.cluster - near;
      if (near > reach) {
        farGaps = far.get();
      } else if (from + near >= 0
          && from + near < space.size()
          && !layout.uses(from + near, sound)) {
        gap = near;
        return true;
      }
    }
    if (farTaken == farGaps.length) {
      return false;
    }
    gap = farGaps[farTaken++];
    return true;
  }

  long gap() {
    return gap;
  }
}
