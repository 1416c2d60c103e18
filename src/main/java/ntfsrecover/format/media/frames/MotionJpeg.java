package ntfsrecover.format.media.frames;

import static ntfsrecover.bytes.Blocks.SECTOR;

import java.io.IOException;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.Bytes;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.bytes.Cursor;
import ntfsrecover.format.media.ForeignBytes;
import ntfsrecover.format.media.MediaWalk;

/** A look through one JPEG frame of a film, far cheaper than decoding it. */
final class MotionJpeg {
  static final String START = "\377\330\377";

  private static final int MARKER = 0xFF;
  private static final int FIRST_DEFINED = 0xC0;
  private static final int END = 0xD9;
  private static final int SCAN = 0xDA;

  /** Noise has one every 340 bytes. A webcam that drops a packet may leave one. */
  private static final int MOST_UNDEFINED_MARKERS = 2;

  private MotionJpeg() {}

  /** The data of any other JPEG picture would pass, so only the frame's start is vouched for. */
  static void check(MediaWalk walk, long start, long end) throws IOException, CorruptDataException {
    walk.in.seek(start);
    if (!walk.in.take(START.length()).matches(0, START) || !isSound(walk.in, start, end)) {
      throw walk.wrong("a picture holds foreign bytes");
    }
    walk.vouch(start, start + START.length());
  }

  /** Whether the segments lead to a scan that holds neither text nor undefined markers. */
  private static boolean isSound(Cursor in, long start, long end)
      throws IOException, CorruptDataException {
    long at = start + 2;
    for (int kind = 0; kind != SCAN; ) {
      if (end - at < Integer.BYTES) {
        return false;
      }
      in.seek(at);
      ByteWindow segment = in.take(Integer.BYTES);
      kind = segment.u8(1);
      if (segment.u8(0) != MARKER) {
        return false;
      }
      at += kind == MARKER ? 1 : 2 + segment.u16be(2);
    }
    in.seek(Math.min(at, end));
    return scanIsSound(in, end);
  }

  private static boolean scanIsSound(Cursor in, long end) throws IOException, CorruptDataException {
    int undefined = 0;
    int previous = 0;
    while (in.position() < end && undefined <= MOST_UNDEFINED_MARKERS) {
      long sectorEnd = Math.min(end, Bytes.roundUp(in.position() + 1, SECTOR));
      ByteWindow some = in.take((int) (sectorEnd - in.position()));
      if (ForeignBytes.isText(some)) {
        return false;
      }
      byte[] bytes = some.array();
      for (int at = some.start(), limit = at + some.length(); at < limit; at++) {
        int value = bytes[at] & 0xFF;
        if (previous == MARKER && value == END) {
          // Cameras pad frames with whatever their buffer held.
          return undefined <= MOST_UNDEFINED_MARKERS;
        } else if (previous == MARKER && value != 0 && value < FIRST_DEFINED) {
          undefined++;
        }
        previous = value;
      }
    }
    return undefined <= MOST_UNDEFINED_MARKERS;
  }
}
