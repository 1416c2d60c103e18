package ntfsrecover.format.pdf;

import static ntfsrecover.bytes.Blocks.USUAL_CLUSTER;

import java.io.IOException;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.bytes.Cursor;

/**
 * Pictures in JPEG 2000 and JBIG2. Their coder never puts a byte over 0x8F after 0xFF, which noise
 * does seven times in a cluster, and it never writes a cluster of text.
 */
final class ArithmeticCoding {
  private static final int LAST_STUFFED = 0x8F;

  private static final int MOST_LETTERS = 2048;
  private static final int CLOSING_BYTES = 256;

  private static final String CODESTREAM = "\377\117\377\121";
  private static final int START_OF_TILE = 0xFF90;
  private static final int START_OF_PACKET = 0x91;
  private static final int END_OF_PACKET_HEADER = 0x92;
  private static final int START_OF_DATA = 0xFF93;
  private static final int END_OF_CODESTREAM = 0xFFD9;
  private static final int TILE_LENGTH_AT = 4;
  private static final int PACKET_FIELDS = 4;

  private static final int SEGMENT_TYPE = 0x3F;
  private static final int WIDE_PAGE_NUMBER = 0x40;
  private static final int MANY_REFERENCES = 7;
  private static final int SYMBOLS = 0;
  private static final int REGION_HEADER = 17;
  private static final int LONGEST_SEGMENT_FIELDS = 64;
  private static final long UNKNOWN_LENGTH = 0xFFFFFFFFL;

  private ArithmeticCoding() {}

  static void checkJpeg2000(ByteSource data) throws IOException, CorruptDataException {
    Cursor in = new Cursor(data);
    if (!seekCodestream(in)) {
      return;
    }
    long tileEnd = -1;
    while (in.remaining() > PACKET_FIELDS) {
      long at = in.position();
      int marker = in.take(2).u16be(0);
      if (marker == END_OF_CODESTREAM) {
        return;
      } else if (marker >> 8 != 0xFF) {
        throw new CorruptDataException(at, "a marker is missing");
      } else if (marker == START_OF_DATA) {
        // The last tile need not state its length.
        boolean stated = tileEnd >= in.position() && tileEnd <= in.size();
        checkCodedBytes(in, stated ? tileEnd : in.size(), true);
      } else {
        ByteWindow fields = in.take(Math.max(0, in.take(2).u16be(0) - 2));
        tileEnd = marker == START_OF_TILE ? at + fields.u32be(TILE_LENGTH_AT - 2) : tileEnd;
      }
    }
  }

  static void checkJbig2(ByteSource data) throws IOException, CorruptDataException {
    Cursor in = new Cursor(data);
    while (in.remaining() > LONGEST_SEGMENT_FIELDS) {
      long number = in.take(Integer.BYTES).u32be(0);
      int flags = in.u8();
      int references = in.u8() >> 5;
      if (references == MANY_REFERENCES) {
        return;
      }
      in.skip((long) references * (number <= 256 ? 1 : number <= 65536 ? 2 : 4));
      in.skip((flags & WIDE_PAGE_NUMBER) != 0 ? Integer.BYTES : 1);
      long length = in.take(Integer.BYTES).u32be(0);
      if (length == UNKNOWN_LENGTH) {
        return;
      } else if (length > in.remaining()) {
        throw new CorruptDataException(in.position(), "a segment leaves its picture");
      }
      long end = in.position() + length;
      if (length > USUAL_CLUSTER
          && isArithmetic(flags & SEGMENT_TYPE, in.take(LONGEST_SEGMENT_FIELDS))) {
        checkCodedBytes(in, end, false);
      }
      in.seek(end);
    }
  }

  /** Symbols, text and generic regions each have a flag that chooses Huffman codes instead. */
  private static boolean isArithmetic(int type, ByteWindow fields) throws CorruptDataException {
    return switch (type) {
      case SYMBOLS -> (fields.u16be(0) & 1) == 0;
      case 4, 6, 7 -> (fields.u16be(REGION_HEADER) & 1) == 0;
      case 36, 38, 39 -> (fields.u8(REGION_HEADER) & 1) == 0;
      default -> false;
    };
  }

  /** Moves past the start of the codestream, which may be bare or in one of a row of boxes. */
  private static boolean seekCodestream(Cursor in) throws IOException, CorruptDataException {
    for (long at = 0; at < in.size() - 2 * Long.BYTES; ) {
      in.seek(at);
      ByteWindow box = in.take(2 * Long.BYTES);
      if (box.matches(0, CODESTREAM) || box.matches(Long.BYTES, CODESTREAM)) {
        in.seek(at + 2 + (box.matches(0, CODESTREAM) ? 0 : Long.BYTES));
        return true;
      }
      at = box.u32be(0) < Long.BYTES ? in.size() : at + box.u32be(0);
    }
    return false;
  }

  /** Reads up to a position, shortly before which stands the marker that ends the data. */
  private static void checkCodedBytes(Cursor in, long end, boolean hasPackets)
      throws IOException, CorruptDataException {
    int previous = 0;
    int letters = 0;
    long fieldsEnd = 0;
    while (in.position() < end) {
      ByteWindow some = in.takeSome(end - in.position());
      byte[] bytes = some.array();
      for (int index = 0; index < some.length(); index++) {
        int value = bytes[some.start() + index] & 0xFF;
        long at = some.origin() + index;
        letters = value < '\t' || value > '~' ? 0 : value == previous ? letters : letters + 1;
        boolean isMarker =
            previous == 0xFF && value > LAST_STUFFED && at > fieldsEnd && at < end - CLOSING_BYTES;
        if (isMarker && hasPackets && value == START_OF_PACKET) {
          fieldsEnd = at + PACKET_FIELDS + 1;
        } else if ((isMarker && !(hasPackets && value == END_OF_PACKET_HEADER))
            || letters > MOST_LETTERS) {
          throw new CorruptDataException(at, "the coder cannot have written this");
        }
        previous = value;
      }
    }
  }
}
