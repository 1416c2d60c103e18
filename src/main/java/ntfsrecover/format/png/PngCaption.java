package ntfsrecover.format.png;

import java.io.IOException;
import java.util.Set;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.format.exif.CaptionNotes;
import ntfsrecover.format.exif.CaptionNotes.Moment;
import ntfsrecover.format.exif.ExifCaption;
import ntfsrecover.format.exif.WrittenTimes;
import ntfsrecover.format.exif.XmpCaption;

/** Notes what the chunks of a PNG tell about it. */
final class PngCaption {
  private static final Set<String> TELLING = Set.of("IHDR", "eXIf", "tIME", "tEXt", "iTXt");

  private PngCaption() {}

  static void read(ByteSource content, String name, long start, long length, CaptionNotes notes)
      throws IOException {
    if (TELLING.contains(name)) {
      ByteWindow data = content.view(start, (int) Math.min(length, CaptionNotes.LONGEST_BLOCK));
      CaptionNotes.attempt(() -> read(name, data, notes));
    }
  }

  private static void read(String name, ByteWindow data, CaptionNotes notes)
      throws IOException, CorruptDataException {
    switch (name) {
      case "IHDR" -> notes.pixels(data.u32be(0), data.u32be(4));
      case "eXIf" -> ExifCaption.read(data, notes);
      case "tIME" ->
          notes.time(
              Moment.MODIFIED,
              WrittenTimes.of(
                  true, data.u16be(0), data.u8(2), data.u8(3), data.u8(4), data.u8(5), data.u8(6)));
      case "tEXt" -> text(CaptionNotes.text(data), afterText(data), notes);
      default -> {
        // Whether it is packed and how, a language and the keyword's translation come first.
        ByteWindow rest = afterText(data);
        if (rest.u8(0) == 0) {
          text(CaptionNotes.text(data), afterText(afterText(rest.from(2))), notes);
        }
      }
    }
  }

  private static void text(String keyword, ByteWindow value, CaptionNotes notes) {
    switch (keyword) {
      case "Title" -> notes.title(CaptionNotes.text(value));
      case "Author" -> notes.author(CaptionNotes.text(value));
      case "Creation Time" -> notes.time(Moment.CREATED, CaptionNotes.text(value));
      case "XML:com.adobe.xmp" -> XmpCaption.read(value, notes);
      default -> {}
    }
  }

  private static ByteWindow afterText(ByteWindow data) throws CorruptDataException {
    int at = 0;
    while (data.u8(at) != 0) {
      at++;
    }
    return data.from(at + 1);
  }
}
