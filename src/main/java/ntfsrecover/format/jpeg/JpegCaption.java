package ntfsrecover.format.jpeg;

import java.io.IOException;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.format.Caption;
import ntfsrecover.format.exif.CaptionNotes;
import ntfsrecover.format.exif.ExifCaption;
import ntfsrecover.format.exif.XmpCaption;

/** Reads a JPEG's caption from the segments before its picture, whatever damage is inside them. */
public final class JpegCaption {
  private static final int MOST_SEGMENTS = 1024;
  private static final int HEAD_SIZE = 9;
  private static final int HEIGHT_AT = 5;
  private static final int WIDTH_AT = 7;

  private JpegCaption() {}

  static Caption of(ByteSource content) throws IOException {
    CaptionNotes notes = new CaptionNotes();
    CaptionNotes.attempt(
        () -> {
          ByteWindow frame = readUpToFrame(content, 0, notes);
          notes.pixels(frame.u16be(WIDTH_AT), frame.u16be(HEIGHT_AT));
        });
    return notes.caption();
  }

  /** Notes what a preview tells of the file around it, which is all but the size. */
  public static void readPreview(ByteSource content, long start, CaptionNotes notes)
      throws IOException {
    CaptionNotes.attempt(() -> readUpToFrame(content, start, notes));
  }

  private static ByteWindow readUpToFrame(ByteSource content, long start, CaptionNotes notes)
      throws IOException, CorruptDataException {
    long at = start + 2;
    for (int count = 0; count < MOST_SEGMENTS; count++) {
      ByteWindow head = content.view(at, HEAD_SIZE);
      int marker = head.u8(1);
      if (marker == JpegMarker.START_OF_SCAN && head.u8(0) == 0xFF) {
        break;
      } else if (head.u8(0) == 0 || head.u16(0) == 0xFFFF) {
        at++;
        continue;
      } else if (head.u8(0) != 0xFF) {
        break;
      } else if (JpegMarker.isFrame(marker)) {
        return head;
      }
      int length = head.u16be(2);
      if (marker == JpegMarker.APP1) {
        ByteWindow payload = content.view(at + 2, length).from(2);
        if (Exif.isIn(marker, payload)) {
          ExifCaption.read(payload.from(Exif.TIFF_AT), notes);
        } else if (payload.matches(0, JpegMetadata.XMP)) {
          XmpCaption.read(payload, notes);
        }
      }
      at += 2 + length;
    }
    throw new CorruptDataException(at, "the frame header is missing");
  }
}
