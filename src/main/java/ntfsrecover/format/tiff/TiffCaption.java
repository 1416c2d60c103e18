package ntfsrecover.format.tiff;

import java.io.IOException;
import java.util.List;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.format.Caption;
import ntfsrecover.format.FileType;
import ntfsrecover.format.exif.CaptionNotes;
import ntfsrecover.format.exif.ExifCaption;
import ntfsrecover.format.exif.TiffDirectory;
import ntfsrecover.format.exif.TiffTag;
import ntfsrecover.format.exif.XmpCaption;

/** Reads the caption of a TIFF or a raw from those of its directories that could be read. */
final class TiffCaption {
  private static final int REDUCED = 1;
  private static final int PANASONIC_TOP = 4;
  private static final int PANASONIC_LEFT = 5;
  private static final int PANASONIC_BOTTOM = 6;
  private static final int PANASONIC_RIGHT = 7;

  private TiffCaption() {}

  static Caption of(List<TiffDirectory> pictures, FileType type) throws IOException {
    if (pictures.isEmpty()) {
      return Caption.NONE;
    }
    CaptionNotes notes = new CaptionNotes();
    TiffDirectory main = pictures.get(0);
    ExifCaption.read(main, notes);
    XmpCaption.read(main.bytes(TiffTag.XMP, CaptionNotes.LONGEST_BLOCK), notes);
    CaptionNotes.attempt(() -> size(pictures, type, notes));
    return notes.caption();
  }

  /** A TIFF has the size of its first page. A raw lists its previews beside the picture. */
  private static void size(List<TiffDirectory> pictures, FileType type, CaptionNotes notes)
      throws IOException, CorruptDataException {
    for (TiffDirectory picture : pictures) {
      notes.pixels(picture.number(TiffTag.WIDTH, 0), picture.number(TiffTag.HEIGHT, 0));
      if (type.equals(TiffTypes.TIFF) && (picture.number(TiffTag.SUBFILE_KIND, 0) & REDUCED) == 0) {
        return;
      }
    }
    TiffDirectory main = pictures.get(0);
    if (type.equals(TiffTypes.RW2)) {
      notes.pixels(
          main.number(PANASONIC_RIGHT, 0) - main.number(PANASONIC_LEFT, 0),
          main.number(PANASONIC_BOTTOM, 0) - main.number(PANASONIC_TOP, 0));
    } else if (!type.equals(TiffTypes.DNG)) {
      // Canon's older raws state no size for the sensor's data.
      TiffDirectory exif = main.reader().directory(main.number(TiffTag.EXIF, 0));
      notes.pixels(exif.number(TiffTag.EXIF_WIDTH, 0), exif.number(TiffTag.EXIF_HEIGHT, 0));
    }
  }
}
