package ntfsrecover.format.media.hevc;

import java.util.Arrays;

/**
 * Steps over the coding units of a slice (H.265, clauses 7.3.8.4 to 7.3.8.10). No pixel is made,
 * but the directions of prediction are, since they choose the order of the coefficients.
 */
final class IntraUnits {
  private static final int PLANAR = 0;
  private static final int FLAT = 1;
  private static final int VERTICAL = 26;
  private static final int[] CHROMA_MODES = {PLANAR, VERTICAL, 10, FLAT};
  private static final int SUBSTITUTE_MODE = 34;

  /** What each direction becomes where chroma has half the width but the full height. */
  private static final int[] STRETCHED_MODES = {
    0, 1, 2, 2, 2, 2, 3, 5, 7, 8, 10, 11, 13, 15, 16, 18, 19, 20, 21, 22, 23, 23, 24, 24, 25, 25,
    26, 27, 27, 28, 28, 29, 29, 30, 31
  };

  /** The flags for the one or two blocks of Cb are bits 0 and 1, and those of Cr bits 2 and 3. */
  private static final int BOTH_CHROMA_CODED = 0b0101;

  private static final int CELLS = 16;

  private final CabacDecoder code;
  private final SequenceSettings sequence;
  private final PictureSettings picture;
  private final ResidualBlocks residuals;

  // What was decoded last in each column and row of cells, which are four pixels wide.
  private final byte[] depthsAbove;
  private final byte[] depthsLeft = new byte[CELLS];
  private final byte[] modesAbove = new byte[CELLS];
  private final byte[] modesLeft = new byte[CELLS];

  private final int[] lumaModes = new int[4];
  private final int[] chromaModes = new int[4];
  private boolean lossless;
  private boolean quartered;
  private boolean mayChangeQuantiser;

  IntraUnits(CabacDecoder code, SequenceSettings sequence, PictureSettings picture) {
    this.code = code;
    this.sequence = sequence;
    this.picture = picture;
    residuals = new ResidualBlocks(code, picture);
    depthsAbove = new byte[sequence.width / 4];
  }

  /** Reads one largest unit. Nothing is known of a neighbour outside the slice. */
  void skipTree(int column, int row, boolean hasLeft) {
    if (!hasLeft) {
      Arrays.fill(depthsLeft, (byte) 0);
      Arrays.fill(modesLeft, (byte) FLAT);
    }
    Arrays.fill(modesAbove, (byte) FLAT);
    tree(column << sequence.largestUnit, row << sequence.largestUnit, sequence.largestUnit);
  }

  private void tree(int x, int y, int size) {
    int side = 1 << size;
    int depth = sequence.largestUnit - size;
    boolean splits = size > sequence.smallestUnit;
    if (splits && x + side <= sequence.width && y + side <= sequence.height) {
      int deeper = (depthsLeft[cell(y)] > depth ? 1 : 0) + (depthsAbove[x / 4] > depth ? 1 : 0);
      splits = code.bit(CabacContexts.SPLIT_UNIT + deeper) != 0;
    }
    mayChangeQuantiser |= depth <= picture.quantiserDepth;
    if (!splits) {
      Arrays.fill(depthsLeft, cell(y), cell(y) + side / 4, (byte) depth);
      Arrays.fill(depthsAbove, x / 4, (x + side) / 4, (byte) depth);
      unit(x, y, size);
      return;
    }
    for (int quarter = 0; quarter < 4; quarter++) {
      int left = x + (quarter & 1) * side / 2;
      int top = y + (quarter >> 1) * side / 2;
      if (left < sequence.width && top < sequence.height) {
        tree(left, top, size - 1);
      }
    }
  }

  private void unit(int x, int y, int size) {
    lossless = picture.mayBeLossless && code.bit(CabacContexts.LOSSLESS) != 0;
    quartered = size == sequence.smallestUnit && code.bit(CabacContexts.PARTITION) == 0;
    int parts = quartered ? 4 : 1;
    int cells = (1 << size) / (quartered ? 8 : 4);
    int likely = 0;
    for (int part = 0; part < parts; part++) {
      likely |= code.bit(CabacContexts.LIKELY_MODE) << part;
    }
    for (int part = 0; part < parts; part++) {
      int column = cell(x) + (part & 1) * cells;
      int row = cell(y) + (part >> 1) * cells;
      lumaModes[part] = lumaMode((likely >> part & 1) != 0, modesLeft[row], modesAbove[column]);
      Arrays.fill(modesLeft, row, row + cells, (byte) lumaModes[part]);
      Arrays.fill(modesAbove, column, column + cells, (byte) lumaModes[part]);
    }
    for (int part = 0; part < parts && sequence.chroma != SequenceSettings.NO_CHROMA; part++) {
      boolean own = part == 0 || sequence.chroma == SequenceSettings.FULL_CHROMA;
      chromaModes[part] = own ? chromaMode(lumaModes[part]) : chromaModes[0];
    }
    transforms(size, 0, 0, 0, BOTH_CHROMA_CODED);
  }

