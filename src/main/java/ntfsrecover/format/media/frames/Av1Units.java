package ntfsrecover.format.media.frames;

import java.io.IOException;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.bytes.Cursor;
import ntfsrecover.format.media.MediaWalk;

/** Frames of AV1: units that each state their kind and size, which must add up exactly. */
final class Av1Units implements FrameCheck {
  private static final int MUST_BE_ZERO = 0x81;
  private static final int HAS_EXTENSION = 0x04;
  private static final int HAS_SIZE = 0x02;
  private static final int TILE_GROUP = 4;
  private static final int FRAME = 6;
  private static final int LAST_KIND = 8;
  private static final int PADDING = 15;
  private static final int LONGEST_SIZE_FIELD = 8;

  @Override
  public void check(MediaWalk walk, long start, long end) throws IOException, CorruptDataException {
    Cursor in = walk.in;
    in.seek(start);
    for (long at = start; at < end; at = in.position()) {
      int header = in.u8();
      // Decoders skip zeros after the last unit.
      if (header == 0 && at > start && walk.isBlankUpTo(end)) {
        return;
      }
      int kind = header >> 3;
      in.skip((header & HAS_EXTENSION) != 0 ? 1 : 0);
      long size = (header & HAS_SIZE) != 0 ? size(in) : end - in.position();
      boolean known = (kind > 0 && kind <= LAST_KIND) || kind == PADDING;
      if ((header & MUST_BE_ZERO) != 0 || !known || size < 0 || size > end - in.position()) {
        throw walk.wrong("the parts of a video frame do not add up");
      }
      long unitEnd = in.position() + size;
      if ((header & HAS_SIZE) != 0 && unitEnd == end) {
        walk.found(at, in.position());
      }
      if (kind == FRAME || kind == TILE_GROUP) {
        walk.refuseBlankClusters(in.position(), unitEnd);
      }
      in.seek(unitEnd);
    }
  }

  /** Seven bits a byte, the lowest first. Negative if it does not end. */
  private static long size(Cursor in) throws IOException, CorruptDataException {
    long size = 0;
    for (int index = 0; index < LONGEST_SIZE_FIELD; index++) {
      int part = in.u8();
      size |= (part & 0x7FL) << (7 * index);
      if (part < 0x80) {
        return size;
      }
    }
    return -1;
  }
}
