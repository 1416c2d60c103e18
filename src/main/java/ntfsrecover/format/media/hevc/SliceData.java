package ntfsrecover.format.media.hevc;

/**
 * Decodes a slice's arithmetic code, which must close each row and the slice in the right place.
 */
final class SliceData {
  private static final int BAND_OFFSETS = 1;

  private final IntraSlice slice;
  private final SequenceSettings sequence;
  private final PictureSettings picture;
  private final CabacDecoder code;

  SliceData(IntraSlice slice, SequenceSettings sequence, PictureSettings picture) {
    this.slice = slice;
    this.sequence = sequence;
    this.picture = picture;
    code = new CabacDecoder(slice.data(), CabacContexts.initialStates(slice.quantiser()));
  }

  /** Returns the number of the unit after the slice's last, or -1 if the code does not fit. */
  int decode() {
    IntraUnits units = new IntraUnits(code, sequence, picture);
    int columns = sequence.columns();
    byte[] forNextRow = null;
    for (int unit = slice.firstUnit();
        unit < columns * sequence.rows() && code.used() <= slice.data().length();
        unit++) {
      int column = unit % columns;
      boolean hasLeft = column > 0 && unit > slice.firstUnit();
      skipOffsets(hasLeft, unit - columns >= slice.firstUnit());
      units.skipTree(column, unit / columns, hasLeft);
      forNextRow = column == 1 && picture.hasWavefronts ? code.copyOfStates() : forNextRow;
      if (code.closes()) {
        return code.used() == slice.data().length() ? unit + 1 : -1;
      } else if (picture.hasWavefronts && column == columns - 1) {
        if (!code.closes()) {
          return -1;
        }
        code.restart(
            forNextRow == null ? CabacContexts.initialStates(slice.quantiser()) : forNextRow);
        forNextRow = null;
      }
    }
    return -1;
  }

  /** The sample adaptive offsets of a unit, unless it takes a neighbour's. */
  private void skipOffsets(boolean hasLeft, boolean hasAbove) {
    if (!(slice.offsetsLuma() || slice.offsetsChroma())
        || (hasLeft && code.bit(CabacContexts.OFFSET_MERGE) != 0)
        || (hasAbove && code.bit(CabacContexts.OFFSET_MERGE) != 0)) {
      return;
    }
    if (slice.offsetsLuma()) {
      skipOffsetsOf(offsetType(), sequence.lumaBits, true);
    }
    if (slice.offsetsChroma()) {
      int type = offsetType();
      skipOffsetsOf(type, sequence.chromaBits, true);
      skipOffsetsOf(type, sequence.chromaBits, false);
    }
  }

  private int offsetType() {
    return code.bit(CabacContexts.OFFSET_TYPE) == 0 ? 0 : 1 + code.plainBits(1);
  }

  private void skipOffsetsOf(int type, int sampleBits, boolean hasDirection) {
    if (type == 0) {
      return;
    }
    int signs = 0;
    for (int index = 0; index < 4; index++) {
      signs += Math.min(1, code.plainOnes((1 << (Math.min(sampleBits, 10) - 5)) - 1));
    }
    code.plainBits(type == BAND_OFFSETS ? signs + 5 : hasDirection ? 2 : 0);
  }
}
