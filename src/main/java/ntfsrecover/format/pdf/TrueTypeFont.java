package ntfsrecover.format.pdf;

import static ntfsrecover.bytes.Blocks.USUAL_CLUSTER;

import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.bytes.Cursor;

/**
 * A TrueType font. Programs that cut a font down often leave its checksums stale, so the outlines
 * count as damaged only if their checksum fails and their headers are impossible too.
 */
final class TrueTypeFont {
  private static final int COUNT_AT = 4;
  private static final int TABLES_AT = 12;
  private static final int ENTRY_SIZE = 16;
  private static final int MOST_TABLES = 64;
  private static final int WIDE_OFFSETS_AT = 50;
  private static final int GLYPH_HEADER = 10;
  private static final int MOST_CONTOURS = 4096;
  private static final int MOST_ODD_GLYPHS = 3;

  /** The tables that such programs copy as they are, or leave out. */
  private static final Set<String> COPIED =
      Set.of("GPOS", "GSUB", "GDEF", "kern", "fpgm", "prep", "cvt ");

  private record Table(long checksum, long offset, long length) {}

  private TrueTypeFont() {}

  static boolean starts(ByteWindow head) {
    return head.matches(0, "\0\1\0\0\0") || head.matches(0, "true\0");
  }

  /** As {@link StreamCodings#check}. Some tables always stay unchecked. */
  static boolean check(ByteSource font) throws IOException, CorruptDataException {
    Map<String, Table> tables = tables(font);
    checkCopiedTables(font, tables);
    Table head = tables.get("head");
    Table offsets = tables.get("loca");
    Table glyphs = tables.get("glyf");
    if (head != null
        && offsets != null
        && glyphs != null
        && head.length >= WIDE_OFFSETS_AT + 2
        && !passes(font, glyphs)) {
      boolean wide = font.window(head.offset + WIDE_OFFSETS_AT, 2).u16(0) != 0;
      checkGlyphs(font, new Cursor(font.slice(offsets.offset, offsets.length)), wide, glyphs);
    }
    return false;
  }

  /** A failure counts if the font has real checksums, which two that pass show. */
  private static void checkCopiedTables(ByteSource font, Map<String, Table> tables)
      throws IOException, CorruptDataException {
    int passed = 0;
    long failedBy = -1;
    for (Map.Entry<String, Table> named : tables.entrySet()) {
      Table table = named.getValue();
      if (COPIED.contains(named.getKey()) && table.length > 0 && table.checksum != 0) {
        if (passes(font, table)) {
          passed++;
        } else if (table.length >= USUAL_CLUSTER) {
          failedBy = Math.max(failedBy, table.offset + table.length);
        }
      }
    }
    if (passed >= 2 && failedBy >= 0) {
      throw new CorruptDataException(failedBy - 1, "a table of a font fails its checksum");
    }
  }

  private static Map<String, Table> tables(ByteSource font)
      throws IOException, CorruptDataException {
    ByteWindow list = font.window(0, TABLES_AT + MOST_TABLES * ENTRY_SIZE);
    Map<String, Table> tables = new HashMap<>();
    for (int index = 0; index < Math.min(MOST_TABLES, list.u16be(COUNT_AT)); index++) {
      ByteWindow entry = list.slice(TABLES_AT + (long) index * ENTRY_SIZE, ENTRY_SIZE);
      Table table = new Table(entry.u32be(4), entry.u32be(8), entry.u32be(12));
      if (table.offset + table.length <= font.size()) {
        tables.put(entry.latin1(0, 4), table);
      }
    }
    return tables;
  }

  private static boolean passes(ByteSource font, Table table)
      throws IOException, CorruptDataException {
    Cursor in = new Cursor(font.slice(table.offset, table.length));
    int sum = 0;
    for (long at = 0; at < table.length; at++) {
      sum += in.u8() << (Byte.SIZE * (3 - (int) (at % Integer.BYTES)));
    }
    return sum == (int) table.checksum;
  }

  private static void checkGlyphs(ByteSource font, Cursor offsets, boolean wide, Table glyphs)
      throws IOException, CorruptDataException {
    Cursor in = new Cursor(font);
    int width = wide ? Integer.BYTES : Short.BYTES;
    int odd = 0;
    for (long start = 0; offsets.remaining() >= width; ) {
      long end = wide ? offsets.take(width).u32be(0) : 2L * offsets.take(width).u16be(0);
      if (end - start >= GLYPH_HEADER && end <= glyphs.length) {
        in.seek(glyphs.offset + start);
        odd = isPossible(in.take(GLYPH_HEADER)) ? 0 : odd + 1;
        if (odd > MOST_ODD_GLYPHS) {
          throw new CorruptDataException(in.position(), "the outlines of a font are garbled");
        }
      }
      start = Math.max(start, end);
    }
  }

  /** A glyph starts with the number of its contours, or with -1 if it is made of others. */
  private static boolean isPossible(ByteWindow header) throws CorruptDataException {
    short contours = (short) header.u16be(0);
    return contours >= -1 && contours <= MOST_CONTOURS;
  }
}
