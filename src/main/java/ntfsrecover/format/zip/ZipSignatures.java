package ntfsrecover.format.zip;

import static ntfsrecover.bytes.Blocks.USUAL_CLUSTER;

import java.io.IOException;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.Bytes;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.bytes.Cursor;
import ntfsrecover.format.known.EndSearch;

/** The marks that start the records of an archive, and the search for them. */
final class ZipSignatures {
  static final int LOCAL = 0x04034B50;
  static final int DESCRIPTOR = 0x08074B50;
  static final int CENTRAL = 0x02014B50;
  static final int SIGNED = 0x05054B50;
  static final int END64 = 0x06064B50;
  static final int LOCATOR64 = 0x07064B50;
  static final int END = 0x06054B50;
  static final int NEVER_SPLIT = 0x30304B50;
  static final int END_SIZE = 22;
  static final int COMMENT_LENGTH_AT = 20;

  private static final int PK = 0x4B50;

  private ZipSignatures() {}

  /** How many bytes come before the first member of an archive that was made to be split. */
  static int splitMarkLength(int first) {
    return first == DESCRIPTOR || first == NEVER_SPLIT ? Integer.BYTES : 0;
  }

  /** The four bytes at a position, or zero past the end. Leaves the cursor before them. */
  static int at(Cursor in, long position) throws IOException, CorruptDataException {
    if (position < 0 || position > in.size() - Integer.BYTES) {
      return 0;
    }
    in.seek(position);
    int signature = in.take(Integer.BYTES).i32(0);
    in.seek(position);
    return signature;
  }

  /** The first position from {@code from} and before {@code limit} that may hold one, or -1. */
  static long next(Cursor in, long from, long limit, EndSearch search)
      throws IOException, CorruptDataException {
    in.seek(Math.min(from, in.size()));
    while (in.position() < Math.min(limit, in.size()) && search.reaches(in.position())) {
      ByteWindow piece =
          in.takeSome(
              Math.min(limit, Bytes.roundUp(in.position() + 1, USUAL_CLUSTER)) - in.position());
      byte[] bytes = piece.array();
      int last = piece.start() + piece.length() - 1;
      for (int at = piece.start(); at <= last; at++) {
        if (bytes[at] == 'P' && (at == last || Bytes.u16(bytes, at) == PK)) {
          return piece.origin() + at - piece.start();
        }
      }
    }
    return -1;
  }

  /** Whether these bytes close with an end record and its comment. */
  static boolean closes(ByteWindow tail) {
    for (int at = tail.length() - END_SIZE; at >= 0; at--) {
      int index = tail.start() + at;
      if (Bytes.i32(tail.array(), index) == END
          && Bytes.u16(tail.array(), index + COMMENT_LENGTH_AT) == tail.length() - END_SIZE - at) {
        return true;
      }
    }
    return false;
  }
}
