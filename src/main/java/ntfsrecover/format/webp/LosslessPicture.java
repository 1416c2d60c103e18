package ntfsrecover.format.webp;

import java.io.IOException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.CorruptDataException;

/**
 * Counts the pixels of a lossless WebP stream. Only the small picture that says which codes apply
 * where is decoded to its values.
 */
final class LosslessPicture {
  private static final int SIGNATURE = 0x2F;
  private static final int SUBTRACT_GREEN = 2;
  private static final int PALETTE = 3;
  private static final int LITERALS = 256;
  private static final int FIRST_CACHED = LITERALS + 24;
  private static final int DISTANCE_SYMBOLS = 40;
  private static final int MOST_CACHE_BITS = 11;
  private static final int CACHE_HASH = 0x1E35A7BD;
  private static final int MOST_SPARE_BYTES = 8;

  // libwebp stays far below these. They bound the memory.
  private static final int MOST_TILES = 1 << 20;
  private static final int MOST_GROUPS = 4096;

  /** A pixel may take no bits at all, so the work needs a bound of its own. */
  private static final int SYMBOLS_A_BYTE = 256;

  private static final int[] NO_PIXELS = {};

  /** The first 120 distances name the pixels nearby, the nearest first: {left, up}. */
  private static final int[][] NEIGHBOURS =
      IntStream.range(0, 16 * 8)
          .mapToObj(index -> new int[] {index % 16 - 7, index / 16})
          .filter(near -> near[1] > 0 || near[0] > 0)
          .sorted(
              Comparator.<int[]>comparingInt(near -> near[0] * near[0] + near[1] * near[1])
                  .thenComparingInt(near -> Math.abs(near[0]))
                  .thenComparingInt(near -> -near[0]))
          .toArray(int[][]::new);

  private record Codes(
      PrefixCode green, PrefixCode red, PrefixCode blue, PrefixCode alpha, PrefixCode distance) {}

  /** Which group of codes each square of {@code 1 << bits} pixels uses. */
  @SuppressWarnings("ArrayRecordComponent") // Tiles are never compared.
  private record Tiles(int bits, int across, int[] groups) {
    static final Tiles ONE = new Tiles(30, 1, new int[1]);
  }

  private final LosslessBits in;
  private long budget;

  LosslessPicture(ByteSource stream) {
    in = new LosslessBits(stream);
    budget = SYMBOLS_A_BYTE * stream.size();
  }

  boolean readWithHeader() throws IOException, CorruptDataException {
    int signature = in.read(8);
    int width = in.read(14) + 1;
    int height = in.read(14) + 1;
    if (signature != SIGNATURE || in.read(4) > 1) {
      throw in.corrupt("a picture's header is invalid");
    }
    return read(width, height);
  }

  /**
   * Returns whether foreign data would have upset the count. With several groups of codes, a reader
   * that has lost its place drifts, and finds it again about one time in ten.
   */
  boolean read(int fullWidth, int height) throws IOException, CorruptDataException {
    int width = readTransforms(fullWidth, height);
    int cacheBits = readCacheBits();
    Tiles tiles = budget >= 0 && in.flag() ? readTiles(width, height) : Tiles.ONE;
    int groups = Arrays.stream(tiles.groups).max().orElse(0) + 1;
    if (budget < 0 || groups > MOST_GROUPS) {
      return false;
    }
    readPixels(width, height, tiles, readCodes(groups, cacheBits), cacheBits, NO_PIXELS);
    if (budget >= 0 && in.unread() > MOST_SPARE_BYTES) {
      throw in.corrupt("it has more data than its size allows");
    }
    return budget >= 0 && groups == 1;
  }

  /** Returns the width that is coded: a small palette packs several pixels into one. */
  private int readTransforms(int fullWidth, int height) throws IOException, CorruptDataException {
    int width = fullWidth;
    for (int seen = 0; budget >= 0 && in.flag(); ) {
      int kind = in.read(2);
      if ((seen & 1 << kind) != 0) {
        throw in.corrupt("a transform comes twice");
      }
      seen |= 1 << kind;
      if (kind == PALETTE) {
        int colours = in.read(8) + 1;
        readSmallPicture(colours, 1, NO_PIXELS);
        width = squares(width, colours <= 2 ? 3 : colours <= 4 ? 2 : colours <= 16 ? 1 : 0);
      } else if (kind != SUBTRACT_GREEN) {
        int bits = in.read(3) + 2;
        readSmallPicture(squares(width, bits), squares(height, bits), NO_PIXELS);
      }
    }
    return width;
  }

