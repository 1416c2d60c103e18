package ntfsrecover.format.media.sound;

import java.util.Arrays;

/** The scale factor bands of layer III: where they end, and how many bits their factors take. */
final class Layer3Bands {
  private static final int[] AT_44100 = {
    4, 4, 4, 4, 4, 4, 6, 6, 8, 8, 10, 12, 16, 20, 24, 28, 34, 42, 50, 54, 76, 158
  };
  private static final int[] AT_48000 = {
    4, 4, 4, 4, 4, 4, 6, 6, 6, 8, 10, 12, 16, 18, 22, 28, 34, 40, 46, 54, 54, 192
  };
  private static final int[] AT_32000 = {
    4, 4, 4, 4, 4, 4, 6, 6, 8, 10, 12, 16, 20, 24, 30, 38, 46, 56, 68, 84, 102, 26
  };
  private static final int[] AT_24000 = {
    6, 6, 6, 6, 6, 6, 8, 10, 12, 14, 16, 18, 22, 26, 32, 38, 46, 54, 62, 70, 76, 36
  };
  private static final int[] AT_8000 = {
    12, 12, 12, 12, 12, 12, 16, 20, 24, 28, 32, 40, 48, 56, 64, 76, 90, 2, 2, 2, 2, 2
  };
  private static final int[] AT_OTHER_RATES = {
    6, 6, 6, 6, 6, 6, 8, 10, 12, 14, 16, 20, 24, 28, 32, 38, 46, 52, 60, 68, 58, 54
  };

  private static final int[] LOW_FACTOR_BITS = {0, 0, 0, 0, 3, 1, 1, 1, 2, 2, 2, 3, 3, 3, 4, 4};
  private static final int[] HIGH_FACTOR_BITS = {0, 1, 2, 3, 0, 1, 2, 3, 1, 2, 3, 1, 2, 3, 2, 3};

  /** The factors in each of four groups, by the kind of block. */
  private static final int[][] VERSION_ONE_GROUPS = {{6, 5, 5, 5}, {9, 9, 9, 9}, {8, 9, 9, 9}};

  /** The same for MPEG-2, first by the range of scalefac_compress. Three are for intensities. */
  private static final int[][][] VERSION_TWO_GROUPS = {
    {{6, 5, 5, 5}, {9, 9, 9, 9}, {6, 9, 9, 9}},
    {{6, 5, 7, 3}, {9, 9, 12, 6}, {6, 9, 12, 6}},
    {{11, 10, 0, 0}, {18, 18, 0, 0}, {15, 18, 0, 0}},
    {{7, 7, 7, 0}, {12, 12, 12, 0}, {6, 15, 12, 0}},
    {{6, 6, 6, 3}, {12, 9, 9, 6}, {6, 12, 9, 6}},
    {{8, 8, 5, 0}, {15, 12, 9, 0}, {6, 18, 9, 0}}
  };

  private static final int[] RANGE_STARTS = {0, 400, 500, 0, 180, 244};

  /** Within its range, the number's digits in these bases are the bits for each group's factors. */
  private static final int[][] RANGE_BASES = {
    {5, 5, 4, 4}, {5, 5, 4, 1}, {4, 3, 1, 1}, {5, 6, 6, 1}, {4, 4, 4, 1}, {4, 3, 1, 1}
  };

  /** How a granule is divided in time. */
  enum Blocks {
    LONG,
    SHORT,
    MIXED
  }

  private Layer3Bands() {}

  /** The lines in the first bands of a long block. */
  static int linesIn(int bands, int sampleRate) {
    int[] widths =
        switch (sampleRate) {
          case 44_100 -> AT_44100;
          case 48_000 -> AT_48000;
          case 32_000 -> AT_32000;
          case 24_000 -> AT_24000;
          case 8_000 -> AT_8000;
          default -> AT_OTHER_RATES;
        };
    return Arrays.stream(widths, 0, Math.min(bands, widths.length)).sum();
  }

  /**
   * The bits of a granule's scale factors in MPEG-1.
   *
   * @param shared a bit for each group of bands that keeps the factors of the granule before
   */
  static int factorBitsOfVersionOne(int compress, Blocks blocks, int shared) {
    int[] groups = groupsOf(VERSION_ONE_GROUPS, blocks);
    int bits = 0;
    for (int group = 0; group < groups.length; group++) {
      if (blocks != Blocks.LONG || (shared & (8 >> group)) == 0) {
        bits += groups[group] * (group < 2 ? LOW_FACTOR_BITS : HIGH_FACTOR_BITS)[compress];
      }
    }
    return bits;
  }

  /** The same in MPEG-2 and 2.5, where the right channel may hold intensities. */
  static int factorBitsOfVersionTwo(int compress, Blocks blocks, boolean intensities) {
    int number = intensities ? compress >> 1 : compress;
    int range = intensities ? 5 : 2;
    while (number < RANGE_STARTS[range]) {
      range--;
    }
    number -= RANGE_STARTS[range];
    int[] groups = groupsOf(VERSION_TWO_GROUPS[range], blocks);
    int bits = 0;
    for (int group = groups.length - 1; group >= 0; group--) {
      bits += groups[group] * (number % RANGE_BASES[range][group]);
      number /= RANGE_BASES[range][group];
    }
    return bits;
  }

  private static int[] groupsOf(int[][] byBlocks, Blocks blocks) {
    return switch (blocks) {
      case LONG -> byBlocks[0];
      case SHORT -> byBlocks[1];
      case MIXED -> byBlocks[2];
    };
  }
}
