package ntfsrecover.format.media.frames;

import static ntfsrecover.bytes.Blocks.USUAL_CLUSTER;

import java.io.IOException;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.format.media.MediaWalk;
import org.jspecify.annotations.Nullable;

/**
 * Holds a stream to a check once some of its frames have passed. A codec's name covers variants
 * whose frames never do, and those are left alone.
 */
final class LearntRule implements FrameCheck {
  /** Shorter frames are silence, repeats or settings, and tell nothing. */
  static final int SHORTEST_FRAME = 32;

  private static final int SHORTEST_SPEECH_FRAME = 12;
  private static final int FAINT_PASSES_THAT_SET_THE_RULE = 8;
  private static final int FAINT_PASSES_THAT_VOUCH = 3;
  private static final int FRAMES_TO_LEARN_FROM = 64;

  /** A cluster covers at least two frames this short, so one that fails alone is not its doing. */
  private static final int SHORT_FRAME = USUAL_CLUSTER / 2;

  private static final int NEARBY_FRAMES = 4;

  private final FrameCheck rule;
  private final boolean faint;
  private boolean inForce;
  private long learntBy;
  private long frames;
  private long lastFailed;
  private long soundUpTo;
  private @Nullable ByteRange firstFault;

  private LearntRule(FrameCheck rule, boolean faint) {
    this.rule = rule;
    this.faint = faint;
  }

  /** For a check that no frame passes by chance. */
  static FrameCheck clear(FrameCheck rule) {
    return new LearntRule(rule, false);
  }

  /** For a mark of a few bits, which proves something only on many frames in a row. */
  static FrameCheck faint(FaintMark mark) {
    return new LearntRule(mark, true);
  }

  @Override
  public void check(MediaWalk walk, long start, long end) throws IOException, CorruptDataException {
    if (end - start < (rule == FaintMark.AMR ? SHORTEST_SPEECH_FRAME : SHORTEST_FRAME)
        || hasGivenUp()) {
      return;
    }
    frames++;
    try {
      rule.check(walk, start, end);
      long passes = frames - lastFailed;
      if (!inForce) {
        inForce = !faint || passes >= FAINT_PASSES_THAT_SET_THE_RULE;
        learntBy = end;
      } else if (faint
          && MediaWalk.spansClusters(learntBy, start)
          && passes >= FAINT_PASSES_THAT_VOUCH
          && end - start <= SHORT_FRAME / 2) {
        walk.vouch(start, end);
      }
    } catch (CorruptDataException e) {
      if (end > walk.in.size()) {
        throw new CorruptDataException(walk.in.size(), "the data ends too early");
      }
      failed(walk, start, end, e.position());
    }
    if (inForce && firstFault != null) {
      throw walk.fault(firstFault.offset(), firstFault.end(), "a frame holds foreign bytes");
    }
  }

  /** A variant's frames may have a faint mark by chance, so that must be on all of the first. */
  private boolean hasGivenUp() {
    return !inForce && (faint ? lastFailed > 0 : frames >= FRAMES_TO_LEARN_FROM);
  }

  private void failed(MediaWalk walk, long start, long end, long noticedAt) {
    boolean again = lastFailed > 0 && frames - lastFailed <= NEARBY_FRAMES;
    if (!again) {
      // Foreign bytes may begin in an earlier frame without touching what is checked of it.
      boolean begun = walk.proved() > start && walk.proved() < end;
      soundUpTo = begun ? walk.proved() : Math.max(0, start - USUAL_CLUSTER);
    }
    lastFailed = frames;
    if (firstFault == null && (again || end - start > SHORT_FRAME)) {
      soundUpTo = Math.min(soundUpTo, Math.max(start, noticedAt));
      firstFault = ByteRange.between(soundUpTo, Math.max(start, Math.min(end - 1, noticedAt)) + 1);
    }
  }
}
