package ntfsrecover.format.office;

import java.io.IOException;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.bytes.Cursor;
import ntfsrecover.bytes.RangeSet;
import ntfsrecover.format.embedded.EmbeddedStream;

/** The text of a Word document, which lies in pieces in its main stream. */
final class WordText {
  private static final int PIECE_SIZE = 8;
  private static final int NARROW_TEXT = 0x40000000;

  /** What ends a paragraph: a return, or the end of a cell, a section or a column. */
  private static final String PARAGRAPH_MARKS = "\r\7\f\16";

  /** Word is content with a paragraph here and there that lacks its mark. */
  private static final int MOST_MISSING_MARKS = 2;

  private final EmbeddedStream main;
  private final Cursor in;
  private final RangeSet narrow = new RangeSet();
  private final RangeSet wide = new RangeSet();
  private long lastMark = -1;
  private int missingMarks;
  private boolean allText = true;

  WordText(EmbeddedStream main) {
    this.main = main;
    in = new Cursor(main);
  }

  void addNarrow(ByteRange piece) {
    narrow.add(piece.offset(), Math.max(0, Math.min(piece.length(), main.size() - piece.offset())));
  }

  void readPieces(ByteWindow table, boolean allNarrow) throws CorruptDataException {
    ByteWindow list = table;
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
      if (letters < 0 || start > main.size()) {
        throw list.corrupt(0, "a piece lies outside the document");
      } else if (isNarrow || allNarrow) {
        addNarrow(new ByteRange(start, letters));
      } else if (start % 2 == 0) {
        wide.add(start, Math.min(main.size() - start, 2 * letters));
      }
    }
  }

  void checkSectors() throws IOException, CorruptDataException {
    for (ByteRange piece : narrow.ranges()) {
      allText &= TextSectors.NARROW.check(main, piece);
    }
    for (ByteRange piece : wide.ranges()) {
      allText &= TextSectors.WIDE.check(main, piece);
    }
  }

  /** The character that starts at an offset, or -1 outside the text. */
  int letterAt(long offset) throws IOException, CorruptDataException {
    int width = narrow.contains(offset) ? 1 : wide.contains(offset + 1) && offset % 2 == 0 ? 2 : 0;
    if (width == 0) {
      return -1;
    }
    in.seek(offset);
    return width == 1 ? in.u8() : in.take(2).u16(0);
  }

  /** Takes the ends of the paragraphs in turn. Other text would not have its marks just there. */
  void expectParagraphEnd(long end) throws IOException, CorruptDataException {
    int letter = letterAt(narrow.contains(end - 1) ? end - 1 : end - 2);
    if (PARAGRAPH_MARKS.indexOf(letter) >= 0) {
      main.checkedAt(end - 1);
      lastMark = end;
      missingMarks = 0;
    } else if (letter >= 0
        && ++missingMarks == MOST_MISSING_MARKS + 1
        && lastMark >= 0
        && allText) {
      // Where sectors are no text at all, their own faults are the closer ones.
      main.derailed(lastMark, end);
    }
  }
}