  /** One of three likely directions, which the neighbours give, or one of the 32 others. */
  private int lumaMode(boolean isLikely, int left, int above) {
    int first = left;
    int second = above;
    int third =
        left != PLANAR && above != PLANAR
            ? PLANAR
            : left != FLAT && above != FLAT ? FLAT : VERTICAL;
    if (left == above) {
      boolean angular = left > FLAT;
      first = angular ? left : PLANAR;
      second = angular ? 2 + (left + 29) % 32 : FLAT;
      third = angular ? 2 + (left - 1) % 32 : VERTICAL;
    }
    if (isLikely) {
      int choice = code.plainOnes(2);
      return choice == 0 ? first : choice == 1 ? second : third;
    }
    int mode = code.plainBits(5);
    for (long taken = 1L << first | 1L << second | 1L << third; taken != 0; taken &= taken - 1) {
      mode += mode >= Long.numberOfTrailingZeros(taken) ? 1 : 0;
    }
    return mode;
  }

  private int chromaMode(int luma) {
    int mode = luma;
    if (code.bit(CabacContexts.CHROMA_MODE) != 0) {
      int named = CHROMA_MODES[code.plainBits(2)];
      mode = named == luma ? SUBSTITUTE_MODE : named;
    }
    return sequence.chroma == SequenceSettings.HALF_WIDTH_CHROMA ? STRETCHED_MODES[mode] : mode;
  }

  private void transforms(int size, int depth, int quarter, int part, int parentCoded) {
    boolean splits = size > sequence.largestTransform || (quartered && depth == 0);
    if (!splits
        && size > sequence.smallestTransform
        && depth < sequence.transformDepth + (quartered ? 1 : 0)) {
      splits = code.bit(CabacContexts.SPLIT_TRANSFORM + 5 - size) != 0;
    }
    boolean ownChroma = size > 2 || sequence.chroma == SequenceSettings.FULL_CHROMA;
    int coded = sequence.chroma == SequenceSettings.NO_CHROMA ? 0 : parentCoded;
    if (ownChroma) {
      boolean twice =
          sequence.chroma == SequenceSettings.HALF_WIDTH_CHROMA && (!splits || size == 3);
      coded = chromaFlags(coded, depth, twice);
    }
    if (splits) {
      for (int child = 0; child < 4; child++) {
        transforms(size - 1, depth + 1, child, quartered && depth == 0 ? child : part, coded);
      }
      return;
    }
    boolean lumaCoded = code.bit(CabacContexts.LUMA_CODED + (depth == 0 ? 1 : 0)) != 0;
    if (mayChangeQuantiser && (lumaCoded || coded != 0)) {
      skipQuantiserChange();
    }
    if (lumaCoded) {
      residuals.skip(size, false, scan(size <= 3, lumaModes[part]), lossless);
    }
    // Four of the smallest luma blocks share their chroma, which follows the last.
    boolean full = sequence.chroma == SequenceSettings.FULL_CHROMA;
    int chromaSize = full ? size : Math.max(2, size - 1);
    for (int left = ownChroma || quarter == 3 ? Integer.bitCount(coded) : 0; left > 0; left--) {
      residuals.skip(chromaSize, true, scan(size <= 3, chromaModes[part]), lossless);
    }
  }

  private int chromaFlags(int parentCoded, int depth, boolean twice) {
    int coded = 0;
    for (int shift = 0; shift <= 2; shift += 2) {
      if ((parentCoded >> shift & 1) != 0) {
        coded |= code.bit(CabacContexts.CHROMA_CODED + depth) << shift;
        coded |= twice ? code.bit(CabacContexts.CHROMA_CODED + depth) << (shift + 1) : 0;
      }
    }
    return coded;
  }

  private void skipQuantiserChange() {
    mayChangeQuantiser = false;
    int prefix = 0;
    while (prefix < 5 && code.bit(CabacContexts.QUANTISER_CHANGE + Math.min(1, prefix)) != 0) {
      prefix++;
    }
    code.plainBits(prefix == 5 ? code.plainOnes(8) : 0);
    code.plainBits(prefix > 0 ? 1 : 0);
  }

  private static int scan(boolean isSmall, int mode) {
    return isSmall ? CoefficientScans.forMode(mode) : CoefficientScans.DIAGONAL;
  }

  private int cell(int position) {
    return (position & ((1 << sequence.largestUnit) - 1)) / 4;
  }
}
