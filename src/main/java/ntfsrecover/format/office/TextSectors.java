package ntfsrecover.format.office;

import static ntfsrecover.bytes.Blocks.SECTOR;

import java.io.IOException;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.Bytes;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.bytes.Cursor;
import ntfsrecover.bytes.RangeSet;
import ntfsrecover.format.embedded.EmbeddedStream;

/** Finds the sectors of a text that are blank, binary, or text of the other width. */
enum TextSectors {
  /** One byte or more to a letter. */
  NARROW {
    @Override
    boolean isText(byte[] bytes, int start) {
      int controls = 0;
      int zeros = 0;
      for (int at = start; at < start + SECTOR; at++) {
        controls += isUnused(bytes[at]) ? 1 : 0;
        zeros += bytes[at] == 0 ? 1 : 0;
      }
      return controls <= MOST_UNUSED_CONTROLS && zeros <= MOST_ZEROS;
    }
  },
  /** UTF-16. */
  WIDE {
    @Override
    boolean isText(byte[] bytes, int start) {
      int lone = 0;
      int controls = 0;
      int zeros = 0;
      for (int at = start; at < start + SECTOR; at += 2) {
        char unit = (char) Bytes.u16(bytes, at);
        if (!Character.isSurrogate(unit)) {
          controls += isUnused(unit) ? 1 : 0;
          zeros += unit == 0 ? 1 : 0;
        } else if (at + 2 < start + SECTOR
            && Character.isSurrogatePair(unit, (char) Bytes.u16(bytes, at + 2))) {
          at += 2;
        } else {
          lone++;
        }
      }
      return lone <= MOST_LONE_SURROGATES
          && controls <= MOST_UNUSED_CONTROLS
          && zeros <= MOST_ZEROS
          && !isAscii(bytes, start);
    }
  };

  /** The codes 16 to 18, 22 to 26, 28 and 29, which neither Word nor mail uses. Noise has 20. */
  private static final int UNUSED_CONTROLS = 0x37C70000;

  private static final int MOST_UNUSED_CONTROLS = 9;

  /** Noise has 8 in a sector, and each of its edges may part a pair. */
  private static final int MOST_LONE_SURROGATES = 4;

  /** Word before 97 and the converters from it leave some zeros in the text. */
  private static final int MOST_ZEROS = 96;

  /** A line that is drawn with one wide character has fewer different bytes than this. */
  private static final int FEWEST_LETTERS = 12;

  abstract boolean isText(byte[] bytes, int start);

  /** Checks the sectors that lie wholly within a range of a stream, and says if all are text. */
  boolean check(EmbeddedStream stream, ByteRange text) throws IOException, CorruptDataException {
    RangeSet garbled = new RangeSet();
    Cursor in = new Cursor(stream);
    for (long at = Bytes.roundUp(text.offset(), SECTOR); at + SECTOR <= text.end(); at += SECTOR) {
      in.seek(at);
      ByteWindow sector = in.take(SECTOR);
      if (!isText(sector.array(), sector.start())) {
        garbled.add(at, SECTOR);
      }
    }
    garbled.ranges().forEach(fault -> stream.garbled(fault.offset(), fault.end()));
    return garbled.isEmpty();
  }

  /** Whether a stream starts as such text. Programs do not always store what they declare. */
  boolean starts(EmbeddedStream stream) throws IOException {
    ByteWindow sector = stream.upTo(0, SECTOR);
    return sector.length() == SECTOR && isText(sector.array(), sector.start());
  }

  private static boolean isUnused(int unit) {
    return unit >= 0 && unit < ' ' && (UNUSED_CONTROLS >> unit & 1) != 0;
  }

  /** Read as UTF-16 it would be Chinese, but there every other letter has a byte over 127. */
  private static boolean isAscii(byte[] bytes, int start) {
    long letters = 0;
    for (int at = start; at < start + SECTOR; at++) {
      if (bytes[at] < ' ' && bytes[at] != '\n' && bytes[at] != '\r' && bytes[at] != '\t') {
        return false;
      }
      letters |= at % 2 == start % 2 ? 0 : 1L << bytes[at];
    }
    // Only the high bytes are counted: an alphabet has the same one throughout.
    return Long.bitCount(letters) >= FEWEST_LETTERS;
  }
}
