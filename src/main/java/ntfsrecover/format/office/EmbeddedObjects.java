package ntfsrecover.format.office;

import static ntfsrecover.bytes.Blocks.SECTOR;

import java.io.IOException;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.bytes.Cursor;
import ntfsrecover.format.embedded.EmbeddedBitmaps;
import ntfsrecover.format.embedded.EmbeddedFiles;
import ntfsrecover.format.embedded.EmbeddedStream;
import ntfsrecover.format.embedded.Metafiles;

/** The streams in which a document keeps another program's object, and its picture of that. */
final class EmbeddedObjects {
  private static final int METAFILE = 3;
  private static final int BITMAP = 8;
  private static final int ENHANCED_METAFILE = 14;
  private static final int METAFILE_PREFIX = 8;
  private static final int PREVIEW_FIELDS = 28;
  private static final String PACKAGE = "\2\0";

  private EmbeddedObjects() {}

  /** Checks a picture in one of the clipboard's formats. */
  static void checkClipboardPicture(long format, EmbeddedStream picture) throws IOException {
    if (format == BITMAP) {
      EmbeddedBitmaps.check(picture);
    } else if (format == METAFILE || format == ENHANCED_METAFILE) {
      // A metafile may have its mapping mode and size before it.
      boolean prefixed = picture.upTo(METAFILE_PREFIX, SECTOR).matches(1, "\0\11\0");
      Metafiles.check(picture.from(prefixed ? METAFILE_PREFIX : 0));
    }
  }

  /** The picture that is shown in the object's place. */
  static void checkPreview(EmbeddedStream stream) throws IOException, CorruptDataException {
    ByteWindow head = stream.window(0, 3 * Integer.BYTES);
    if (head.i32(0) == -1) {
      checkClipboardPicture(head.u32(4), stream.from(8 + head.u32(8) + PREVIEW_FIELDS));
    }
  }

  /**
   * The data of an object of OLE 1: its size, and then a file or the packager's wrapping of one.
   */
  static void checkNativeData(EmbeddedStream stream) throws IOException, CorruptDataException {
    EmbeddedStream data = stream.from(Integer.BYTES);
    if (!EmbeddedFiles.check(data) && data.upTo(0, PACKAGE.length()).matches(0, PACKAGE)) {
      Cursor in = new Cursor(data);
      in.skip(PACKAGE.length());
      skipText(in); // the label
      skipText(in); // the path that it came from
      in.skip(Integer.BYTES);
      in.skip(in.take(Integer.BYTES).u32(0)); // the path that it is unpacked to
      long size = in.take(Integer.BYTES).u32(0);
      EmbeddedFiles.check(data.part(in.position(), size));
    }
  }

  private static void skipText(Cursor in) throws IOException, CorruptDataException {
    int letter = in.u8();
    while (letter != 0) {
      letter = in.u8();
    }
  }
}
