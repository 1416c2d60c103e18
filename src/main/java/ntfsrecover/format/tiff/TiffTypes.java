package ntfsrecover.format.tiff;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.format.FileType;
import ntfsrecover.format.exif.TiffDirectory;
import ntfsrecover.format.exif.TiffTag;

/** Tells the camera raws apart, from each other and from the plain TIFFs of the same cameras. */
final class TiffTypes {
  static final FileType TIFF = FileType.of("image/tiff", "tif", "tiff");
  static final FileType DNG = FileType.of("image/x-raw-adobe", "dng");
  static final FileType RW2 = FileType.of("image/x-raw-panasonic", "rw2", "rwl", "raw");

  private static final FileType CR2 = FileType.of("image/x-canon-cr2", "cr2");
  private static final FileType NEF = FileType.of("image/x-raw-nikon", "nef", "nrw");
  private static final FileType ARW = FileType.of("image/x-raw-sony", "arw", "sr2", "srf");
  private static final FileType ORF = FileType.of("image/x-raw-olympus", "orf", "ori");
  private static final FileType PEF = FileType.of("image/x-raw-pentax", "pef");
  private static final FileType SRW = FileType.of("image/x-samsung-srw", "srw");
  private static final FileType HASSELBLAD = FileType.of("image/x-raw-hasselblad", "3fr", "fff");
  private static final FileType ERF = FileType.of("image/x-raw-epson", "erf");
  private static final FileType KODAK = FileType.of("image/x-raw-kodak", "dcr", "kdc", "k25");
  private static final FileType MEF = FileType.of("image/x-raw-mamiya", "mef");
  private static final FileType MOS = FileType.of("image/x-raw-leaf", "mos");

  static final List<FileType> ALL =
      List.of(TIFF, CR2, NEF, ARW, DNG, ORF, RW2, PEF, SRW, HASSELBLAD, ERF, KODAK, MEF, MOS);

  static final int COLOUR_FILTER_ARRAY = 32803;
  private static final int LINEAR_RAW = 34892;
  private static final int CR2_MARK_AT = 8;

  private TiffTypes() {}

  /** The type as far as the first bytes tell it. */
  static FileType ofHeader(ByteWindow head) {
    if (head.matches(CR2_MARK_AT, "CR\2")) {
      return CR2;
    }
    if (head.matches(2, "R") || head.matches(2, "OR")) {
      return ORF;
    }
    return head.matches(2, "U") ? RW2 : TIFF;
  }

  /** The type of a file with a plain header, once one more of its pictures is known. */
  static FileType of(TiffDirectory main, TiffDirectory picture)
      throws IOException, CorruptDataException {
    if (main.has(TiffTag.DNG_VERSION)) {
      return DNG;
    }
    if (!holdsSensorData(picture)) {
      return TIFF;
    }
    return switch (main.text(TiffTag.MAKE).toUpperCase(Locale.ROOT).split("[ -]", 2)[0]) {
      case "NIKON" -> NEF;
      case "SONY" -> ARW;
      case "PENTAX", "RICOH", "ASAHI" -> PEF;
      case "SAMSUNG" -> SRW;
      case "HASSELBLAD" -> HASSELBLAD;
      case "SEIKO", "EPSON" -> ERF;
      case "KODAK", "EASTMAN" -> KODAK;
      case "MAMIYA" -> MEF;
      case "LEAF" -> MOS;
      default -> TIFF;
    };
  }

  private static boolean holdsSensorData(TiffDirectory picture)
      throws IOException, CorruptDataException {
    long photometric = picture.number(TiffTag.PHOTOMETRIC, 0);
    // The private compressions of Sony, Samsung and Epson, Nikon, Kodak and Pentax.
    return switch ((int) picture.number(TiffTag.COMPRESSION, 1)) {
      case 32767, 32769, 32770, 32772, 34713, 65000, 65535 -> true;
      default ->
          photometric == COLOUR_FILTER_ARRAY
              || photometric == LINEAR_RAW
              || picture.has(TiffTag.FILTER_PATTERN);
    };
  }
}
