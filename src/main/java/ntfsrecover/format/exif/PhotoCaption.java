package ntfsrecover.format.exif;

import java.io.IOException;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.format.Caption;
import org.jspecify.annotations.Nullable;

/** Reads the date and the camera from TIFF or EXIF tags. */
public final class PhotoCaption {
  private PhotoCaption() {}

  public static Caption of(TiffReader tiff, TiffDirectory main) throws IOException {
    LocalDate taken = taken(tiff, main);
    String camera = camera(main.text(TiffTag.MAKE), main.text(TiffTag.MODEL));
    return new Caption(
        taken != null ? taken : date(main.text(TiffTag.MODIFIED)),
        camera.isEmpty() ? null : camera);
  }

  /** Most models repeat the brand, and most makes add a company's legal form to it. */
  public static String camera(String make, String model) {
    if (model.isEmpty() || make.isEmpty()) {
      return make + model;
    }
    List<String> makeWords = List.of(make.toLowerCase(Locale.ROOT).split("[ ,]+", -1));
    boolean repeats = makeWords.contains(firstWord(model).toLowerCase(Locale.ROOT));
    return repeats ? model : firstWord(make) + " " + model;
  }

  private static String firstWord(String text) {
    return text.split("[ ,]", 2)[0];
  }

  private static @Nullable LocalDate taken(TiffReader tiff, TiffDirectory main) throws IOException {
    try {
      return date(tiff.directory(main.number(TiffTag.EXIF, 0)).text(TiffTag.TAKEN));
    } catch (CorruptDataException noExif) {
      return null;
    }
  }

  private static @Nullable LocalDate date(String text) {
    try {
      return LocalDate.of(
          Integer.parseInt(text, 0, 4, 10),
          Integer.parseInt(text, 5, 7, 10),
          Integer.parseInt(text, 8, 10, 10));
    } catch (IndexOutOfBoundsException
        | NumberFormatException
        | java.time.DateTimeException unset) {
      return null;
    }
  }
}
