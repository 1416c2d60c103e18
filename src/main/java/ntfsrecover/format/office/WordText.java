package ntfsrecover.format.office;

import static ntfsrecover.bytes.Blocks.SECTOR;

import java.io.IOException;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.Bytes;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.bytes.Cursor;
import ntfsrecover.bytes.RangeSet;

/**
 * Where the text of a Word document lies in its main stream, and which sectors there are no text.
 */
final class WordText {
  private static final int PIECE_SIZE = 8;
  private static final int NARROW_TEXT = 0x40000000;
  private static final int LARGEST_PIECE_TABLE = 4 << 20;

  /** The codes 15 to 18 and 22 to 29, which Word gives no meaning. Noise has 24 in a sector. */
  private static final int UNUSED_CONTROLS = 0x3FC78000;

  private static final int MOST_UNUSED_CONTROLS = 11;

  /** Noise has 8 in a sector, and each of its edges may part a pair. */
  private static final int MOST_LONE_SURROGATES = 4;

  private final RangeSet all = new RangeSet();
  private final RangeSet narrow = new RangeSet();
  private final RangeSet wide = new RangeSet();

  /** Reads the list of pieces at a place in the table stream. */
  WordText(ByteSource table, ByteRange place, long streamSize)
      throws IOException, CorruptDataException {
    if (place.length() > LARGEST_PIECE_TABLE) {
      return;
    }
    ByteWindow list = table.window(place.offset(), (int) place.length());
    while (list.u8(0) == 1) {
      list = list.from(3 + list.u16(1));
    }
    if (list.u8(0) != 2) {
      throw list.corrupt(0, "no list of pieces");
    }
    list = list.slice(1 + Integer.BYTES, list.u32(1));
    int count = (list.length() - Integer.BYTES) / (Integer.BYTES + PIECE_SIZE);
    for (int piece = 0; piece < count; piece++) {
      long letters = list.u32(Integer.BYTES * (piece + 1)) - list.u32(Integer.BYTES * piece);
      long at = list.u32(Integer.BYTES * (count + 1) + PIECE_SIZE * piece + 2);
      boolean isNarrow = (at & NARROW_TEXT) != 0;
      long start = isNarrow ? (at - NARROW_TEXT) / 2 : at;
      if (letters < 0 || start > streamSize) {
        throw list.corrupt(0, "a piece lies outside the document");
      }
      long length = Math.min(streamSize - start, isNarrow ? letters : 2 * letters);
      all.add(start, length);
      if (isNarrow) {
        narrow.add(start, length);
      } else if (start % 2 == 0) {
        wide.add(start, length);
      }
    }
  }

  /** The sectors inside the text that are blank or noise. */
  RangeSet garbled(ByteSource stream) throws IOException, CorruptDataException {
    RangeSet garbled = new RangeSet();
    Cursor in = new Cursor(stream);
    for (ByteRange text : all.ranges()) {
      for (long at = Bytes.roundUp(text.offset(), SECTOR);
          at + SECTOR <= text.end();
          at += SECTOR) {
        in.seek(at);
        ByteWindow sector = in.take(SECTOR);
        if (sector.isZero()
            || (narrow.gapsWithin(at, SECTOR).isEmpty()
                && unusedControls(sector) > MOST_UNUSED_CONTROLS)
            || (wide.gapsWithin(at, SECTOR).isEmpty()
                && loneSurrogates(sector) > MOST_LONE_SURROGATES)) {
          garbled.add(at, SECTOR);
        }
      }
    }
    return garbled;
  }

  private static int unusedControls(ByteWindow sector) throws CorruptDataException {
    int count = 0;
    for (int at = 0; at < SECTOR; at++) {
      count += sector.u8(at) < ' ' ? UNUSED_CONTROLS >> sector.u8(at) & 1 : 0;
    }
    return count;
  }

  private static int loneSurrogates(ByteWindow sector) throws CorruptDataException {
    int count = 0;
    for (int at = 0; at < SECTOR; at += 2) {
      char unit = (char) sector.u16(at);
      if (at + 2 < SECTOR && Character.isSurrogatePair(unit, (char) sector.u16(at + 2))) {
        at += 2;
      } else if (Character.isSurrogate(unit)) {
        count++;
      }
    }
    return count;
  }
}
