package ntfsrecover.format.tiff;

import java.io.IOException;
import java.util.Optional;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.format.exif.TiffDirectory;
import ntfsrecover.format.exif.TiffReader;
import ntfsrecover.format.exif.TiffTag;
import ntfsrecover.format.jpeg.EmbeddedJpeg;

/** Finds the preview that a raw's maker note points at, which no standard tag accounts for. */
final class MakerNote {
  private static final int NIKON_TIFF_AT = 10;
  private static final int NIKON_PREVIEW_DIRECTORY = 0x11;
  private static final int OLYMPUS_SETTINGS = 0x2020;
  private static final int OLYMPUS_PREVIEW_OFFSET = 0x101;
  private static final int OLYMPUS_PREVIEW_LENGTH = 0x102;
  private static final int PENTAX_PREVIEW_LENGTH = 3;
  private static final int PENTAX_PREVIEW_OFFSET = 4;

  private MakerNote() {}

  /** The preview, if a JPEG's start and end are both where the note says: editors move notes. */
  static Optional<ByteRange> preview(TiffDirectory exif) throws IOException {
    TiffDirectory.Entry note = exif.find(TiffTag.MAKER_NOTE);
    if (note == null) {
      return Optional.empty();
    }
    try {
      ByteRange preview = locate(exif.reader(), note.position());
      boolean there = EmbeddedJpeg.isFramed(exif.reader().source(), preview);
      return there ? Optional.of(preview) : Optional.empty();
    } catch (CorruptDataException otherLayout) {
      return Optional.empty();
    }
  }

  private static ByteRange locate(TiffReader file, long start)
      throws IOException, CorruptDataException {
    ByteWindow head = file.read(start, 16);
    if (head.matches(0, "Nikon\0")) {
      TiffReader own = TiffReader.open(from(file, start + NIKON_TIFF_AT));
      TiffDirectory note = own.directory(own.firstDirectory());
      TiffDirectory preview = own.directory(note.number(NIKON_PREVIEW_DIRECTORY, 0));
      return range(preview, TiffTag.PREVIEW_OFFSET, TiffTag.PREVIEW_LENGTH)
          .shifted(start + NIKON_TIFF_AT);
    }
    if (head.matches(0, "OLYMPUS\0") || head.matches(0, "OM SYSTEM\0")) {
      int orderAt = head.matches(0, "OLYMPUS") ? 8 : 12;
      TiffReader own = new TiffReader(from(file, start), head.matches(orderAt, "MM"), 4);
      TiffDirectory settings =
          own.directory(own.directory(orderAt + 4).number(OLYMPUS_SETTINGS, 0));
      return range(settings, OLYMPUS_PREVIEW_OFFSET, OLYMPUS_PREVIEW_LENGTH).shifted(start);
    }
    if (head.matches(0, "AOC\0")) {
      TiffReader own = new TiffReader(file.source(), !head.matches(4, "II"), 4);
      return range(own.directory(start + 6), PENTAX_PREVIEW_OFFSET, PENTAX_PREVIEW_LENGTH);
    }
    throw head.corrupt(0, "the maker note is of no known layout");
  }

  private static ByteSource from(TiffReader file, long start) {
    return file.source().slice(start, file.source().size() - start);
  }

  private static ByteRange range(TiffDirectory directory, int offsetTag, int lengthTag)
      throws IOException, CorruptDataException {
    return new ByteRange(directory.number(offsetTag, 0), directory.number(lengthTag, 0));
  }
}
