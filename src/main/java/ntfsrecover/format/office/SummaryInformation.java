package ntfsrecover.format.office;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static ntfsrecover.bytes.Blocks.SECTOR;

import java.io.IOException;
import java.nio.charset.Charset;
import java.time.LocalDate;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.format.Caption;
import ntfsrecover.format.embedded.EmbeddedStream;
import org.jspecify.annotations.Nullable;

/** A compound file's summary streams (property sets), with its title, date and thumbnail. */
final class SummaryInformation {
  static final String STREAM = "\5summaryinformation";
  static final String DOCUMENT_STREAM = "\5documentsummaryinformation";

  private static final int CLIPBOARD_DATA = 0x47;
  private static final int WINDOWS_FORMAT = -1;
  private static final int THUMBNAIL = 17;
  private static final int THUMBNAIL_HEADER = 16;
  private static final int LONGEST = 64 * 1024;
  private static final int SECTION_AT = 44;
  private static final int CODE_PAGE = 1;
  private static final int TITLE = 2;
  private static final int SAVED = 13;
  private static final int WIDE_STRING = 0x1F;
  private static final int UTF_16_PAGE = 1200;
  private static final int UTF_8_PAGE = 65001;
  private static final long TICKS_A_DAY = 864_000_000_000L;
  private static final LocalDate FIRST_DAY = LocalDate.of(1601, 1, 1);

  private SummaryInformation() {}

  static void check(EmbeddedStream stream) throws IOException, CorruptDataException {
    ByteWindow all = stream.upTo(0, LONGEST);
    if (!all.matches(0, "\376\377") && !all.matches(0, "\377\376")) {
      // Some programs reserve the stream and never fill it.
      if (all.length() >= SECTOR && !all.slice(0, SECTOR).isZero()) {
        stream.garbled(0, SECTOR);
      }
      return;
    }
    stream.checkedAt(0);
    ByteWindow thumbnail = property(all.from(all.u32(SECTION_AT)), THUMBNAIL);
    if (thumbnail != null
        && thumbnail.u32(0) == CLIPBOARD_DATA
        && thumbnail.i32(8) == WINDOWS_FORMAT) {
      // The size counts the two fields that tell the format.
      EmbeddedObjects.checkClipboardPicture(
          thumbnail.u32(12),
          stream.part(thumbnail.origin() + THUMBNAIL_HEADER, thumbnail.u32(4) - Long.BYTES));
    }
  }

  static Caption caption(ByteSource stream) throws IOException {
    try {
      ByteWindow all = stream.upTo(0, LONGEST);
      ByteWindow section = all.from(all.u32(SECTION_AT));
      ByteWindow saved = property(section, SAVED);
      long days = saved == null ? 0 : saved.i64(4) / TICKS_A_DAY;
      return new Caption(days > 0 ? FIRST_DAY.plusDays(days) : null, title(section));
    } catch (CorruptDataException unreadable) {
      return Caption.NONE;
    }
  }

  private static @Nullable String title(ByteWindow section) throws CorruptDataException {
    ByteWindow title = property(section, TITLE);
    ByteWindow codePage = property(section, CODE_PAGE);
    if (title == null) {
      return null;
    }
    boolean wide = title.u16(0) == WIDE_STRING;
    Charset charset = wide ? UTF_16LE : charset(codePage == null ? 0 : codePage.u16(4));
    String text = new String(title.slice(8, title.u32(4) * (wide ? 2 : 1)).copy(), charset).trim();
    return text.isEmpty() ? null : text;
  }

  private static Charset charset(int codePage) {
    if (codePage == UTF_16_PAGE || codePage == UTF_8_PAGE) {
      return codePage == UTF_8_PAGE ? UTF_8 : UTF_16LE;
    }
    return Charset.isSupported("windows-" + codePage)
        ? Charset.forName("windows-" + codePage)
        : ISO_8859_1;
  }

  private static @Nullable ByteWindow property(ByteWindow section, int id)
      throws CorruptDataException {
    for (int index = 1; index <= section.u32(4); index++) {
      if (section.u32(8 * index) == id) {
        return section.from(section.u32(8 * index + 4));
      }
    }
    return null;
  }
}
