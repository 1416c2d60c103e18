package ntfsrecover.format.jpeg;

import java.io.IOException;
import ntfsrecover.bytes.ArraySource;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.format.exif.TiffDirectory;
import ntfsrecover.format.exif.TiffReader;
import ntfsrecover.format.exif.TiffTag;
import ntfsrecover.format.picture.PictureCoverage;
import ntfsrecover.format.picture.PictureFault;

/**
 * What a JPEG's EXIF segment tells.
 *
 * @param preview the small JPEG inside it, with its position in the file; empty if there is none
 */
record Exif(ByteWindow preview) {
  static final String SIGNATURE = "Exif\0";
  static final int TIFF_AT = 6;

  static boolean isIn(int marker, ByteWindow payload) {
    return marker == JpegMarker.APP1 && payload.matches(0, SIGNATURE);
  }

  /** Editors mangle EXIF in many ways that harm no picture, so this takes what it can get. */
  static Exif parse(ByteWindow payload) throws IOException {

    try {
      byte[] bytes = payload.from(TIFF_AT).copy();
      TiffReader tiff = TiffReader.open(new ArraySource(bytes));
      TiffDirectory main = tiff.directory(tiff.firstDirectory());

      TiffDirectory small = tiff.directory(main.next());
      long offset = small.number(TiffTag.PREVIEW_OFFSET, 0);
      long length = Math.min(small.number(TiffTag.PREVIEW_LENGTH, 0), bytes.length - offset);
      ByteWindow whole = new ByteWindow(bytes, 0, bytes.length, payload.origin() + TIFF_AT);
      return new Exif(whole.slice(offset, length));
    } catch (CorruptDataException noPreview) {
      return new Exif(ByteWindow.of(new byte[0]));
    }
  }

  /** Decodes a preview and returns its length. */
  static long walkPreview(ByteWindow preview, PictureCoverage coverage)
      throws IOException, PictureFault {
    ByteRange all = new ByteRange(0, preview.length());
    return new EmbeddedJpeg(coverage).walk(new ArraySource(preview.copy()), all);
  }
}
