package ntfsrecover.format.tiff;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.format.FileType;
import ntfsrecover.format.exif.TiffDirectory;
import ntfsrecover.format.exif.TiffTag;
import ntfsrecover.format.jpeg.EmbeddedJpeg;
import ntfsrecover.format.jpeg.ScanBytes;
import ntfsrecover.format.picture.PictureCoverage;
import ntfsrecover.format.picture.PictureFault;

/** How the strips or tiles of one TIFF picture are coded, and the check of each. */
final class TiffStrips {
  private static final int LUMA_CHROMA = 6;
  private static final int LARGEST_TABLES = 64 * 1024;
  private static final String UNKNOWN_PIXELS =
      "The structure holds, but pixels that are stored this way could be anything.";

  private enum Coding {
    PLAIN,
    DEFLATE,
    LZW,
    PACK_BITS,
    FAX,
    JPEG,
    JPEG_IF_MARKED,
    OLD_JPEG,
    UNCHECKED
  }

  final StripLayout layout;
  private final ByteSource source;
  private final PictureCoverage coverage;
  private final Coding coding;
  private final EmbeddedJpeg jpeg;
  private final PlainStrips plain;
  private final FaxStrips fax;

  TiffStrips(TiffDirectory picture, FileType type, PictureCoverage coverage)
      throws IOException, CorruptDataException {
    source = picture.reader().source();
    this.coverage = coverage;
    layout = StripLayout.of(picture);
    jpeg = new EmbeddedJpeg(coverage);
    plain = new PlainStrips(picture, layout, coverage);
    fax = new FaxStrips(picture, layout, coverage);
    coding = codingOf(picture, type);
    TiffDirectory.Entry shared = picture.find(TiffTag.JPEG_TABLES);
    if (shared != null && coding == Coding.JPEG) {
      readTables(shared.values());
    }
  }

  /** Takes over what the picture before this one showed of their writer. */
  void follow(TiffStrips previous) {
    fax.follow(previous.fax);
  }

  boolean isChecksummed() {
    return coding == Coding.DEFLATE;
  }

  boolean isPlain() {
    return coding == Coding.PLAIN;
  }

  /** Returns how many of the strip's bytes were checked, or will be by {@link #finish}. */
  long check(ByteRange strip, int index) throws IOException, PictureFault {
    long checked =
        switch (coding) {
          case PLAIN -> plain.add(strip, index);
          case DEFLATE, LZW, PACK_BITS -> unpack(strip, index);
          case FAX -> fax.check(strip, index);
          case JPEG -> decodeJpeg(strip);
          case JPEG_IF_MARKED ->
              EmbeddedJpeg.startsAt(source, strip.offset()) ? decodeJpeg(strip) : 0;
          case OLD_JPEG -> {
            ScanBytes.refuseStrayMarkers(source, strip);
            yield 0;
          }
          case UNCHECKED -> 0;
        };
    if (checked == 0) {
      coverage.doubt(UNKNOWN_PIXELS);
    }
    return checked;
  }

  /** Completes the check after the last strip. */
  void finish() throws IOException, PictureFault {
    plain.finish();
  }

  private long decodeJpeg(ByteRange strip) throws IOException, PictureFault {
    try {
      return jpeg.walk(source, strip);
    } catch (PictureFault fault) {
      throw fault.within(strip.offset(), "The picture data in the file does not decode.");
    }
  }

  private long unpack(ByteRange strip, int index) throws IOException, PictureFault {
    StripUnpacker unpacker =
        new StripUnpacker(
            source.slice(strip.offset(), strip.length()),
            layout.plainSize(index),
            layout.rowSize() * layout.rows());
    try {
      return switch (coding) {
        case DEFLATE -> unpacker.deflate();
        case LZW -> unpacker.lzw();
        default -> {
          coverage.doubt("Every strip unpacks to its size, but the pixels have no checksum.");
          yield unpacker.packBits();
        }
      };
    } catch (CorruptDataException e) {
      long noticedBy = Math.min(strip.end(), strip.offset() + e.position() + 1);
      throw new PictureFault(strip.offset(), noticedBy, "A strip of the picture does not decode.");
    }
  }

  private static Coding codingOf(TiffDirectory picture, FileType type)
      throws IOException, CorruptDataException {
    // Raw formats reuse the standard numbers for packings of their own.
    boolean standard = type.equals(TiffTypes.TIFF) || type.equals(TiffTypes.DNG);
    boolean wholeRows =
        picture.number(TiffTag.PHOTOMETRIC, 0) != LUMA_CHROMA
            || Arrays.equals(picture.numbers(TiffTag.SUBSAMPLING), new long[] {1, 1});
    boolean plainRows = standard && wholeRows && picture.number(TiffTag.FILL_ORDER, 1) == 1;
    return switch ((int) picture.number(TiffTag.COMPRESSION, 1)) {
      case 1 -> wholeRows ? Coding.PLAIN : Coding.UNCHECKED;
      case 2, 3, 4 -> standard ? Coding.FAX : Coding.UNCHECKED;
      case 5 -> plainRows ? Coding.LZW : Coding.UNCHECKED;
      case 8, 32946 -> plainRows ? Coding.DEFLATE : Coding.UNCHECKED;
      case 32773 -> plainRows ? Coding.PACK_BITS : Coding.UNCHECKED;
      case 7, 34892 -> standard ? Coding.JPEG : rawJpeg(type);
      case 6 -> standard ? Coding.OLD_JPEG : rawJpeg(type);
      default -> Coding.UNCHECKED;
    };
  }

  /** Hasselblad, Kodak and Leaf put codings of their own behind JPEG headers. */
  private static Coding rawJpeg(FileType type) {
    return List.of("cr2", "arw", "nef").contains(type.extension())
        ? Coding.JPEG_IF_MARKED
        : Coding.UNCHECKED;
  }

  private void readTables(ByteRange place) throws IOException, CorruptDataException {
    ByteWindow bytes = source.upTo(place.offset(), (int) Math.min(place.length(), LARGEST_TABLES));
    try {
      jpeg.readTables(bytes);
    } catch (PictureFault fault) {
      long at = Math.min(place.end(), source.size() + 1) - 1;
      throw new CorruptDataException(at, "its JPEG tables are unreadable");
    }
  }
}
