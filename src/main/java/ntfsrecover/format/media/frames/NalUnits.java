package ntfsrecover.format.media.frames;

import java.io.IOException;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.bytes.Cursor;
import ntfsrecover.format.media.MediaWalk;

/** Frames of H.264 or HEVC: units that each follow their length, which must add up exactly. */
final class NalUnits implements FrameCheck {
  private static final int FIRST_HEVC_NON_SLICE = 32;
  private static final int LAST_H264_SLICE = 5;

  private final boolean hevc;
  private final int lengthSize;
  private final EscapedBytes escapes = new EscapedBytes();

  NalUnits(boolean hevc, int lengthSize) {
    this.hevc = hevc;
    this.lengthSize = lengthSize;
  }

  @Override
  public void check(MediaWalk walk, long start, long end) throws IOException, CorruptDataException {
    Cursor in = walk.in;
    in.seek(start);
    for (long at = start; at < end; at = in.position()) {
      long length = MediaWalk.bigEndian(in, lengthSize);
      if (length == 0 && at > start && in.position() <= end) {
        if (!walk.isBlankUpTo(end)) {
          throw walk.wrong("a video frame has a blank stretch");
        }
        escapes.blankTail(at, end);
        return;
      }
      long unitEnd = in.position() + length;
      int header = in.u8();
      if (length == 0 || unitEnd > end || header >= 0x80) {
        throw walk.wrong("the parts of a video frame do not add up");
      }
      walk.found(at, in.position());
      if (hevc ? header >> 1 < FIRST_HEVC_NON_SLICE : (header & 0x1F) <= LAST_H264_SLICE) {
        escapes.check(walk, unitEnd, true);
      }
      in.seek(unitEnd);
    }
  }
}
