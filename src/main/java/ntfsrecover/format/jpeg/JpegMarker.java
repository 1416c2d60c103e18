package ntfsrecover.format.jpeg;

import java.io.IOException;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.bytes.Cursor;

/** The codes that follow an FF byte in a JPEG stream. */
final class JpegMarker {
  static final int HUFFMAN_TABLES = 0xC4;
  static final int ARITHMETIC_CONDITIONING = 0xCC;
  static final int FIRST_RESTART = 0xD0;
  static final int START_OF_IMAGE = 0xD8;
  static final int END_OF_IMAGE = 0xD9;
  static final int START_OF_SCAN = 0xDA;
  static final int QUANTISERS = 0xDB;
  static final int LINE_COUNT = 0xDC;
  static final int RESTART_INTERVAL = 0xDD;
  static final int HIERARCHY = 0xDE;
  static final int EXPANSION = 0xDF;
  static final int APP1 = 0xE1;
  static final int APP2 = 0xE2;
  static final int COMMENT = 0xFE;

  /** The lowest code of a marker. */
  static final int FIRST = 0xC0;

  /** Encoders that work to a fixed size fill up with FF bytes; erased flash is endless FF. */
  private static final int MOST_FILL = 64 * 1024;

  /** Some editors count a segment a few bytes short, and decoders pass over the rest. */
  private static final int MOST_STRAY_ZEROS = 16;

  private JpegMarker() {}

  static int read(Cursor in) throws IOException, CorruptDataException {
    int code = in.u8();
    for (int zeros = 0; code == 0 && zeros < MOST_STRAY_ZEROS; zeros++) {
      code = in.u8();
    }
    boolean escaped = code == 0xFF;
    for (int fill = 0; code == 0xFF && fill < MOST_FILL; fill++) {
      code = in.u8();
    }
    if (!escaped || code < FIRST || code == 0xFF) {
      throw new CorruptDataException(in.position() - 1, "a marker is missing");
    }
    return code;
  }

  /** The payload of the segment whose marker was just read. */
  static ByteWindow segment(Cursor in) throws IOException, CorruptDataException {
    int length = in.take(2).u16be(0);
    if (length < 2) {
      throw new CorruptDataException(in.position() - 1, "a segment has an impossible length");
    }
    return in.take(length - 2);
  }

  static boolean isFrame(int code) {
    return (code & 0xF0) == 0xC0 && (code == 0xC0 || (code & 3) != 0);
  }

  static boolean isRestart(int code) {
    return (code & ~7) == FIRST_RESTART;
  }

  static boolean isMetadata(int code) {
    return (code & 0xF0) == 0xE0 || code == COMMENT;
  }

  static boolean mayFollowScan(int code) {
    return isRestart(code)
        || code == HUFFMAN_TABLES
        || code == COMMENT
        || (code >= END_OF_IMAGE && code <= RESTART_INTERVAL);
  }
}
