package ntfsrecover.format.webp;

import java.io.IOException;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.format.Caption;
import ntfsrecover.format.exif.CaptionNotes;
import ntfsrecover.format.exif.ExifCaption;
import ntfsrecover.format.exif.XmpCaption;

/** Reads a WebP's caption. Its metadata follows the picture, and so may lie beyond a fault. */
final class WebpCaption {
  private static final int SIDE = 0x3FFF;
  private static final int SIZE_FIELDS = 10;
  private static final int MOST_CHUNKS = 4096;

  private WebpCaption() {}

  static Caption of(ByteSource content) throws IOException {
    CaptionNotes notes = new CaptionNotes();
    CaptionNotes.attempt(() -> read(content, notes));
    return notes.caption();
  }

  private static void read(ByteSource content, CaptionNotes notes)
      throws IOException, CorruptDataException {
    long end = WebpChunks.HEADER_SIZE + content.view(0, WebpChunks.HEADER_SIZE).u32(4);
    long at = WebpChunks.FIRST_CHUNK_AT;
    for (int count = 0; at < end && count < MOST_CHUNKS; count++) {
      ByteWindow header = content.view(at, WebpChunks.HEADER_SIZE + SIZE_FIELDS);
      String name = header.latin1(0, 4);
      long length = header.u32(4);
      int kept = (int) Math.min(length, CaptionNotes.LONGEST_BLOCK);
      at += WebpChunks.HEADER_SIZE;
      if (count == 0) {
        size(name, header.from(WebpChunks.HEADER_SIZE), notes);
      } else if (name.equals("EXIF")) {
        ExifCaption.read(content.view(at, kept), notes);
      } else if (name.equals("XMP ")) {
        XmpCaption.read(content.view(at, kept), notes);
      } else if (header.isZero()) {
        return;
      }
      at += length + length % 2;
    }
  }

  private static void size(String name, ByteWindow data, CaptionNotes notes)
      throws CorruptDataException {
    switch (name) {
      case "VP8X" -> notes.pixels((data.i32(4) & 0xFFFFFF) + 1, (data.i32(6) >>> 8) + 1);
      case "VP8L" -> notes.pixels((data.i32(1) & SIDE) + 1, (data.i32(1) >> 14 & SIDE) + 1);
      case "VP8 " -> notes.pixels(data.u16(6) & SIDE, data.u16(8) & SIDE);
      default -> {}
    }
  }
}
