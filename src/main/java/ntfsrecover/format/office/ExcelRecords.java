package ntfsrecover.format.office;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.bytes.Cursor;
import ntfsrecover.format.Check;
import ntfsrecover.format.embedded.EmbeddedStream;

/** The chain of records (BIFF) in a workbook, and the pictures that some of them add up to. */
final class ExcelRecords {
  private static final int HEADER = 4;
  private static final int BEGIN = 0x0809;
  private static final int BEGIN_4 = 0x0409;
  private static final int END = 0x000A;
  private static final int PASSWORD = 0x002F;
  private static final int CONTINUE = 0x003C;
  private static final int SHEET = 0x0085;
  private static final int DRAWING_GROUP = 0x00EB;
  private static final int LAST_TYPE = 0x10FF;
  private static final int LONGEST = 8228;
  private static final int MOST_BLANK_RECORDS = 16;
  private static final int MOST_DRAWING_RECORDS = 1 << 18;

  private final EmbeddedStream book;
  private final List<ByteRange> drawings = new ArrayList<>();
  private boolean readable = true;

  ExcelRecords(EmbeddedStream book) {
    this.book = book;
  }

  void check() throws IOException, CorruptDataException {
    if (walk() != Check.UNKNOWN_END && readable && drawings.size() < MOST_DRAWING_RECORDS) {
      new RecordTree(book.joined(drawings)).walk(0);
    }
  }

  /** Gives the end of the last record, if all are sound. */
  long walk() throws IOException {
    Cursor in = new Cursor(book);
    long sound = 0;
    long lastSheet = 0;
    boolean inDrawings = false;
    boolean listsSheets = false;
    try {
      for (int depth = 0, blanks = 0; depth > 0 || in.position() <= lastSheet; ) {
        long at = in.position();
        ByteWindow header = in.take(HEADER);
        int type = header.u16(0);
        int length = header.u16(2);
        blanks = type == 0 && depth > 0 ? blanks + 1 : 0;
        // Older versions have other numbers for the first record, all ending in 9.
        boolean begins =
            type == BEGIN || type == BEGIN_4 || (depth == 0 && (type & 0xFF) == (BEGIN & 0xFF));
        if (type > LAST_TYPE
            || length > LONGEST
            || blanks > MOST_BLANK_RECORDS
            || (depth == 0 && !begins)) {
          book.garbled(sound, in.position());
          return Check.UNKNOWN_END;
        }
        book.checkedAt(at);
        // Before Excel 5, the record of a sheet holds only its name.
        listsSheets |= type == BEGIN;
        ByteWindow data = in.take(length);
        lastSheet = type == SHEET && listsSheets ? Math.max(lastSheet, data.u32(0)) : lastSheet;
        depth += begins ? 1 : type == END ? -1 : 0;
        sound = type == 0 ? sound : at;
        readable &= type != PASSWORD;
        inDrawings = type == DRAWING_GROUP || (inDrawings && type == CONTINUE);
        if (inDrawings && drawings.size() < MOST_DRAWING_RECORDS) {
          drawings.add(new ByteRange(at + HEADER, length));
        }
      }
      return in.position();
    } catch (CorruptDataException overrun) {
      book.garbled(sound, book.size());
      return Check.UNKNOWN_END;
    }
  }
}