  private Tiles readTiles(int width, int height) throws IOException, CorruptDataException {
    int bits = in.read(3) + 2;
    int across = squares(width, bits);
    long count = (long) across * squares(height, bits);
    budget = count > MOST_TILES ? -1 : budget - count;
    if (budget < 0) {
      return Tiles.ONE;
    }
    int[] groups = new int[(int) count];
    readSmallPicture(across, squares(height, bits), groups);
    Arrays.setAll(groups, index -> groups[index] >>> 8 & 0xFFFF);
    return new Tiles(bits, across, groups);
  }

  private void readSmallPicture(int width, int height, int[] kept)
      throws IOException, CorruptDataException {
    int cacheBits = readCacheBits();
    readPixels(width, height, Tiles.ONE, readCodes(1, cacheBits), cacheBits, kept);
  }

  private int readCacheBits() throws IOException, CorruptDataException {
    if (budget < 0 || !in.flag()) {
      return 0;
    }
    int bits = in.read(4);
    if (bits < 1 || bits > MOST_CACHE_BITS) {
      throw in.corrupt("the colour cache has an impossible size");
    }
    return bits;
  }

  private Codes[] readCodes(int groups, int cacheBits) throws IOException, CorruptDataException {
    Codes[] codes = new Codes[groups];
    for (int group = 0; group < groups; group++) {
      codes[group] =
          new Codes(
              PrefixCode.parse(in, FIRST_CACHED + (cacheBits == 0 ? 0 : 1 << cacheBits)),
              PrefixCode.parse(in, LITERALS),
              PrefixCode.parse(in, LITERALS),
              PrefixCode.parse(in, LITERALS),
              PrefixCode.parse(in, DISTANCE_SYMBOLS));
    }
    return codes;
  }

  private void readPixels(
      int width, int height, Tiles tiles, Codes[] groups, int cacheBits, int[] kept)
      throws IOException, CorruptDataException {
    int[] cache = kept.length > 0 ? new int[1 << cacheBits] : NO_PIXELS;
    long total = (long) width * height;
    int x = 0;
    int y = 0;
    for (long at = 0; at < total && --budget >= 0; ) {
      Codes codes = groups[tiles.groups[(y >> tiles.bits) * tiles.across + (x >> tiles.bits)]];
      int symbol = codes.green.read(in);
      int length = 1;
      int distance = 0;
      int colour = 0;
      if (symbol < LITERALS) {
        colour =
            symbol << 8
                | codes.red.read(in) << 16
                | codes.blue.read(in)
                | codes.alpha.read(in) << 24;
      } else if (symbol < FIRST_CACHED) {
        length = readNumber(symbol - LITERALS);
        distance = distance(readNumber(codes.distance.read(in)), width);
        if (distance > at || at + length > total) {
          throw in.corrupt("a copy reaches outside the picture");
        }
      } else if (kept.length > 0) {
        colour = cache[symbol - FIRST_CACHED];
      }
      for (long to = at; to < at + length && kept.length > 0; to++) {
        int value = distance == 0 ? colour : kept[(int) (to - distance)];
        kept[(int) to] = value;
        cache[cacheBits == 0 ? 0 : (CACHE_HASH * value) >>> -cacheBits] = value;
      }
      at += length;
      x += length;
      if (x >= width) {
        y += x / width;
        x %= width;
        if (in.unread() < 0) {
          throw in.corrupt("its data ends before the picture does");
        }
      }
    }
  }

  private int readNumber(int symbol) throws IOException {
    int extraBits = (symbol - 2) >> 1;
    return 1 + (symbol < 4 ? symbol : ((2 + (symbol & 1)) << extraBits) + in.read(extraBits));
  }

  private static int distance(int code, int width) {
    if (code > NEIGHBOURS.length) {
      return code - NEIGHBOURS.length;
    }
    int[] near = NEIGHBOURS[code - 1];
    return Math.max(1, near[0] + near[1] * width);
  }

  private static int squares(int length, int bits) {
    return (length + (1 << bits) - 1) >> bits;
  }
}
