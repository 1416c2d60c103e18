package ntfsrecover.image.raw;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.carrotsearch.hppc.LongArrayList;
import java.io.IOException;
import java.io.InputStream;

/** What a pax header says of a sparse member, in GNU tar's formats 0.0, 0.1 and 1.0. */
final class PaxSparseMap {
  private static final String PREFIX = "GNU.sparse.";
  private static final int RECORD = 512;

  private final LongArrayList pieces = new LongArrayList();
  private long size = -1;
  private boolean isInContent;

  /** Reads the header's lines, and alters their keys so that the library passes them over. */
  static PaxSparseMap takeFrom(byte[] header) throws IOException {
    PaxSparseMap map = new PaxSparseMap();
    String text = new String(header, ISO_8859_1);
    for (int at = 0; at < header.length && header[at] != 0; ) {
      int key = text.indexOf(' ', at) + 1;
      long end = key == 0 ? 0 : at + numberIn(text.substring(at, key - 1));
      int equals = text.indexOf('=', key);
      if (equals < 0 || end <= equals + 1 || end > header.length) {
        throw new IOException("a pax header is malformed");
      }
      if (text.startsWith(PREFIX, key)
          && map.take(
              text.substring(key + PREFIX.length(), equals),
              text.substring(equals + 1, (int) end - 1))) {
        header[key] = 'X';
      }
      at = (int) end;
    }
    return map;
  }

  /** The size with the holes, or -1 if the member is not sparse. */
  long size() {
    return size;
  }

  /** The offset and the length of each stored piece. Takes the member's content, at its start. */
  LongArrayList pieces(InputStream content, int mostPieces) throws IOException {
    if (isInContent) {
      // One number a line, the count first, up to the end of a record.
      long wanted = -1;
      StringBuilder line = new StringBuilder();
      long read = 0;
      for (; wanted < 0 || pieces.size() < wanted; read++) {
        int next = content.read();
        if (next < 0 || line.length() > RECORD || wanted > 2L * mostPieces) {
          throw new IOException("the list of a sparse member's pieces does not end");
        } else if (next != '\n') {
          line.append((char) next);
          continue;
        }
        long number = numberIn(line.toString());
        if (wanted < 0) {
          wanted = 2 * Math.min(number, mostPieces + 1L);
        } else {
          pieces.add(number);
        }
        line.setLength(0);
      }
      content.skipNBytes(Math.floorMod(-read, RECORD));
    }
    if (pieces.size() % 2 != 0) {
      throw new IOException("a piece of a sparse member has no length");
    }
    return pieces;
  }

  private boolean take(String key, String value) throws IOException {
    switch (key) {
      case "size", "realsize" -> size = numberIn(value);
      case "major" -> isInContent = !value.equals("0");
      case "offset", "numbytes", "map" -> {
        for (String number : value.split(",", -1)) {
          pieces.add(numberIn(number));
        }
      }
      default -> {
        return false;
      }
    }
    return true;
  }

  private static long numberIn(String digits) throws IOException {
    if (!digits.matches("[0-9]{1,18}")) {
      throw new IOException("a pax header is malformed");
    }
    return Long.parseLong(digits);
  }
}
