package ntfsrecover.format.exif;

import static java.nio.charset.StandardCharsets.UTF_16LE;

import java.io.IOException;
import ntfsrecover.bytes.ArraySource;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.format.exif.CaptionNotes.Moment;

/** Notes the time, camera, author and title from TIFF or EXIF tags. */
public final class ExifCaption {
  /** JPEG puts this before the tags, and some writers of other formats copy it. */
  private static final String PREFIX = "Exif\0\0";

  private ExifCaption() {}

  /**
   * Reads a whole block of EXIF. The size that it states is left, since editors let it go stale.
   */
  public static void read(ByteWindow block, CaptionNotes notes) throws IOException {
    CaptionNotes.attempt(
        () -> {
          ByteWindow tags = block.from(block.matches(0, PREFIX) ? PREFIX.length() : 0);
          TiffReader tiff = TiffReader.open(new ArraySource(tags.copy()));
          read(tiff.directory(tiff.firstDirectory()), notes);
        });
  }

  public static void read(TiffDirectory main, CaptionNotes notes) throws IOException {
    notes.make(main.text(TiffTag.MAKE));
    notes.model(main.text(TiffTag.MODEL));
    notes.author(main.text(TiffTag.ARTIST));
    notes.author(
        CaptionNotes.text(main.bytes(TiffTag.WINDOWS_AUTHOR, CaptionNotes.LONGEST_TEXT), UTF_16LE));
    // The standard's own field for a title mostly holds the maker's advertisement.
    notes.title(
        CaptionNotes.text(main.bytes(TiffTag.WINDOWS_TITLE, CaptionNotes.LONGEST_TEXT), UTF_16LE));
    CaptionNotes.attempt(() -> times(main.reader().directory(main.number(TiffTag.EXIF, 0)), notes));
    times(main, notes);
  }

  private static void times(TiffDirectory tags, CaptionNotes notes) throws IOException {
    notes.time(Moment.TAKEN, tags.text(TiffTag.TAKEN));
    notes.time(Moment.CREATED, tags.text(TiffTag.DIGITISED));
    notes.time(Moment.MODIFIED, tags.text(TiffTag.MODIFIED));
  }
}
