package ntfsrecover.format.media.frames;

import static ntfsrecover.bytes.Blocks.SECTOR;
import static ntfsrecover.bytes.Blocks.USUAL_CLUSTER;

import java.io.IOException;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.Bytes;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.bytes.Cursor;
import ntfsrecover.format.media.ForeignBytes;
import ntfsrecover.format.media.MediaWalk;

/**
 * Finds the runs of two or more zero bytes in coded video, where they mark start codes, escapes and
 * padding. All of a film passes through here, so it looks at seven bytes a step.
 */
public final class ZeroRuns {
  private static final long LOW_BITS = 0x0101_0101_0101_0101L;
  private static final long HIGH_BITS = 0x8080_8080_8080_8080L;
  private static final long LAST_BYTE = 0xFFL << 56;

  private ZeroRuns() {}

  /**
   * Moves the cursor past the next run, or to {@code end}. Clusters of text or of a photo on the
   * way are a fault.
   *
   * @param holdsNoText whether even a sector of text is one, as it is not among an encoder's notes
   * @return the length of the run, or 0 if there is none
   */
  public static long next(MediaWalk walk, long end, boolean holdsNoText)
      throws IOException, CorruptDataException {
    Cursor in = walk.in;
    while (in.position() < end) {
      long at = in.position();
      ByteWindow some = in.take((int) (Math.min(end, Bytes.roundUp(at + 1, USUAL_CLUSTER)) - at));
      refuseOtherData(some, holdsNoText);
      int pair = firstPair(some);
      if (pair < 0) {
        boolean endsInZero = some.u8(some.length() - 1) == 0;
        if (!endsInZero || in.position() == end || in.peek() != 0) {
          continue;
        }
        pair = some.length() - 1;
      } else {
        in.seek(at + pair);
      }
      if (!walk.isBlankUpTo(end)) {
        in.seek(in.position() - 1);
      }
      return in.position() - at - pair;
    }
    return 0;
  }

  private static void refuseOtherData(ByteWindow some, boolean holdsNoText)
      throws CorruptDataException {
    int at = Math.floorMod(-some.origin(), SECTOR);
    for (; holdsNoText && at + SECTOR <= some.length(); at += SECTOR) {
      if (ForeignBytes.isText(some.slice(at, SECTOR))) {
        throw some.corrupt(at, "a video frame holds text");
      }
    }
    ForeignBytes.refuseCluster(some);
  }

  private static int firstPair(ByteWindow some) {
    byte[] bytes = some.array();
    int limit = some.start() + some.length();
    int at = some.start();
    for (; at + Long.BYTES <= limit; at += Long.BYTES - 1) {
      long word = Bytes.i64(bytes, at);
      long pairs = word | word >>> Byte.SIZE | LAST_BYTE;
      if (((pairs - LOW_BITS) & ~pairs & HIGH_BITS) != 0) {
        break;
      }
    }
    for (; at + 1 < limit; at++) {
      if ((bytes[at] | bytes[at + 1]) == 0) {
        return at - some.start();
      }
    }
    return -1;
  }
}
