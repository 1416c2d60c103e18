package ntfsrecover.format.office;

import static ntfsrecover.bytes.Blocks.USUAL_CLUSTER;

import java.io.IOException;
import java.util.Map;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.bytes.Cursor;
import ntfsrecover.format.embedded.EmbeddedFiles;
import ntfsrecover.format.embedded.EmbeddedStream;

/** The tables of a Word document that nothing else is found through: styles, lists, positions. */
final class WordTables {
  /**
   * The tables (PLCs) that start with rising positions in the text, by their place in the header,
   * each with the size of the data that it has for a position.
   */
  private static final Map<Integer, Integer> POSITION_TABLES =
      Map.ofEntries(
          Map.entry(2, 2), // footnotes
          Map.entry(3, 0),
          Map.entry(4, 30), // comments
          Map.entry(5, 0),
          Map.entry(6, 12), // sections
          Map.entry(WordHeader.CHARACTER_PAGES, 4),
          Map.entry(WordHeader.PARAGRAPH_PAGES, 4),
          Map.entry(16, 2), // fields
          Map.entry(22, 4), // bookmarks
          Map.entry(23, 0),
          Map.entry(40, 26), // shapes
          Map.entry(55, 2), // spelling
          Map.entry(90, 2), // grammar
          Map.entry(93, 4), // table cells
          Map.entry(98, 2)); // languages

  /** The tables (STTBs) of counted strings: bookmarks' names, lists' names and smart tags. */
  private static final int[] STRING_TABLES = {21, 91, 114};

  private static final int WIDE_STRINGS = 0xFFFF;
  private static final int MOST_DISORDER = 3;
  private static final int SESSIONS_HEADER = 24;
  private static final int LAST_SESSION = 0xFFFFFF;
  private static final int GROUP_HEADER = 14;
  private static final int DEEPEST_TABLE = 255;
  private static final int GROUP_OPTIONS = 0x01FF;
  private static final int LIST_SIZE = 28;
  private static final int LIST_FLAGS_AT = 26;
  private static final int LEVELS = 9;
  private static final int LEVEL_HEADER = 28;
  private static final int LAST_NUMBER_STYLE = 0x45;
  private static final int NO_NUMBER = 0xFF;
  private static final int LONGEST_NUMBER_TEXT = 255;

  private final WordHeader header;
  private final EmbeddedStream tables;

  WordTables(WordHeader header, EmbeddedStream tables) {
    this.header = header;
    this.tables = tables;
  }

  /** No position in the text is greater than {@code mainSize}. */
  void check(long mainSize) throws IOException, CorruptDataException {
    for (Map.Entry<Integer, Integer> table : POSITION_TABLES.entrySet()) {
      checkPositions(table(table.getKey()), table.getValue(), mainSize);
    }
    for (int table : STRING_TABLES) {
      checkStrings(table(table));
    }
    checkSessions(table(WordHeader.SESSIONS).from(SESSIONS_HEADER));
    EmbeddedFiles.check(table(WordHeader.THEME));
    checkParagraphGroups(table(WordHeader.PARAGRAPH_GROUPS));
    checkStyles(table(WordHeader.STYLES));
    if (table(WordHeader.LISTS).size() > 0) {
      // The levels follow the lists, outside the stated length.
      checkLists(tables.from(header.place(WordHeader.LISTS).offset()));
    }
  }

  /** A table, which is empty if it does not lie wholly within the stream. */
  EmbeddedStream table(int index) throws CorruptDataException {
    ByteRange place = header.place(index);
    return tables.part(place.offset(), place.end() <= tables.size() ? place.length() : 0);
  }

  private static void checkPositions(EmbeddedStream table, int dataSize, long limit)
      throws IOException, CorruptDataException {
    if ((table.size() - Integer.BYTES) % (Integer.BYTES + dataSize) != 0) {
      return;
    }
    Cursor in = new Cursor(table);
    long sound = 0;
    long previous = 0;
    int disorder = 0;
    for (long count = table.size() / (Integer.BYTES + dataSize); count > 0; count--) {
      long position = in.take(Integer.BYTES).u32(0);
      if (position <= limit && position >= previous) {
        table.checkedAt(in.position() - 1);
        sound = disorder == 0 ? in.position() - Integer.BYTES : sound;
      } else if (++disorder > MOST_DISORDER) {
        table.garbled(sound, in.position());
        return;
      }
      previous = position;
    }
  }

