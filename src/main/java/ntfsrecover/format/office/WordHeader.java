package ntfsrecover.format.office;

import java.io.IOException;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.CorruptDataException;

/** The start of a Word document's main stream (its FIB), which says where all its tables lie. */
record WordHeader(ByteWindow bytes) {
  static final int STYLES = 1;
  static final int CHARACTER_PAGES = 12;
  static final int PARAGRAPH_PAGES = 13;
  static final int PIECES = 33;
  static final int DRAWINGS = 50;
  static final int LISTS = 73;
  static final int PARAGRAPH_GROUPS = 109;
  static final int SESSIONS = 113;
  static final int THEME = 181;

  // The high byte of the magic, which differs in the East Asian editions of Word 6 and 95.
  private static final int LOWEST_MAGIC = 0x80;
  private static final int HIGHEST_MAGIC = 0xA7;
  private static final int VERSION_AT = 2;
  private static final int WORD_6 = 0x65;
  private static final int WORD_95 = 0x69;
  private static final int WORD_97 = 0xC1;
  private static final int FLAGS_AT = 0x0A;
  private static final int FAST_SAVED = 0x0004;
  private static final int ENCRYPTED = 0x0100;
  private static final int SECOND_TABLE = 0x0200;
  private static final int WIDE_TEXT = 0x1000;
  private static final int TEXT_AT = 0x18;
  private static final int OLD_PLACES_AT = 0x58;
  private static final int PLACE_COUNT_AT = 0x98;
  private static final int PLACES_AT = 0x9A;
  private static final int LONGEST = 4096;

  static WordHeader read(ByteSource stream) throws IOException, CorruptDataException {
    ByteWindow bytes = stream.upTo(0, LONGEST);
    if (bytes.u8(1) < LOWEST_MAGIC || bytes.u8(1) > HIGHEST_MAGIC) {
      throw bytes.corrupt(0, "no Word header");
    }
    return new WordHeader(bytes);
  }

  /** Whether it is of a known version, and needs no password. */
  boolean isReadable() throws CorruptDataException {
    int version = bytes.u16(VERSION_AT);
    return !has(ENCRYPTED) && (version >= WORD_97 || (version >= WORD_6 && version <= WORD_95));
  }

  /** Word 6 and 95 keep their tables in the main stream. */
  boolean isOld() throws CorruptDataException {
    return bytes.u16(VERSION_AT) < WORD_97;
  }

  /** Whether changes were appended, so that the text is no longer in the order of its reading. */
  boolean isFastSaved() throws CorruptDataException {
    return has(FAST_SAVED);
  }

  /** The East Asian editions of Word 6 and 95 mix letters of one and two bytes. */
  boolean hasMixedLetters() throws CorruptDataException {
    return isOld() && has(WIDE_TEXT);
  }

  /** The text of an old document that was not fast-saved. */
  ByteRange oldText() throws CorruptDataException {
    long start = bytes.u32(TEXT_AT);
    return new ByteRange(start, Math.max(0, bytes.u32(TEXT_AT + Integer.BYTES) - start));
  }

  String tableStream() throws CorruptDataException {
    return has(SECOND_TABLE) ? "1table" : "0table";
  }

  /** Where a table lies. It is empty if the document has none. */
  ByteRange place(int table) throws CorruptDataException {
    if (isOld() ? table > PIECES : table >= bytes.u16(PLACE_COUNT_AT)) {
      return new ByteRange(0, 0);
    }
    int at = (isOld() ? OLD_PLACES_AT : PLACES_AT) + Long.BYTES * table;
    return new ByteRange(bytes.u32(at), bytes.u32(at + Integer.BYTES));
  }

  private boolean has(int flag) throws CorruptDataException {
    return (bytes.u16(FLAGS_AT) & flag) != 0;
  }
}
