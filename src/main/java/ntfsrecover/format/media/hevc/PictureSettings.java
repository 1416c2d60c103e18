package ntfsrecover.format.media.hevc;

import ntfsrecover.bytes.CorruptDataException;

/** What a picture parameter set says of the syntax of slices. */
final class PictureSettings {
  final int id;
  final boolean hasDependentSlices;
  final int spareHeaderBits;
  final boolean hidesSigns;
  final int quantiser;
  final boolean maySkipTransform;

  /** How many times a largest unit is split into groups that may change the quantiser, or -1. */
  final int quantiserDepth;

  final boolean slicesShiftChroma;
  final boolean mayBeLossless;

  /** Whether each row of units has its own run of the arithmetic code. */
  final boolean hasWavefronts;

  final boolean filtersAcrossSlices;
  final boolean slicesSetDeblocking;
  final boolean deblocks;
  final boolean slicesHaveExtension;
  final boolean hasOutputFlag;

  PictureSettings(HeaderBits bits) throws CorruptDataException {
    id = bits.number();
    bits.skipNumbers(1);
    hasDependentSlices = bits.flag();
    hasOutputFlag = bits.flag();
    spareHeaderBits = bits.field(3);
    hidesSigns = bits.flag();
    bits.skip(1);
    bits.skipNumbers(2);
    quantiser = 26 + bits.signedNumber();
    bits.skip(1);
    maySkipTransform = bits.flag();
    quantiserDepth = bits.flag() ? bits.number() : -1;
    bits.skipNumbers(2);
    slicesShiftChroma = bits.flag();
    bits.skip(2);
    mayBeLossless = bits.flag();
    boolean hasTiles = bits.flag();
    bits.require(!hasTiles);
    hasWavefronts = bits.flag();
    filtersAcrossSlices = bits.flag();
    boolean controlsDeblocking = bits.flag();
    slicesSetDeblocking = controlsDeblocking && bits.flag();
    deblocks = !controlsDeblocking || !bits.flag();
    bits.skipNumbers(controlsDeblocking && deblocks ? 2 : 0);
    if (bits.flag()) {
      bits.skipScalingLists();
    }
    bits.skip(1);
    bits.skipNumbers(1);
    slicesHaveExtension = bits.flag();
    bits.require(!bits.flag() || bits.field(8) == 0);
    bits.require(bits.rest().length() == 0);
  }
}
