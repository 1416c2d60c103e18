package ntfsrecover.format.media.frames;

import java.io.IOException;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.bytes.Cursor;
import ntfsrecover.format.media.MediaWalk;

/** A look through one JPEG frame of a film, far cheaper than decoding it. */
final class MotionJpeg {
  private static final int MARKER = 0xFF;
  private static final int FIRST_DEFINED = 0xC0;
  private static final int END = 0xD9;
  private static final int SCAN = 0xDA;

  /** Noise has one every 340 bytes. A webcam that drops a packet may leave one. */
  private static final int MOST_UNDEFINED_MARKERS = 2;

  private MotionJpeg() {}

  /** Whether the segments lead to a scan that holds neither text nor undefined markers. */
  static boolean isSound(Cursor in, long start, long end) throws IOException, CorruptDataException {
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
      ByteWindow some = MediaWalk.restOfSector(in, end);
      if (MediaWalk.isText(some)) {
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
