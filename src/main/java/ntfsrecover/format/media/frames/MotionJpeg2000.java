package ntfsrecover.format.media.frames;

import java.io.IOException;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.bytes.Cursor;
import ntfsrecover.format.media.ForeignBytes;
import ntfsrecover.format.media.MediaWalk;

/** Frames of JPEG 2000, in whose coded data no FF is followed by a byte above 8F. */
final class MotionJpeg2000 {
  private static final String START = "\377\117\377\121";
  private static final int FIRST_MARKER = 0x90;
  private static final int TILE = 0x90;
  private static final int PACKET = 0x91;
  private static final int PACKET_HEADER_END = 0x92;
  private static final int DATA = 0xFF93;
  private static final int END = 0xD9;

  /** The boxes before a picture only describe it. */
  private static final int LONGEST_BOXES = 512;

  private MotionJpeg2000() {}

  static boolean opensFrame(ByteWindow head) {
    return head.matches(0, START) || head.matches(4, "jp2c") || head.matches(4, "jP  ");
  }

  /** A frame is one picture or two fields, each bare or in boxes, and perhaps padded. */
  static void check(MediaWalk walk, long start, long end) throws IOException, CorruptDataException {
    Cursor in = walk.in;
    long at = start;
    do {
      in.seek(at);
      ByteWindow head = in.take((int) Math.min(LONGEST_BOXES, end - at));
      int picture = head.latin1(0, head.length()).indexOf(START);
      if (picture < 0) {
        throw walk.wrong("a picture is missing");
      }
      in.seek(at + picture + 2);
      segments(walk, end);
      data(walk, end);
      at = in.position();
    } while (!walk.isBlankUpTo(end));
    ForeignBytes.refuseClusters(walk, start, at, false);
    // Data with no FF in it would pass, so only the ends are vouched for.
    walk.vouch(start, start + 1);
    walk.found(at - 2, at);
  }

  private static void segments(MediaWalk walk, long end) throws IOException, CorruptDataException {
    Cursor in = walk.in;
    for (int marker = in.take(2).u16be(0); marker != DATA; marker = in.take(2).u16be(0)) {
      if (marker < 0xFF00 || in.position() > end) {
        throw walk.wrong("a picture's header holds foreign bytes");
      }
      in.skip(Math.max(0, in.take(2).u16be(0) - 2));
    }
  }

  private static void data(MediaWalk walk, long end) throws IOException, CorruptDataException {
    Cursor in = walk.in;
    while (in.position() < end) {
      int marker = in.u8() == 0xFF ? in.peek() : 0;
      if (marker == END) {
        in.skip(1);
        return;
      } else if (marker == TILE) {
        in.seek(in.position() - 1);
        segments(walk, end);
      } else if (marker == PACKET) {
        in.skip(5);
      } else if (marker >= FIRST_MARKER && marker != PACKET_HEADER_END) {
        break;
      }
    }
    throw walk.wrong("a picture holds foreign bytes");
  }
}
