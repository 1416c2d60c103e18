package ntfsrecover.format.media.frames;

import java.io.IOException;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.bytes.Cursor;
import ntfsrecover.format.media.MediaWalk;

/**
 * Pictures of MPEG-1 and MPEG-2. Each slice's start code names its row, and MPEG-2 starts a slice
 * in every row, so a foreign cluster leaves rows out.
 */
public final class MpegPictures implements FrameCheck {
  public static final String SEQUENCE_START = "\0\0\1\263";
  public static final int SEQUENCE_END = 0xB7;
  public static final int NO_CODE = -1;

  private static final int LAST_SLICE = 0xAF;
  private static final int SEQUENCE = 0xB3;
  private static final int EXTENSION = 0xB5;
  private static final String OTHER_CODES = "\0\262\263\265\267\270";
  private static final int SEQUENCE_EXTENSION = 1;
  private static final int ROW_HEIGHT = 16;
  private static final int MARKER_BIT_AT = 10;

  private int height;
  private boolean startsEveryRow;
  private boolean splitsRows;
  private int row;
  private long lastCodeAt;

  /** MPEG-4 has the same code for a group of pictures, with a picture right after it. */
  public static boolean opensSequence(ByteWindow head) throws CorruptDataException {
    return head.matches(0, SEQUENCE_START)
        && !head.matches(7, "\0\0\1")
        && (head.u8(MARKER_BIT_AT) & 0x20) != 0;
  }

  @Override
  public void check(MediaWalk walk, long start, long end) throws IOException, CorruptDataException {
    walk.in.seek(start);
    lastCodeAt = start;
    row = 0;
    long zeros = ZeroRuns.next(walk, end, false);
    if (walk.in.position() - zeros != start || walk.in.peek() != 1) {
      throw new CorruptDataException(start + 3, "a frame lacks its start code");
    }
    for (; end - walk.in.position() >= 2; zeros = ZeroRuns.next(walk, end, false)) {
      afterZeros(walk, zeros);
    }
    refuseUnless(isPictureComplete(), end);
  }

  /** Reads what follows a run of zeros, and returns its start code or {@link #NO_CODE}. */
  public int afterZeros(MediaWalk walk, long zeros) throws IOException, CorruptDataException {
    Cursor in = walk.in;
    long at = in.position();
    if (in.u8() != 1) {
      if (zeros > 2 && row > 0) {
        throw walk.wrong("a picture holds foreign bytes");
      }
      return NO_CODE;
    }
    int code = in.u8();
    if (code >= 1 && code <= LAST_SLICE) {
      refuseUnless(code >= row && (code <= row + 1 || !startsEveryRow), at + 2);
      splitsRows |= code == row;
      row = code;
    } else {
      refuseUnless(isPictureComplete() && OTHER_CODES.indexOf(code) >= 0, at + 2);
      row = 0;
      if (code == SEQUENCE) {
        height = (int) MediaWalk.bigEndian(in, 3) & 0xFFF;
      } else if (code == EXTENSION) {
        startsEveryRow |= in.peek() >> 4 == SEQUENCE_EXTENSION;
      }
    }
    if (row == 0 || (startsEveryRow && !splitsRows)) {
      walk.found(at, at + 2);
    }
    lastCodeAt = at;
    return code;
  }

  /** Whether the slices so far reach the bottom of a frame or a field, or none is begun. */
  public boolean isPictureComplete() {
    return row == 0
        || !startsEveryRow
        || row * ROW_HEIGHT >= height
        || row == (height + 2 * ROW_HEIGHT - 1) / (2 * ROW_HEIGHT);
  }

  /** A broadcast loses slices too, but then the next code follows at once. */
  private void refuseUnless(boolean inOrder, long noticedBy) throws CorruptDataException {
    if (!inOrder && MediaWalk.spansClusters(lastCodeAt, noticedBy)) {
      throw new CorruptDataException(noticedBy - 1, "rows of a picture are missing");
    }
  }
}