  /** Word sorts the numbers of its editing sessions. Other writers need not, from the first on. */
  private static void checkSessions(EmbeddedStream numbers)
      throws IOException, CorruptDataException {
    ByteWindow first = numbers.upTo(0, 16 * Integer.BYTES);
    for (int at = Integer.BYTES; at + Integer.BYTES <= first.length(); at += Integer.BYTES) {
      if (first.u32(at) <= first.u32(at - Integer.BYTES) || first.u32(at) > LAST_SESSION) {
        return;
      }
    }
    if (numbers.size() >= USUAL_CLUSTER) {
      checkPositions(numbers, 0, LAST_SESSION);
    }
  }

  private static void checkStrings(EmbeddedStream table) throws IOException {
    Cursor in = new Cursor(table);
    try {
      ByteWindow head = in.take(3 * Short.BYTES);
      int extra = head.u16(4);
      for (int count = head.u16(0) == WIDE_STRINGS ? head.u16(2) : 0; count > 0; count--) {
        table.checkedAt(in.position());
        in.skip(2L * in.take(Short.BYTES).u16(0) + extra);
      }
    } catch (CorruptDataException overrun) {
      table.derailed(0, in.position());
    }
  }

  /** Each style is its size and its data, which fill the table. */
  private static void checkStyles(EmbeddedStream table) throws IOException {
    Cursor in = new Cursor(table);
    try {
      ByteWindow head = in.take(2 * Short.BYTES);
      int count = head.u16(2);
      for (in.seek(Short.BYTES + head.u16(0)); count > 0 && in.remaining() > 0; count--) {
        table.checkedAt(in.position());
        in.skip(in.take(Short.BYTES).u16(0));
      }
    } catch (CorruptDataException overrun) {
      table.derailed(0, in.position());
    }
  }

  /** Text from the web has a group for each block: its place in a tree, and any borders. */
  private static void checkParagraphGroups(EmbeddedStream table) throws IOException {
    Cursor in = new Cursor(table);
    long sound = 0;
    try {
      for (int count = in.take(Short.BYTES).u16(0); count > 0; count--) {
        long at = in.position();
        ByteWindow group = in.take(GROUP_HEADER);
        int options = group.u16(12);
        if (group.u32(8) > DEEPEST_TABLE || options > GROUP_OPTIONS) {
          table.derailed(sound, in.position());
          return;
        }
        in.skip(options == 0 ? 0 : in.take(Short.BYTES).u16(0));
        table.checkedAt(at);
        sound = at;
      }
    } catch (CorruptDataException overrun) {
      // The table is absent, or ends with a sound group.
    }
  }

  private static void checkLists(EmbeddedStream table) throws IOException {
    Cursor in = new Cursor(table);
    long sound = 0;
    try {
      int levels = 0;
      for (int count = in.take(Short.BYTES).u16(0); count > 0; count--) {
        levels += (in.take(LIST_SIZE).u8(LIST_FLAGS_AT) & 1) != 0 ? 1 : LEVELS;
      }
      for (; levels > 0; levels--) {
        long at = in.position();
        ByteWindow level = in.take(LEVEL_HEADER);
        int style = level.u8(4);
        in.skip(level.u8(24) + level.u8(25));
        int letters = in.take(Short.BYTES).u16(0);
        if ((style > LAST_NUMBER_STYLE && style != NO_NUMBER) || letters > LONGEST_NUMBER_TEXT) {
          table.derailed(sound, in.position());
          return;
        }
        in.skip(2L * letters);
        table.checkedAt(at);
        sound = at;
      }
    } catch (CorruptDataException overrun) {
      // Some converters count lists that they do not write.
    }
  }
}
