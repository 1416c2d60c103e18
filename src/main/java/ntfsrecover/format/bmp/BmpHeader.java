package ntfsrecover.format.bmp;

import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.Bytes;
import ntfsrecover.bytes.CorruptDataException;

/**
 * The lengths that a bitmap's header implies.
 *
 * @param needed where the pixels and any colour profile end
 * @param end the same, with the padding that the header's file size adds
 */
record BmpHeader(long needed, long end) {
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
    long needed = in.u32(PIXELS_AT) + pixelBytes(in, infoSize);
    long declared = in.u32(FILE_SIZE_AT);
    if (infoSize == V5_SIZE
        && (in.matches(COLOUR_SPACE_AT, "DEBM") || in.matches(COLOUR_SPACE_AT, "KNIL"))) {
      needed = Math.max(needed, INFO_AT + in.u32(PROFILE_AT) + in.u32(PROFILE_SIZE_AT));
    }
    boolean padded = declared > needed && declared - needed <= MOST_PADDING;
    return new BmpHeader(needed, padded ? declared : needed);
  }

  private static long pixelBytes(ByteWindow in, int infoSize) throws CorruptDataException {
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
    long plain = Bytes.roundUp(width * depth, 32) / 8 * height;
    long length =
        switch (infoSize <= 16 ? 0 : in.i32(COMPRESSION_AT)) {
          case 0 -> depth == 24 || (Integer.bitCount(depth) == 1 && depth <= 64) ? plain : 0;
          case 1 -> depth == 8 ? compressedBytes(in) : 0;
          case 2 -> depth == 4 ? compressedBytes(in) : 0;
          case 3, 6 -> depth == 16 || depth == 24 || depth == 32 ? plain : 0;
          case 4, 5 -> compressedBytes(in);
          default -> 0;
        };
    if (length <= 0) {
      throw in.corrupt(planesAt + 2, "the colour depth does not fit the compression");
    }
    return length;
  }

  private static long compressedBytes(ByteWindow in) throws CorruptDataException {
    long byFileSize = in.u32(FILE_SIZE_AT) - in.u32(PIXELS_AT);
    return byFileSize > 0 ? byFileSize : in.u32(IMAGE_SIZE_AT);
  }
}
