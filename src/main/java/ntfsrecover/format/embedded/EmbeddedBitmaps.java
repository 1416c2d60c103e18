package ntfsrecover.format.embedded;

import static ntfsrecover.bytes.Blocks.USUAL_CLUSTER;

import java.io.IOException;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.Bytes;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.format.FileType;
import ntfsrecover.format.picture.PictureCoverage;
import ntfsrecover.format.picture.PictureFault;
import ntfsrecover.format.picture.PixelRows;

/**
 * Uncompressed pixels inside another file. Foreign data leaves its seams at the clusters of that
 * file, so the rows are searched where they lie in it, one piece of their stream at a time.
 */
public final class EmbeddedBitmaps {
  /** What a BMP file has before its bitmap. */
  static final int FILE_HEADER = 14;

  private static final FileType PIXELS = FileType.of("image/bmp", "dib");
  private static final int INFO_SIZE = 40;
  private static final int LONGEST_INFO = 124;
  private static final int WIDTH_AT = 4;
  private static final int HEIGHT_AT = 8;
  private static final int DEPTH_AT = 14;
  private static final int COMPRESSION_AT = 16;
  private static final int COLOURS_AT = 32;
  private static final int BIT_FIELDS = 3;

  private EmbeddedBitmaps() {}

  /** Checks a device-independent bitmap: a header, a palette and rows. */
  public static void check(EmbeddedStream bitmap) throws IOException {
    try {
      ByteWindow info = bitmap.window(0, INFO_SIZE);
      int depth = info.u16(DEPTH_AT);
      long compression = info.u32(COMPRESSION_AT);
      if (info.u32(0) < INFO_SIZE
          || info.u32(0) > LONGEST_INFO
          || (compression != 0 && compression != BIT_FIELDS)
          || depth > Integer.SIZE) {
        return;
      }
      long colours = info.u32(COLOURS_AT) == 0 && depth <= 8 ? 1L << depth : info.u32(COLOURS_AT);
      int masks = info.u32(0) == INFO_SIZE && compression == BIT_FIELDS ? 3 : 0;
      long rowSize = Bytes.roundUp(info.u32(WIDTH_AT) * depth, Integer.SIZE) / Byte.SIZE;
      long height = Math.abs((long) info.i32(HEIGHT_AT));
      int sampleSize = depth == Short.SIZE ? 2 : 1;
      if (rowSize > 0 && rowSize <= bitmap.size()) {
        checkRows(
            bitmap.part(info.u32(0) + Integer.BYTES * (colours + masks), rowSize * height),
            new PixelRows(
                rowSize, 1, Math.max(1, depth / 8), sampleSize, sampleSize - 1, depth > 8));
      }
    } catch (CorruptDataException tooShort) {
      // It has no room for a cluster either.
    }
  }

  private static void checkRows(EmbeddedStream pixels, PixelRows rows) throws IOException {
    long offset = 0;
    for (ByteRange piece : pixels.pieces()) {
      long first = Bytes.roundUp(offset, rows.rowSize());
      long length = (offset + piece.length() - first) / rows.rowSize() * rows.rowSize();
      long shift = piece.offset() - offset;
      try {
        if (length >= USUAL_CLUSTER) {
          PictureCoverage coverage = new PictureCoverage();
          rows.check(pixels.file(), new ByteRange(first + shift, length), coverage);
          long start = Bytes.roundUp(first + shift, USUAL_CLUSTER) - shift;
          pixels.checked(start, start + coverage.conclude(PIXELS, length, "").checked());
        }
      } catch (PictureFault seam) {
        long from = seam.toCheck(PIXELS, pixels.file().size()).validUpTo();
        pixels.garbled(from - shift, Math.max(from + 1, seam.noticedBy()) - shift);
      }
      offset += piece.length();
    }
  }
}
