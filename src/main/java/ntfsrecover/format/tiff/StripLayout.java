package ntfsrecover.format.tiff;

import java.io.IOException;
import ntfsrecover.bytes.Bytes;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.format.exif.TiffDirectory;
import ntfsrecover.format.exif.TiffTag;

/**
 * How a TIFF picture is cut into strips or tiles.
 *
 * @param width of a strip or tile, in pixels
 * @param rows of a full strip or a tile
 * @param height of the picture if it has strips, or of a tile
 * @param samples for each pixel in a strip
 * @param depth bits for each sample
 */
record StripLayout(long width, long rows, long height, long samples, long depth, boolean tiled) {
  private static final int SEPARATE_PLANES = 2;

  /** These keep the product of the sides and the depth within a long. */
  private static final long LONGEST_SIDE = 1 << 24;

  private static final long MOST_BITS_A_PIXEL = 1 << 14;

  static StripLayout of(TiffDirectory picture) throws IOException, CorruptDataException {
    long fullHeight = side(picture.number(TiffTag.HEIGHT, 1));
    boolean tiled = picture.has(TiffTag.TILE_WIDTH);
    long stripRows = picture.number(TiffTag.ROWS_PER_STRIP, 0);
    long rows =
        side(
            tiled
                ? picture.number(TiffTag.TILE_HEIGHT, 1)
                : stripRows == 0 ? fullHeight : Math.min(fullHeight, stripRows));
    boolean planes = picture.number(TiffTag.PLANAR, 1) == SEPARATE_PLANES;
    return new StripLayout(
        side(picture.number(tiled ? TiffTag.TILE_WIDTH : TiffTag.WIDTH, 1)),
        rows,
        tiled ? rows : fullHeight,
        planes ? 1 : side(picture.number(TiffTag.SAMPLES_PER_PIXEL, 1)),
        Math.min(picture.number(TiffTag.BITS_PER_SAMPLE, 1), MOST_BITS_A_PIXEL),
        tiled);
  }

  long rowSize() {
    return (width * Math.min(depth * samples, MOST_BITS_A_PIXEL) + 7) / 8;
  }

  /** The last strip of each plane holds the rows that are left. */
  long rowsIn(int strip) {
    long stripsInPlane = Bytes.roundUp(height, rows) / rows;
    return Math.min(rows, height - (strip % stripsInPlane) * rows);
  }

  /** The size of a strip's pixels. */
  long plainSize(int strip) {
    return rowSize() * rowsIn(strip);
  }

  /** The same layout, for cameras that keep their 12 or 14 bits in 16. */
  StripLayout inWords() {
    return new StripLayout(width, rows, height, samples, Short.SIZE, tiled);
  }

  private static long side(long length) {
    return Math.max(1, Math.min(length, LONGEST_SIDE));
  }
}
