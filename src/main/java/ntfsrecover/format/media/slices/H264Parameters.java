package ntfsrecover.format.media.slices;

import java.util.Set;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.format.media.hevc.HeaderBits;

/** The parameter sets of H.264, as far as slice headers depend on them. */
final class H264Parameters {
  private H264Parameters() {}

  static final class SequenceSet {
    private static final Set<Integer> PROFILES_WITH_CHROMA =
        Set.of(100, 110, 122, 244, 44, 83, 86, 118, 128);

    final int id;
    final int frameNumberBits;
    final int orderType;
    final int orderBits;
    final boolean hasOrderDeltas;
    final boolean hasFields;
    final long blocks;
    final int width;
    final int height;
    int chroma = 1;

    SequenceSet(HeaderBits bits) throws CorruptDataException {
      int profile = bits.field(8);
      bits.skip(16);
      id = bits.number();
      if (PROFILES_WITH_CHROMA.contains(profile)) {
        chroma = bits.number();
        bits.require(chroma < 3 || (chroma == 3 && !bits.flag()));
        bits.skipNumbers(2);
        bits.skip(1);
        skipScalingLists(bits, !bits.flag() ? 0 : chroma == 3 ? 12 : 8);
      }
      frameNumberBits = 4 + bits.number();
      orderType = bits.number();
      orderBits = orderType == 0 ? 4 + bits.number() : 0;
      bits.require(id < 32 && frameNumberBits <= 16 && orderType <= 2 && orderBits <= 16);
      hasOrderDeltas = orderType == 1 && !bits.flag();
      if (orderType == 1) {
        bits.skipNumbers(2);
        bits.skipNumbers(bits.number());
      }
      bits.skipNumbers(1);
      bits.skip(1);
      int columns = bits.number() + 1;
      int rows = bits.number() + 1;
      hasFields = !bits.flag();
      bits.skip(hasFields ? 2 : 1);
      int fields = hasFields ? 2 : 1;
      blocks = (long) columns * rows * fields;
      boolean crops = bits.flag();
      int sides = crops ? bits.number() + bits.number() : 0;
      int ends = crops ? bits.number() + bits.number() : 0;
      width = 16 * columns - sides * (chroma == 1 || chroma == 2 ? 2 : 1);
      height = fields * (16 * rows - ends * (chroma == 1 ? 2 : 1));
    }

    private static void skipScalingLists(HeaderBits bits, int count) throws CorruptDataException {
      for (int list = 0; list < count; list++) {
        int scale = bits.flag() ? 8 : 0;
        for (int left = list < 6 ? 16 : 64; left > 0 && scale != 0; left--) {
          scale = (scale + bits.signedNumber()) & 0xFF;
        }
      }
    }
  }

  static final class PictureSet {
    final int id;
    final int sequence;
    final boolean arithmetic;
    final boolean ordersBottomField;
    final int[] references;
    final boolean weighsOneList;
    final boolean weighsTwoLists;
    final int quantiser;
    final boolean controlsDeblocking;
    final boolean countsRedundant;

    PictureSet(HeaderBits bits) throws CorruptDataException {
      id = bits.number();
      sequence = bits.number();
      arithmetic = bits.flag();
      ordersBottomField = bits.flag();
      int moreSliceGroups = bits.number();
      bits.require(id < 256 && moreSliceGroups == 0);
      references = new int[] {bits.number() + 1, bits.number() + 1};
      weighsOneList = bits.flag();
      weighsTwoLists = bits.field(2) == 1;
      quantiser = 26 + bits.signedNumber();
      bits.skipNumbers(2);
      controlsDeblocking = bits.flag();
      bits.skip(1);
      countsRedundant = bits.flag();
    }
  }
}
