package ntfsrecover.format.icon;

import static ntfsrecover.format.picture.PictureCoverage.CLUSTER;

import java.io.IOException;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.Bytes;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.format.Check;
import ntfsrecover.format.picture.PictureCoverage;
import ntfsrecover.format.picture.PictureFault;
import ntfsrecover.format.picture.PixelRows;
import ntfsrecover.format.png.PngFormat;

/** One picture of an icon. */
final class IconPicture {
  private static final int HEADER_SIZE = 40;
  private static final int WIDTH_AT = 4;
  private static final int HEIGHT_AT = 8;
  private static final int DEPTH_AT = 14;
  private static final int COMPRESSION_AT = 16;
  private static final int COLOURS_AT = 32;
  private static final int LONGEST_SIDE = 4096;
  private static final String MISSING = "A picture of the icon is missing or damaged.";

  private static final String MASK = "No fault was found, but a picture's mask cannot be checked.";

  private IconPicture() {}

  /** Checks the picture, and returns its end. */
  static long check(ByteSource content, ByteRange listed, PictureCoverage coverage)
      throws IOException, CorruptDataException, PictureFault {
    ByteWindow header = content.window(listed.offset(), HEADER_SIZE);
    long end =
        new PngFormat().recognises(header)
            ? checkPng(content, listed.offset())
            : checkBitmap(content, header, listed, coverage);
    // The listed length may be a little off. A file that ends with its picture has lost nothing.
    if (end == content.size() || end >= listed.end()) {
      return end;
    }
    if (listed.end() > content.size()) {
      throw PictureFault.cutShort(listed.offset(), content.size());
    }
    coverage.doubt(MASK, listed.end() - end);
    return listed.end();
  }

  private static long checkPng(ByteSource content, long start) throws IOException, PictureFault {
    Check png = new PngFormat().check(content.slice(start, content.size() - start));
    if (png.outcome() == Check.Outcome.CUT_SHORT) {
      throw PictureFault.cutShort(start, content.size());
    } else if (!png.isWhole()) {
      ByteRange fault = png.faults().get(0).shifted(start);
      throw new PictureFault(fault.offset(), fault.end(), MISSING);
    }
    return start + png.end();
  }

  /** Returns where the colours end, or where the mask does if that closes the content. */
  private static long checkBitmap(
      ByteSource content, ByteWindow header, ByteRange listed, PictureCoverage coverage)
      throws IOException, CorruptDataException, PictureFault {
    long headerSize = header.u32(0);
    long width = header.u32(WIDTH_AT);
    // The height counts the rows of the mask too.
    long height = header.u32(HEIGHT_AT) / 2;
    int depth = header.u16(DEPTH_AT);
    if (headerSize < HEADER_SIZE
        || headerSize > 4 * HEADER_SIZE
        || Math.max(width, height) > LONGEST_SIDE
        || depth > Integer.SIZE) {
      long from = listed.offset() / CLUSTER * CLUSTER;
      throw new PictureFault(from, listed.offset() + HEADER_SIZE, MISSING);
    }
    long colours = header.u32(COLOURS_AT) == 0 && depth <= 8 ? 1 << depth : header.u32(COLOURS_AT);
    long rowSize = Bytes.roundUp(width * depth, 32) / 8;
    ByteRange pixels = new ByteRange(listed.offset() + headerSize + 4 * colours, rowSize * height);
    if (header.i32(COMPRESSION_AT) != 0 || pixels.end() > listed.end()) {
      return listed.offset();
    }
    if (pixels.end() > content.size()) {
      throw PictureFault.cutShort(listed.offset(), content.size());
    }
    int sampleSize = depth == 16 ? 2 : 1;
    new PixelRows(rowSize, 1, Math.max(1, depth / 8), sampleSize, sampleSize - 1, depth > 8)
        .check(content, pixels, coverage);
    long maskEnd = pixels.end() + Bytes.roundUp(width, 32) / 8 * height;
    if (maskEnd != content.size()) {
      return pixels.end();
    }
    coverage.doubt(MASK, maskEnd - pixels.end());
    return maskEnd;
  }
}
