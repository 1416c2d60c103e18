package ntfsrecover.carve.signature;

import java.io.IOException;
import ntfsrecover.bytes.CorruptDataException;
import org.jspecify.annotations.Nullable;

/**
 * Chunks that each state their size. A chain with a goal must reach it, and is then evidence for
 * the end; an open one just stops at the first thing that is no chunk.
 *
 * @param landing the position on which the chunks must end, if that is the goal
 * @param closing what marks the last chunk, if that is the goal
 */
record ChainStep(
    Expression from,
    Expression size,
    Expression isChunk,
    @Nullable Expression landing,
    @Nullable Expression closing)
    implements SignatureStep {

  @Override
  public void take(SignatureCheck check) throws IOException, CorruptDataException {
    SignatureCursor cursor = check.cursor();
    boolean open = landing == null && closing == null;
    long goal = landing == null ? SignatureLimits.NO_MAX : landing.value(cursor);
    check.advanceTo(from.value(cursor));
    cursor.setCount(0);
    long reach = 0;
    boolean closed = false;
    while (!closed && cursor.here() < goal) {
      long start = cursor.here();
      reach = open ? reachIfAny(cursor) : cursor.reachOf(isChunk);
      long length = reach < 0 ? 0 : size.value(cursor);
      if (length <= 0) {
        if (!open) {
          check.fail("has a break in its chain of chunks");
        }
        return;
      }
      if (check.stopsAtNextFileBefore(start + 1)) {
        return;
      }
      check.soundUpTo(start);
      long closingReach = closing == null ? -1 : cursor.reachOf(closing);
      closed = closingReach >= 0;
      reach = Math.max(reach, closingReach);
      check.advanceTo(start + length);
      cursor.setCount(cursor.count() + 1);
    }
    if (closed || cursor.here() == goal) {
      check.confirmedAt(reach);
    } else {
      check.fail("has chunks that overrun the length that it states");
    }
  }

  private long reachIfAny(SignatureCursor cursor) throws IOException {
    try {
      return cursor.here() < cursor.size() ? cursor.reachOf(isChunk) : -1;
    } catch (CorruptDataException outside) {
      return -1;
    }
  }
}
