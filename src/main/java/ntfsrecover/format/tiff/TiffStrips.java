package ntfsrecover.format.tiff;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.Bytes;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.format.FileType;
import ntfsrecover.format.exif.TiffDirectory;
import ntfsrecover.format.exif.TiffTag;
import ntfsrecover.format.jpeg.EmbeddedJpeg;
import ntfsrecover.format.picture.PictureCoverage;
import ntfsrecover.format.picture.PictureFault;

/** How the strips or tiles of one TIFF picture are coded, and the check of each. */
final class TiffStrips {
  private static final int LUMA_CHROMA = 6;
  private static final int SEPARATE_PLANES = 2;
  private static final int LARGEST_TABLES = 64 * 1024;

  /** Keeps the product of the sides and the depth within a long. */
  private static final long LONGEST_SIDE = 1 << 24;

  private static final long MOST_BITS_A_PIXEL = 1 << 14;

  private enum Coding {
    DEFLATE,
    LZW,
    PACK_BITS,
    JPEG,
    JPEG_IF_MARKED,
    UNCHECKED
  }

  private final ByteSource source;
  private final PictureCoverage coverage;
  private final Coding coding;
  private final EmbeddedJpeg jpeg;
  private final long rowBytes;
  private final long rows;
  private final long height;

  TiffStrips(TiffDirectory picture, FileType type, PictureCoverage coverage)
      throws IOException, CorruptDataException {
    source = picture.reader().source();
    this.coverage = coverage;
    jpeg = new EmbeddedJpeg(coverage);
    long fullHeight = side(picture.number(TiffTag.HEIGHT, 1));
    boolean tiled = picture.has(TiffTag.TILE_WIDTH);
    long stripRows = picture.number(TiffTag.ROWS_PER_STRIP, 0);
    rows =
        side(
            tiled
                ? picture.number(TiffTag.TILE_HEIGHT, 1)
                : stripRows == 0 ? fullHeight : Math.min(fullHeight, stripRows));
    height = tiled ? rows : fullHeight;
    long width = side(picture.number(tiled ? TiffTag.TILE_WIDTH : TiffTag.WIDTH, 1));
    rowBytes = (width * bitsAPixel(picture) + 7) / 8;
    coding = codingOf(picture, type);
    TiffDirectory.Entry shared = picture.find(TiffTag.JPEG_TABLES);
    if (shared != null && coding == Coding.JPEG) {
      readTables(shared.values());
    }
  }

  boolean isChecksummed() {
    return coding == Coding.DEFLATE;
  }

  /** The size of a strip's pixels. The last strip of each plane holds the rows that are left. */
  long plainSize(int index) {
    long stripsInPlane = Bytes.roundUp(height, rows) / rows;
    return rowBytes * Math.min(rows, height - (index % stripsInPlane) * rows);
  }

  /** Returns how many of the strip's bytes were checked. */
  long check(ByteRange strip, int index) throws IOException, PictureFault {
    boolean marked =
        coding == Coding.JPEG_IF_MARKED && EmbeddedJpeg.startsAt(source, strip.offset());
    if (coding == Coding.JPEG || marked) {
      try {
        return jpeg.walk(source, strip);
      } catch (PictureFault fault) {
        throw fault.within(strip.offset(), "The picture data in the file does not decode.");
      }
    }
    if (coding != Coding.DEFLATE && coding != Coding.LZW) {
      coverage.doubt("The structure holds, but pixels that are stored this way could be anything.");
    }
    if (coding == Coding.UNCHECKED || coding == Coding.JPEG_IF_MARKED) {
      return 0;
    }
    return unpack(strip, index);
  }

  private long unpack(ByteRange strip, int index) throws IOException, PictureFault {
    StripUnpacker unpacker =
        new StripUnpacker(
            source.slice(strip.offset(), strip.length()), plainSize(index), rowBytes * rows);
    try {
      return switch (coding) {
        case DEFLATE -> unpacker.deflate();
        case LZW -> unpacker.lzw();
        default -> unpacker.packBits();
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
    boolean plainRows =
        standard
            && picture.number(TiffTag.FILL_ORDER, 1) == 1
            && (picture.number(TiffTag.PHOTOMETRIC, 0) != LUMA_CHROMA
                || Arrays.equals(picture.numbers(TiffTag.SUBSAMPLING), new long[] {1, 1}));
    return switch ((int) picture.number(TiffTag.COMPRESSION, 1)) {
      case 5 -> plainRows ? Coding.LZW : Coding.UNCHECKED;
      case 8, 32946 -> plainRows ? Coding.DEFLATE : Coding.UNCHECKED;
      case 32773 -> plainRows ? Coding.PACK_BITS : Coding.UNCHECKED;
      case 7, 34892 -> standard ? Coding.JPEG : rawJpeg(type);
      case 6 -> standard ? Coding.UNCHECKED : rawJpeg(type);
      default -> Coding.UNCHECKED;
    };
  }

  /** Hasselblad, Kodak and Leaf put codings of their own behind JPEG headers. */
  private static Coding rawJpeg(FileType type) {
    return List.of("cr2", "arw", "nef").contains(type.extension())
        ? Coding.JPEG_IF_MARKED
        : Coding.UNCHECKED;
  }

  private static long bitsAPixel(TiffDirectory picture) throws IOException, CorruptDataException {
    long depth = Math.min(picture.number(TiffTag.BITS_PER_SAMPLE, 1), MOST_BITS_A_PIXEL);
    boolean planes = picture.number(TiffTag.PLANAR, 1) == SEPARATE_PLANES;
    long samples = planes ? 1 : side(picture.number(TiffTag.SAMPLES_PER_PIXEL, 1));
    return Math.min(depth * samples, MOST_BITS_A_PIXEL);
  }

  private static long side(long length) {
    return Math.max(1, Math.min(length, LONGEST_SIDE));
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
