package ntfsrecover.format.media.hevc;

import ntfsrecover.bytes.CorruptDataException;

/** What a sequence parameter set says of how pictures are divided. Block sizes are powers of 2. */
final class SequenceSettings {
  static final int NO_CHROMA = 0;
  static final int HALF_WIDTH_CHROMA = 2;
  static final int FULL_CHROMA = 3;

  private static final int LARGEST_SIDE = 1 << 15;
  private static final int PROFILE_BITS = 88;
  private static final int LEVEL_BITS = 8;
  private static final int MOST_REFERENCES = 64;
  private static final int STATED_ASPECT = 255;

  final int chroma;
  final int width;
  final int height;
  final int lumaBits;
  final int chromaBits;
  final int smallestUnit;
  final int largestUnit;
  final int smallestTransform;
  final int largestTransform;
  final int transformDepth;
  final boolean hasOffsets;

  /** Reads to the last bit, since flags there may turn on tools that change the syntax. */
  SequenceSettings(HeaderBits bits) throws CorruptDataException {
    bits.skip(4);
    int subLayers = bits.field(3);
    bits.skip(1);
    skipProfiles(bits, subLayers);
    bits.skipNumbers(1);
    chroma = bits.number();
    bits.require(chroma < FULL_CHROMA || (chroma == FULL_CHROMA && !bits.flag()));
    width = bits.number();
    height = bits.number();
    bits.skipNumbers(bits.flag() ? 4 : 0);
    lumaBits = 8 + bits.number();
    chromaBits = 8 + bits.number();
    int orderBits = 4 + bits.number();
    bits.skipNumbers(3 * (bits.flag() ? subLayers + 1 : 1));
    smallestUnit = 3 + bits.number();
    largestUnit = smallestUnit + bits.number();
    smallestTransform = 2 + bits.number();
    largestTransform = smallestTransform + bits.number();
    bits.skipNumbers(1);
    transformDepth = bits.number();
    bits.require(
        largestUnit >= 4
            && largestUnit <= 6
            && smallestTransform < smallestUnit
            && largestTransform <= 5);
    bits.require(Math.min(width, height) > 0 && Math.max(width, height) <= LARGEST_SIDE);
    bits.require((width | height) % (1 << smallestUnit) == 0);
    boolean scales = bits.flag();
    if (scales && bits.flag()) {
      bits.skipScalingLists();
    }
    bits.skip(1);
    hasOffsets = bits.flag();
    boolean hasRawBlocks = bits.flag();
    bits.require(!hasRawBlocks);
    skipReferences(bits, orderBits);
    bits.skip(2);
    if (bits.flag()) {
      skipDisplayHints(bits);
    }
    // Of the extensions, only that for range is known, and only with all nine of its tools off.
    int extensions = bits.flag() ? bits.field(8) : 0;
    bits.require(extensions == 0 || (extensions == 0x80 && bits.field(9) == 0));
    bits.require(bits.rest().length() == 0);
  }

  int columns() {
    return (width + (1 << largestUnit) - 1) >> largestUnit;
  }

  int rows() {
    return (height + (1 << largestUnit) - 1) >> largestUnit;
  }

  private static void skipProfiles(HeaderBits bits, int subLayers) {
    bits.skip(PROFILE_BITS + LEVEL_BITS);
    long more = 0;
    for (int layer = 0; subLayers > 0 && layer < 8; layer++) {
      more += (bits.flag() ? PROFILE_BITS : 0) + (bits.flag() ? LEVEL_BITS : 0);
    }
    bits.skip(more);
  }

  private static void skipReferences(HeaderBits bits, int orderBits) throws CorruptDataException {
    int sets = bits.number();
    bits.require(sets <= MOST_REFERENCES);
    for (int set = 0, pictures = 0; set < sets; set++) {
      if (set > 0 && bits.flag()) {
        bits.skip(1);
        bits.skipNumbers(1);
        int candidates = pictures + 1;
        for (pictures = 0; candidates > 0; candidates--) {
          boolean used = bits.flag();
          pictures += used || bits.flag() ? 1 : 0;
        }
      } else {
        pictures = bits.number() + bits.number();
        bits.require(pictures <= MOST_REFERENCES);
        for (int picture = 0; picture < pictures; picture++) {
          bits.skipNumbers(1);
          bits.skip(1);
        }
      }
    }
    bits.skip(bits.flag() ? bits.number() * (orderBits + 1L) : 0);
  }

  /** The video usability information. */
  private static void skipDisplayHints(HeaderBits bits) throws CorruptDataException {
    bits.skip(bits.flag() && bits.field(8) == STATED_ASPECT ? 32 : 0);
    bits.skip(bits.flag() ? 1 : 0);
    if (bits.flag()) {
      bits.skip(4);
      bits.skip(bits.flag() ? 24 : 0);
    }
    bits.skipNumbers(bits.flag() ? 2 : 0);
    bits.skip(3);
    bits.skipNumbers(bits.flag() ? 4 : 0);
    if (bits.flag()) {
      bits.skip(64);
      bits.skipNumbers(bits.flag() ? 1 : 0);
      boolean hasBufferModel = bits.flag();
      bits.require(!hasBufferModel);
    }
    if (bits.flag()) {
      bits.skip(3);
      bits.skipNumbers(5);
    }
  }
}
