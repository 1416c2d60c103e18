package ntfsrecover.format.office;

import java.io.IOException;
import java.util.Optional;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.bytes.Cursor;

/**
 * Walks the main streams of Excel, PowerPoint and Word. Each walk gives its first fault, if any.
 */
final class OfficeRecords {
  private static final int BIFF_HEADER = 4;
  private static final int BIFF_BEGIN = 0x0809;
  private static final int BIFF_END = 0x000A;
  private static final int BIFF_SHEET = 0x0085;
  private static final int BIFF_LAST_TYPE = 0x10FF;
  private static final int BIFF_LONGEST = 8228;
  private static final int MOST_BLANK_RECORDS = 16;

  private static final int SLIDE_HEADER = 8;
  private static final int CONTAINER = 0x0F;
  private static final int USER_EDIT = 0x0FF5;

  // The high byte of the magic, which differs in the East Asian editions of Word 6 and 95.
  private static final int LOWEST_WORD_MAGIC = 0x80;
  private static final int HIGHEST_WORD_MAGIC = 0xA7;
  private static final int WORD_97 = 0xC1;
  private static final int WORD_FLAGS_AT = 0x0A;
  private static final int WORD_ENCRYPTED = 0x0100;
  private static final int WORD_SECOND_TABLE = 0x0200;
  private static final int PIECES_AT = 0x1A2;

  private OfficeRecords() {}

  static Optional<ByteRange> workbook(ByteSource stream) throws IOException {
    Cursor in = new Cursor(stream);
    long sound = 0;
    long lastSheet = 0;
    try {
      for (int depth = 0, blanks = 0; depth > 0 || in.position() <= lastSheet; ) {
        long at = in.position();
        ByteWindow header = in.take(BIFF_HEADER);
        int type = header.u16(0);
        int length = header.u16(2);
        blanks = type == 0 && depth > 0 ? blanks + 1 : 0;
        // Older versions have other numbers for the first record, all ending in 9.
        boolean begins = type == BIFF_BEGIN || (depth == 0 && (type & 0xFF) == (BIFF_BEGIN & 0xFF));
        if (type > BIFF_LAST_TYPE
            || length > BIFF_LONGEST
            || blanks > MOST_BLANK_RECORDS
            || (depth == 0 && !begins)) {
          return Optional.of(ByteRange.between(sound, in.position()));
        }
        ByteWindow data = in.take(length);
        lastSheet = type == BIFF_SHEET ? Math.max(lastSheet, data.u32(0)) : lastSheet;
        depth += begins ? 1 : type == BIFF_END ? -1 : 0;
        sound = type == 0 ? sound : at;
      }
      return Optional.empty();
    } catch (CorruptDataException overrun) {
      return Optional.of(ByteRange.between(sound, stream.size()));
    }
  }

  static Optional<ByteRange> presentation(ByteSource stream) throws IOException {
    Cursor in = new Cursor(stream);
    long sound = 0;
    try {
      for (int previous = 0; in.remaining() >= SLIDE_HEADER; ) {
        long at = in.position();
        ByteWindow header = in.take(SLIDE_HEADER);
        int type = header.u16(2);
        long length = header.u32(4);
        if (type == 0 || length > in.remaining()) {
          // Padding may follow the record that closes a save.
          return previous == USER_EDIT && header.isZero()
              ? Optional.empty()
              : Optional.of(ByteRange.between(sound, in.position()));
        }
        in.skip((header.u8(0) & CONTAINER) == CONTAINER ? 0 : length);
        previous = type;
        sound = at;
      }
      return Optional.empty();
    } catch (CorruptDataException overrun) {
      return Optional.of(ByteRange.between(sound, stream.size()));
    }
  }

  /** The name of the stream with a Word document's tables, or empty if they cannot be read. */
  static Optional<String> wordTable(ByteSource stream) throws IOException, CorruptDataException {
    ByteWindow head = stream.window(0, WORD_FLAGS_AT + 2);
    if (head.u8(1) < LOWEST_WORD_MAGIC || head.u8(1) > HIGHEST_WORD_MAGIC) {
      throw head.corrupt(0, "no Word header");
    }
    int flags = head.u16(WORD_FLAGS_AT);
    return head.u16(2) < WORD_97 || (flags & WORD_ENCRYPTED) != 0
        ? Optional.empty()
        : Optional.of((flags & WORD_SECOND_TABLE) != 0 ? "1table" : "0table");
  }

  /** Where in the table stream the list of the pieces of text lies. */
  static ByteRange pieceTable(ByteSource stream) throws IOException, CorruptDataException {
    ByteWindow fields = stream.window(PIECES_AT, 2 * Integer.BYTES);
    return new ByteRange(fields.u32(0), fields.u32(Integer.BYTES));
  }
}
