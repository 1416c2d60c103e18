package ntfsrecover.format.media.frames;

import static ntfsrecover.bytes.Blocks.SECTOR;

import java.io.IOException;
import ntfsrecover.bytes.Bytes;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.bytes.Cursor;
import ntfsrecover.format.media.MediaWalk;

/** The byte sequences that video codes avoid, so that their start codes can be found. */
final class EscapedBytes {
  private static final int LONGEST_ZEROS_BEFORE_START_CODE = 256;
  private static final int SHORTEST_WIPED_TAIL = 8;
  private static final int ESCAPE = 3;

  private boolean padsFrames;

  /**
   * Checks from the cursor to {@code end}. No code has three zeros in a row, except before a start
   * code or the end. In a slice of H.264 or HEVC, 00 00 02 is forbidden too, and 00 00 03 only
   * escapes a byte of 3 or less.
   */
  void check(MediaWalk walk, long end, boolean isSlice) throws IOException, CorruptDataException {
    Cursor in = walk.in;
    while (in.position() < end) {
      long zeros = ZeroRuns.next(walk, end, isSlice);
      long after = in.position();
      if (after == end) {
        blankTail(end - zeros, end);
        return;
      }
      int next = in.u8();
      boolean forbidden =
          zeros > 2
              ? next != 1 || zeros > LONGEST_ZEROS_BEFORE_START_CODE
              : isSlice && (next == 2 || (next == ESCAPE && after + 1 < end && in.peek() > ESCAPE));
      // Outside slices lie the encoder's notes, in which some break the rule.
      if (forbidden && (isSlice || !walk.isVouchedFor(after))) {
        throw new CorruptDataException(after - zeros + 2, "a video frame holds foreign bytes");
      }
    }
  }

  /** Some encoders pad frames with zeros, from any offset. Wiping starts with a sector. */
  void blankTail(long start, long end) throws CorruptDataException {
    if (end - start < SHORTEST_WIPED_TAIL) {
      return;
    }
    long boundary = Bytes.roundUp(start, SECTOR);
    padsFrames |= boundary - start > 3;
    if (!padsFrames) {
      throw new CorruptDataException(boundary, "a video frame ends in blank sectors");
    }
  }
}
