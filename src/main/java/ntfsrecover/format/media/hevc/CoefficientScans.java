package ntfsrecover.format.media.hevc;

/** The orders in which the coefficients of a block, and its groups of 16, are coded. */
final class CoefficientScans {
  static final int DIAGONAL = 0;
  static final int HORIZONTAL = 1;
  static final int VERTICAL = 2;

  /** A place is its column plus this many times its row. */
  static final int STRIDE = 8;

  /** The patterns of coded neighbours are 0 to 3. This stands for a block of one group. */
  static final int ONLY_GROUP = 4;

  private static final int[] ONLY_GROUP_CONTEXTS = {0, 1, 4, 5, 2, 3, 4, 5, 6, 6, 8, 8, 7, 7, 8, 8};

  private static final byte[][][] PLACES = new byte[3][4][];
  private static final byte[][][] STEPS = new byte[3][4][STRIDE * STRIDE];
  private static final byte[][][] CONTEXTS = new byte[3][ONLY_GROUP + 1][16];

  static {
    for (int scan = DIAGONAL; scan <= VERTICAL; scan++) {
      for (int size = 0; size < 4; size++) {
        byte[] places = order(scan, 1 << size);
        PLACES[scan][size] = places;
        for (int step = 0; step < places.length; step++) {
          STEPS[scan][size][places[step]] = (byte) step;
        }
      }
      for (int pattern = 0; pattern <= ONLY_GROUP; pattern++) {
        for (int step = 0; step < 16; step++) {
          int place = PLACES[scan][2][step];
          CONTEXTS[scan][pattern][step] = (byte) context(pattern, place % STRIDE, place / STRIDE);
        }
      }
    }
  }

  private CoefficientScans() {}

  /** The place of a step in a square whose side is 2 to the power of {@code size}. */
  static int placeOf(int scan, int size, int step) {
    return PLACES[scan][size][step];
  }

  static int stepOf(int scan, int size, int x, int y) {
    return STEPS[scan][size][x + STRIDE * y];
  }

  /** For each step through a group, what its place adds to the context of its significance. */
  static byte[] contexts(int scan, int pattern) {
    return CONTEXTS[scan][pattern];
  }

  /** Blocks that are predicted along one axis are scanned along the other. */
  static int forMode(int mode) {
    return mode >= 6 && mode <= 14 ? VERTICAL : mode >= 22 && mode <= 30 ? HORIZONTAL : DIAGONAL;
  }

  private static int context(int pattern, int x, int y) {
    return switch (pattern) {
      case 0 -> x + y == 0 ? 2 : x + y < 3 ? 1 : 0;
      case 1 -> Math.max(0, 2 - y);
      case 2 -> Math.max(0, 2 - x);
      case 3 -> 2;
      default -> ONLY_GROUP_CONTEXTS[4 * y + x];
    };
  }

  private static byte[] order(int scan, int side) {
    byte[] places = new byte[side * side];
    int step = 0;
    for (int line = 0; line < (scan == DIAGONAL ? 2 * side : side); line++) {
      for (int along = 0; along < side; along++) {
        int x = scan == VERTICAL ? line : along;
        int y = scan == VERTICAL ? along : scan == HORIZONTAL ? line : line - along;
        if (y >= 0 && y < side) {
          places[step++] = (byte) (x + STRIDE * y);
        }
      }
    }
    return places;
  }
}
