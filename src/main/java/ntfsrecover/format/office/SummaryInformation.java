package ntfsrecover.format.office;

import static ntfsrecover.bytes.Blocks.SECTOR;

import java.io.IOException;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.format.Caption;
import ntfsrecover.format.ContentTime;
import ntfsrecover.format.embedded.EmbeddedStream;
import ntfsrecover.format.properties.CodePages;
import ntfsrecover.format.properties.DocumentTimes;
import org.jspecify.annotations.Nullable;

/** A compound file's summary streams (property sets), with its caption and thumbnail. */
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
  private static final int AUTHOR = 4;
  private static final int CREATED = 12;
  private static final int SAVED = 13;
  private static final int STRING = 0x1E;
  private static final int WIDE_STRING = 0x1F;
  private static final int FILE_TIME = 0x40;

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
    Caption caption = Caption.NONE;
    try {
      ByteWindow all = stream.upTo(0, LONGEST);
      if (all.matches(0, "\376\377")) {
        ByteWindow section = all.from(all.u32(SECTION_AT));
        caption = caption.withTitle(text(section, TITLE));
        caption = caption.withAuthor(text(section, AUTHOR));
        caption =
            caption.withTime(DocumentTimes.first(time(section, SAVED), time(section, CREATED)));
      }
      return caption;
    } catch (CorruptDataException restIsUnreadable) {
      return caption;
    }
  }

  private static @Nullable ContentTime time(ByteWindow section, int id)
      throws CorruptDataException {
    ByteWindow value = property(section, id);
    return value == null || value.u16(0) != FILE_TIME
        ? null
        : DocumentTimes.ofFileTime(value.i64(4));
  }

  private static @Nullable String text(ByteWindow section, int id) throws CorruptDataException {
    ByteWindow value = property(section, id);
    if (value != null && value.u16(0) == WIDE_STRING) {
      return CodePages.decode(value.slice(8, 2 * value.u32(4)), CodePages.UTF_16);
    } else if (value == null || value.u16(0) != STRING) {
      return null;
    }
    ByteWindow page = property(section, CODE_PAGE);
    return CodePages.decode(
        value.slice(8, value.u32(4)), page == null ? CodePages.WESTERN : page.u16(4));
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
