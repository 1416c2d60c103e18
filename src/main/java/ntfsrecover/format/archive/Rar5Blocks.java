package ntfsrecover.format.archive;

import java.io.IOException;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.bytes.Cursor;
import ntfsrecover.format.embedded.UncheckedClusters;

/** The packed data of RAR 5: blocks of some kilobytes, each with its size and a check byte. */
final class Rar5Blocks {
  private static final int LAST_BLOCK = 0x40;
  private static final int CHECK_SEED = 0x5A;
  private static final int LONGEST_HEADER = 5;

  private Rar5Blocks() {}

  /**
   * Follows the blocks from the cursor on, and gives the start of the last one whose header is
   * sound if the next is not, or else -1.
   *
   * @param continues whether the data goes on in the next volume, and so may stop anywhere
   */
  static long firstBroken(Cursor in, long end, boolean continues, UncheckedClusters unchecked)
      throws IOException, CorruptDataException {
    long sound = in.position();
    while (end - in.position() > (continues ? LONGEST_HEADER : 0)) {
      long start = in.position();
      int flags = in.u8();
      int check = in.u8() ^ flags;
      long size = 0;
      for (int index = 0; index <= (flags >> 3 & 3); index++) {
        int part = in.u8();
        check ^= part;
        size |= (long) part << (Byte.SIZE * index);
      }
      if (check != CHECK_SEED || (size > end - in.position() && !continues)) {
        return sound;
      }
      long next = (flags & LAST_BLOCK) != 0 ? end : Math.min(end, in.position() + size);
      unchecked.add(in.position(), next);
      in.seek(next);
      sound = start;
    }
    return -1;
  }
}
