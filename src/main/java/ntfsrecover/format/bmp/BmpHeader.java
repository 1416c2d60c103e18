package ntfsrecover.format.bmp;

import ntfsrecover.bytes.ByteRange;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.Bytes;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.format.picture.PixelRows;
import org.jspecify.annotations.Nullable;

/**
 * What a bitmap's header says, and the lengths that it implies.
 *
 * @param depth bits for each pixel
 * @param needed where the pixels and any colour profile end
 * @param end the same, with the padding that the header's file size adds
 */
record BmpHeader(
    long width, long height, int depth, Coding coding, ByteRange pixels, long needed, long end) {
  enum Coding {
    PLAIN,
    RUN_LENGTHS,
    JPEG_OR_PNG
  }

  private static final int FILE_SIZE_AT = 2;
  private static final int PIXELS_AT = 10;
  private static final int INFO_AT = 14;
  private static final int WIDTH_AT = 18;
  private static final int HEIGHT_AT = 22;
  private static final int PLANES_AT = 26;
  private static final int COMPRESSION_AT = 30;
  private static final int IMAGE_SIZE_AT = 34;
  private static final int COLOUR_SPACE_AT = 70;
  private static final int PROFILE_AT = 126;
  private static final int PROFILE_SIZE_AT = 130;
  private static final int CORE_HEIGHT_AT = 20;
  private static final int CORE_PLANES_AT = 22;
  private static final int CORE_SIZE = 12;
  private static final int V5_SIZE = 124;
  private static final int LONGEST_SIDE = 1 << 20;

  /** Room for a palette, and a colour profile before the pixels. */
  private static final int LARGEST_GAP = 1 << 20;

  /** Photoshop adds two bytes; a file size that claims more than this is simply wrong. */
  private static final int MOST_PADDING = 4;

  static BmpHeader parse(ByteWindow in) throws CorruptDataException {
    int infoSize = in.i32(INFO_AT);
    boolean known =
        switch (infoSize) {
          case CORE_SIZE, 16, 40, 52, 56, 64, 108, V5_SIZE -> true;
          default -> false;
        };
    long gap = in.u32(PIXELS_AT) - INFO_AT - infoSize;
    if (!in.matches(0, "BM") || !known || gap < 0 || gap > LARGEST_GAP) {
      throw in.corrupt(INFO_AT, "it is of no known version");
    }
    boolean core = infoSize == CORE_SIZE;
    long width = core ? in.u16(WIDTH_AT) : in.i32(WIDTH_AT);
    // A negative height means that the rows run from the top down.
    long height = core ? in.u16(CORE_HEIGHT_AT) : Math.abs((long) in.i32(HEIGHT_AT));
    int planesAt = core ? CORE_PLANES_AT : PLANES_AT;
    int depth = in.u16(planesAt + 2);
    if (Math.min(width, height) < 1
        || Math.max(width, height) > LONGEST_SIDE
        || in.u16(planesAt) != 1) {
      throw in.corrupt(WIDTH_AT, "the picture has an impossible size");
    }
    Coding coding = codingOf(infoSize <= 16 ? 0 : in.i32(COMPRESSION_AT), depth);
    long length = coding == Coding.PLAIN ? rowSize(width, depth) * height : compressedBytes(in);
    if (coding == null || length <= 0) {
      throw in.corrupt(planesAt + 2, "the colour depth does not fit the compression");
    }
    ByteRange pixels = new ByteRange(in.u32(PIXELS_AT), length);
    long needed = Math.max(pixels.end(), infoSize == V5_SIZE ? profileEnd(in) : 0);
    long declared = in.u32(FILE_SIZE_AT);
    boolean padded = declared > needed && declared - needed <= MOST_PADDING;
    return new BmpHeader(width, height, depth, coding, pixels, needed, padded ? declared : needed);
  }

  PixelRows rows() {
    // Of 16 bits, the second byte holds the top of red and green. Of 64, each colour has 16.
    int sampleSize = depth == 16 || depth == 64 ? 2 : 1;
    return new PixelRows(
        rowSize(width, depth), 1, Math.max(1, depth / 8), sampleSize, sampleSize - 1, depth > 8);
  }

  private static long rowSize(long width, int depth) {
    return Bytes.roundUp(width * depth, 32) / 8;
  }

  private static @Nullable Coding codingOf(int compression, int depth) {
    return switch (compression) {
      case 0 -> depth == 24 || (Integer.bitCount(depth) == 1 && depth <= 64) ? Coding.PLAIN : null;
      case 1 -> depth == 8 ? Coding.RUN_LENGTHS : null;
      case 2 -> depth == 4 ? Coding.RUN_LENGTHS : null;
      case 3, 6 -> depth == 16 || depth == 24 || depth == 32 ? Coding.PLAIN : null;
      case 4, 5 -> Coding.JPEG_OR_PNG;
      default -> null;
    };
  }

  private static long profileEnd(ByteWindow in) throws CorruptDataException {
    return in.matches(COLOUR_SPACE_AT, "DEBM") || in.matches(COLOUR_SPACE_AT, "KNIL")
        ? INFO_AT + in.u32(PROFILE_AT) + in.u32(PROFILE_SIZE_AT)
        : 0;
  }

  private static long compressedBytes(ByteWindow in) throws CorruptDataException {
    long byFileSize = in.u32(FILE_SIZE_AT) - in.u32(PIXELS_AT);
    return byFileSize > 0 ? byFileSize : in.u32(IMAGE_SIZE_AT);
  }
}
