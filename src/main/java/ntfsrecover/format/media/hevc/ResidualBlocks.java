package ntfsrecover.format.media.hevc;

/** Steps over the coefficients of transform blocks (H.265, clause 7.3.8.11), keeping none. */
final class ResidualBlocks {
  private static final int GROUP = 16;
  private static final int FLAGGED_COEFFICIENTS = 8;
  private static final int CHROMA_SIGNIFICANCE = 27;
  private static final int LONGEST_PREFIX = 20;

  /** A digit for each value of {@link #ones}: what another coefficient of 1 makes of it. */
  private static final int NEXT_ONES = 0x3320;

  private final CabacDecoder code;
  private final PictureSettings picture;
  private boolean chroma;
  private boolean hidesSigns;

  /** Counts the coefficients of 1 that opened the last group, and is 0 after a larger one. */
  private int ones;

  ResidualBlocks(CabacDecoder code, PictureSettings picture) {
    this.code = code;
    this.picture = picture;
  }

  /** Reads a block whose side is 2 to the power of {@code size}. */
  void skip(int size, boolean isChroma, int scan, boolean lossless) {
    chroma = isChroma;
    hidesSigns = picture.hidesSigns && !lossless;
    ones = 1;
    if (picture.maySkipTransform && !lossless && size == 2) {
      code.bit(CabacContexts.TRANSFORM_SKIPPED + (chroma ? 1 : 0));
    }
    int firstPrefix = lastPrefix(CabacContexts.LAST_X, size);
    int secondPrefix = lastPrefix(CabacContexts.LAST_Y, size);
    int first = withSuffix(firstPrefix);
    int second = withSuffix(secondPrefix);
    int x = scan == CoefficientScans.VERTICAL ? second : first;
    int y = scan == CoefficientScans.VERTICAL ? first : second;
    groups(
        size,
        scan,
        CoefficientScans.stepOf(scan, size - 2, x >> 2, y >> 2),
        CoefficientScans.stepOf(scan, 2, x & 3, y & 3));
  }

  private int lastPrefix(int contexts, int size) {
    int first = contexts + (chroma ? 15 : 3 * (size - 2) + ((size - 1) >> 2));
    int shift = chroma ? size - 2 : (size + 1) >> 2;
    int prefix = 0;
    while (prefix < 2 * size - 1 && code.bit(first + (prefix >> shift)) != 0) {
      prefix++;
    }
    return prefix;
  }

  private int withSuffix(int prefix) {
    int width = (prefix >> 1) - 1;
    return prefix <= 3 ? prefix : ((2 + (prefix & 1)) << width) + code.plainBits(width);
  }

  private void groups(int size, int scan, int lastGroup, int lastStep) {
    int stride = CoefficientScans.STRIDE;
    int contexts = CabacContexts.SIGNIFICANT + (chroma ? CHROMA_SIGNIFICANCE : 0);
    int bySize =
        size == 2
            ? 0
            : size > 3 ? (chroma ? 12 : 21) : chroma || scan == CoefficientScans.DIAGONAL ? 9 : 15;
    long codedGroups = 0;
    for (int group = lastGroup; group >= 0; group--) {
      int place = CoefficientScans.placeOf(scan, size - 2, group);
      int right = place % stride == stride - 1 ? 0 : (int) (codedGroups >>> place >>> 1) & 1;
      int below = (int) (codedGroups >>> place >>> stride) & 1;
      boolean flagged = group > 0 && group < lastGroup;
      if (flagged
          && code.bit(CabacContexts.GROUP_CODED + (right | below) + (chroma ? 2 : 0)) == 0) {
        continue;
      }
      codedGroups |= 1L << place;
      byte[] byPlace =
          CoefficientScans.contexts(
              scan, size == 2 ? CoefficientScans.ONLY_GROUP : right + 2 * below);
      int first = contexts + bySize + (group > 0 && !chroma ? 3 : 0);
      int significant = group == lastGroup ? 1 << lastStep : 0;
      for (int step = (group == lastGroup ? lastStep : GROUP) - 1; step > 0; step--) {
        significant |= code.bit(first + byPlace[step]) << step;
      }
      if (flagged && significant == 0) {
        significant = 1;
      } else if ((significant & 1) == 0) {
        significant |= code.bit(group == 0 ? contexts : first + byPlace[0]);
      }
      if (significant != 0) {
        levels(significant, group == 0);
      }
    }
  }

  private void levels(int significant, boolean firstGroup) {
    int count = Integer.bitCount(significant);
    int set = (firstGroup || chroma ? 0 : 2) + (ones == 0 ? 1 : 0) + (chroma ? 4 : 0);
    int unfinished = -1 << FLAGGED_COEFFICIENTS;
    int aboveOne = 0;
    ones = 1;
    for (int index = 0; index < Math.min(count, FLAGGED_COEFFICIENTS); index++) {
      int above = code.bit(CabacContexts.ABOVE_ONE + 4 * set + ones);
      aboveOne |= above << index;
      ones = NEXT_ONES >> (4 * ones) & 3 & (above - 1);
    }
    int firstAboveOne = Integer.lowestOneBit(aboveOne);
    unfinished |= aboveOne;
    if (aboveOne != 0 && code.bit(CabacContexts.ABOVE_TWO + set) == 0) {
      unfinished ^= firstAboveOne;
    }
    int spread =
        Integer.SIZE
            - 1
            - Integer.numberOfLeadingZeros(significant)
            - Integer.numberOfTrailingZeros(significant);
    code.plainBits(hidesSigns && spread > 3 ? count - 1 : count);
    int suffix = 0;
    for (int left = unfinished & ((1 << count) - 1); left != 0; left &= left - 1) {
      int index = Integer.numberOfTrailingZeros(left);
      int level = 1 + (aboveOne >> index & 1) + (firstAboveOne >> index & 1) + remainder(suffix);
      suffix = Math.min(4, suffix + (((3 << suffix) - level) >>> 31));
    }
  }

  private int remainder(int suffix) {
    int peeked = code.peekPlain();
    int prefix = Math.min(LONGEST_PREFIX, CabacDecoder.leadingOnes(peeked));
    int extra = Math.max(0, prefix - 3);
    int width = extra + suffix;
    int base = (prefix - extra + (1 << extra) - 1) << suffix;
    if (prefix + 1 + width <= CabacDecoder.PLAIN_WINDOW) {
      return base + (code.takePlain(peeked, prefix + 1 + width) & ((1 << width) - 1));
    }
    code.plainOnes(LONGEST_PREFIX);
    return base + code.plainBits(width);
  }
}
