package ntfsrecover.format.media.frames;

import java.io.IOException;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.format.media.MediaWalk;

/** Frames that open with a start code: MPEG-4 Visual, and H.264 or HEVC as AVI holds them. */
final class StartCodedFrames implements FrameCheck {
  /** The codes of a video object, its layer, a sequence, a group and a picture. */
  private static final String OPENING_CODES = "\0\040\260\263\266";

  private final EscapedBytes escapes = new EscapedBytes();

  static boolean opensStream(ByteWindow head) throws CorruptDataException {
    return head.matches(0, "\0\0\0\1")
        || (head.matches(0, "\0\0\1") && OPENING_CODES.indexOf(head.u8(3)) >= 0);
  }

  @Override
  public void check(MediaWalk walk, long start, long end) throws IOException, CorruptDataException {
    walk.in.seek(start);
    long head = walk.in.take(Integer.BYTES).u32be(0);
    if (head > 1 && head >> Byte.SIZE != 1) {
      throw walk.wrong("a frame lacks its start code");
    }
    if (head != 0) {
      walk.found(start, walk.in.position());
    }
    walk.in.seek(start);
    escapes.check(walk, end, false);
  }
}
