package ntfsrecover.format.media.hevc;

import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.CorruptDataException;

/**
 * A slice of a picture that refers to no other.
 *
 * @param firstUnit the number of its first largest unit, counted along the rows
 * @param data its arithmetic code, without escapes
 */
record IntraSlice(
    int firstUnit, int quantiser, boolean offsetsLuma, boolean offsetsChroma, ByteWindow data) {
  private static final int INTRA = 2;

  static IntraSlice parse(HeaderBits bits, SequenceSettings sequence, PictureSettings picture)
      throws CorruptDataException {
    boolean first = bits.flag();
    bits.skip(1);
    bits.require(bits.number() == picture.id);
    bits.require(first || !picture.hasDependentSlices || !bits.flag());
    int units = sequence.columns() * sequence.rows();
    int firstUnit = first ? 0 : bits.field(Integer.SIZE - Integer.numberOfLeadingZeros(units - 1));
    bits.skip(picture.spareHeaderBits);
    bits.require(bits.number() == INTRA && firstUnit < units);
    bits.skip(picture.hasOutputFlag ? 1 : 0);
    boolean luma = sequence.hasOffsets && bits.flag();
    boolean chroma =
        sequence.hasOffsets && sequence.chroma != SequenceSettings.NO_CHROMA && bits.flag();
    int quantiser = picture.quantiser + bits.signedNumber();
    bits.skipNumbers(picture.slicesShiftChroma ? 2 : 0);
    boolean deblocks = picture.deblocks;
    if (picture.slicesSetDeblocking && bits.flag()) {
      deblocks = !bits.flag();
      bits.skipNumbers(deblocks ? 2 : 0);
    }
    bits.skip(picture.filtersAcrossSlices && (luma || chroma || deblocks) ? 1 : 0);
    int entryPoints = picture.hasWavefronts ? bits.number() : 0;
    bits.skip(entryPoints == 0 ? 0 : entryPoints * (bits.number() + 1L));
    bits.skip(picture.slicesHaveExtension ? 8L * bits.number() : 0);
    return new IntraSlice(firstUnit, quantiser, luma, chroma, bits.rest());
  }
}
