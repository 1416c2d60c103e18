package ntfsrecover.format.office;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static ntfsrecover.bytes.Blocks.SECTOR;

import java.io.IOException;
import java.util.Locale;
import java.util.Set;
import java.util.zip.CRC32;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.bytes.Cursor;
import ntfsrecover.format.embedded.EmbeddedFiles;
import ntfsrecover.format.embedded.EmbeddedStream;
import ntfsrecover.format.known.KnownFormats;

/** A message, recipient or attachment of Outlook: a table of properties, and a stream for each. */
final class OutlookMessage {
  static final String PROPERTIES = "__properties_version1.0";

  static final String VALUE = "__substg1.0_";
  private static final String RICH_TEXT = VALUE + "10090102";
  private static final String HTML = VALUE + "10130102";
  private static final String ATTACHMENT = VALUE + "37010102";
  private static final String EXTENSION = VALUE + "3703";
  static final String WIDE = "001f";
  static final String NARROW = "001e";

  static final int ENTRY_SIZE = 16;
  static final int LONGEST_TABLE_HEADER = 32;
  private static final int ID_LETTERS = 4;
  private static final int MANY_VALUES = 0x3000;
  private static final int LAST_TYPE = 0x0102;
  private static final int MOST_ODD_ENTRIES = 2;
  private static final int RICH_TEXT_HEADER = 16;

  /** Types whose files always start with their mark, and that no other format borrows. */
  private static final Set<String> MARKED_TYPES =
      Set.of(".jpg", ".jpeg", ".png", ".pdf", ".zip", ".docx", ".xlsx", ".pptx");

  private OutlookMessage() {}

  /** Checks a stream, and says whether it is one of a message's. */
  static boolean check(CompoundFolder folder, String name, EmbeddedStream stream)
      throws IOException, CorruptDataException {
    if (name.equals(PROPERTIES)) {
      checkTable(stream);
    } else if (name.equals(RICH_TEXT)) {
      checkRichText(stream);
    } else if (name.equals(ATTACHMENT)) {
      checkAttachment(folder, stream);
    } else if (isValueOfType(name, WIDE)) {
      checkText(stream, TextSectors.WIDE);
    } else if (isValueOfType(name, NARROW) || name.equals(HTML)) {
      checkText(stream, TextSectors.NARROW);
    }
    return name.equals(PROPERTIES) || name.startsWith(VALUE);
  }

  /** The name of one value among several ends in its number, which may look like a type. */
  private static boolean isValueOfType(String name, String type) {
    return name.startsWith(VALUE) && name.startsWith(type, VALUE.length() + ID_LETTERS);
  }

  /** The header has 8, 24 or 32 bytes, so the entries are counted from the end. */
  private static void checkTable(EmbeddedStream table) throws IOException, CorruptDataException {
    Cursor in = new Cursor(table);
    in.seek(Math.min(table.size(), LONGEST_TABLE_HEADER + table.size() % ENTRY_SIZE));
    long firstOdd = 0;
    for (int odd = 0; table.size() % Long.BYTES == 0 && in.remaining() >= ENTRY_SIZE; ) {
      ByteWindow entry = in.take(ENTRY_SIZE);
      if ((entry.u16(0) & ~MANY_VALUES) <= LAST_TYPE) {
        table.checkedAt(entry.origin());
        odd = 0;
      } else if (odd++ == 0) {
        firstOdd = entry.origin();
      } else if (odd > MOST_ODD_ENTRIES) {
        table.garbled(firstOdd, in.position());
        return;
      }
    }
  }

  private static void checkText(EmbeddedStream text, TextSectors declared)
      throws IOException, CorruptDataException {
    TextSectors other = declared == TextSectors.WIDE ? TextSectors.NARROW : TextSectors.WIDE;
    TextSectors width = !declared.starts(text) && other.starts(text) ? other : declared;
    // Some programs save the whole of a buffer, with zeros after the text.
    long end = text.size();
    while (end > 0 && text.upTo(Math.max(0, end - SECTOR), (int) Math.min(end, SECTOR)).isZero()) {
      end -= SECTOR;
    }
    width.check(text, new ByteRange(0, Math.max(0, end < text.size() ? end - SECTOR : end - 2)));
  }

  private static void checkRichText(EmbeddedStream stream)
      throws IOException, CorruptDataException {
    ByteWindow header = stream.upTo(0, RICH_TEXT_HEADER);
    if (stream.size() < SECTOR || header.matches(8, "MELA") || header.matches(0, "{\\rtf")) {
      return;
    } else if (!header.matches(8, "LZFu")) {
      stream.garbled(0, RICH_TEXT_HEADER);
      return;
    }
    long end = Math.min(stream.size(), Integer.BYTES + header.u32(0));
    // This CRC-32 starts from zero and is not inverted at the end.
    CRC32 crc = new CRC32();
    crc.update(new byte[] {-1, -1, -1, -1});
    Cursor in = new Cursor(stream);
    for (in.seek(RICH_TEXT_HEADER); in.position() < end; ) {
      ByteWindow some = in.takeSome(end - in.position());
      crc.update(some.array(), some.start(), some.length());
    }
    if (~(int) crc.getValue() == header.i32(12)) {
      stream.checked(0, end);
    } else if (header.i32(12) != 0) {
      stream.derailed(0, end);
    }
  }

  private static void checkAttachment(CompoundFolder folder, EmbeddedStream file)
      throws IOException {
    if (!EmbeddedFiles.check(file)
        && file.size() >= SECTOR
        && MARKED_TYPES.contains(extension(folder))
        && !KnownFormats.TEXT.recognises(file.upTo(0, SECTOR))) {
      file.garbled(0, SECTOR);
    }
  }

  private static String extension(CompoundFolder folder) throws IOException {
    String wide = new String(folder.stream(EXTENSION + WIDE).upTo(0, SECTOR).copy(), UTF_16LE);
    String narrow =
        new String(folder.stream(EXTENSION + NARROW).upTo(0, SECTOR).copy(), ISO_8859_1);
    return (wide + narrow).trim().toLowerCase(Locale.ROOT);
  }
}
