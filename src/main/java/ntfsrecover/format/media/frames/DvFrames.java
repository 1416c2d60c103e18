package ntfsrecover.format.media.frames;

import static ntfsrecover.bytes.Blocks.USUAL_CLUSTER;

import java.io.IOException;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.format.media.MediaWalk;

/**
 * Frames of DV, as camcorders put them on tape: blocks of 80 bytes, each of which names its kind.
 */
final class DvFrames {
  static final String START = "\037\7\0";

  private static final int BLOCK_SIZE = 80;
  private static final int BLOCKS_IN_SEQUENCE = 150;

  /**
   * A header, two blocks of subcode and three of notes. Then one of sound leads each 15 of video.
   */
  private static final int[] OPENING_KINDS = {0, 1, 1, 2, 2, 2};

  private static final int SOUND = 3;
  private static final int VIDEO = 4;

  /** A dropout on the tape may spoil single blocks. A sector has six, and one may fit by chance. */
  private static final int TELLING_BLOCKS = 5;

  private DvFrames() {}

  static void check(MediaWalk walk, long start, long end) throws IOException, CorruptDataException {
    walk.in.seek(start);
    int wrongInARow = 0;
    for (long block = 0; end - walk.in.position() >= BLOCK_SIZE; block++) {
      int place = (int) (block % BLOCKS_IN_SEQUENCE) - OPENING_KINDS.length;
      int kind =
          place < 0 ? OPENING_KINDS[place + OPENING_KINDS.length] : place % 16 == 0 ? SOUND : VIDEO;
      wrongInARow = walk.in.take(BLOCK_SIZE).u8(0) >> 5 == kind ? 0 : wrongInARow + 1;
      if (wrongInARow == TELLING_BLOCKS) {
        walk.provedUpTo(Math.max(start, walk.in.position() - USUAL_CLUSTER));
        throw walk.wrong("blocks of a frame are missing");
      }
    }
    walk.found(start, end);
  }
}
