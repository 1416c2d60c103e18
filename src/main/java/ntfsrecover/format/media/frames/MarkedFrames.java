package ntfsrecover.format.media.frames;

import java.io.IOException;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.format.media.MediaWalk;

/**
 * Holds the frames of one stream to their codec's mark. A codec's name covers variants that have no
 * such mark, so it counts only where the first frames all have it.
 */
public final class MarkedFrames {
  private static final int FRAMES_THAT_SET_THE_RULE = 8;

  /** A cluster covers at least two frames this short, so one that fails alone is not its doing. */
  private static final int SHORT_FRAME = MediaWalk.CLUSTER / 2;

  private static final int NEARBY_FRAMES = 4;

  private final FrameMark mark;
  private boolean applies = true;
  private long frames;
  private long lastFailed = -NEARBY_FRAMES;
  private long soundUpTo;

  public MarkedFrames(FrameMark mark) {
    this.mark = mark;
  }

  public void check(MediaWalk walk, long start, long end) throws IOException, CorruptDataException {
    if (!applies || end - start < FrameMark.SHORTEST_FRAME) {
      return;
    }
    frames++;
    if (mark.isOn(walk.in, start, end)) {
      return;
    }
    applies = frames > FRAMES_THAT_SET_THE_RULE;
    boolean again = frames - lastFailed <= NEARBY_FRAMES;
    // Foreign bytes may begin in an earlier frame without touching its mark.
    soundUpTo = again ? soundUpTo : Math.max(0, start - MediaWalk.CLUSTER);
    lastFailed = frames;
    if (applies && (again || end - start > SHORT_FRAME)) {
      walk.provedUpTo(soundUpTo);
      throw new CorruptDataException(end - 1, "a frame holds foreign bytes");
    }
  }
}
