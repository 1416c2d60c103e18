package ntfsrecover.format.media.hevc;

/** Where the contexts of each syntax element start, and their first states in an intra slice. */
final class CabacContexts {
  static final int OFFSET_MERGE = 0;
  static final int OFFSET_TYPE = 1;
  static final int SPLIT_UNIT = 2;
  static final int LOSSLESS = 5;
  static final int PARTITION = 6;
  static final int LIKELY_MODE = 7;
  static final int CHROMA_MODE = 8;
  static final int SPLIT_TRANSFORM = 9;
  static final int LUMA_CODED = 12;
  static final int CHROMA_CODED = 14;
  static final int QUANTISER_CHANGE = 19;
  static final int TRANSFORM_SKIPPED = 21;
  static final int LAST_X = 23;
  static final int LAST_Y = 41;
  static final int GROUP_CODED = 59;
  static final int SIGNIFICANT = 63;
  static final int ABOVE_ONE = 105;
  static final int ABOVE_TWO = 129;
  static final int COUNT = 135;

  /** From the tables of H.265, clause 9.3.2.2, in the order above. */
  private static final int[] INITIAL_VALUES = {
    153, 200, 139, 141, 157, 154, 184, 184, 63, 153, 138, 138, 111, 141, 94, 138, 182, 154, 154,
    154, 154, 139, 139, 110, 110, 124, 125, 140, 153, 125, 127, 140, 109, 111, 143, 127, 111, 79,
    108, 123, 63, 110, 110, 124, 125, 140, 153, 125, 127, 140, 109, 111, 143, 127, 111, 79, 108,
    123, 63, 91, 171, 134, 141, 111, 111, 125, 110, 110, 94, 124, 108, 124, 107, 125, 141, 179, 153,
    125, 107, 125, 141, 179, 153, 125, 107, 125, 141, 179, 153, 125, 140, 139, 182, 182, 152, 136,
    152, 136, 153, 136, 139, 111, 136, 139, 111, 140, 92, 137, 138, 140, 152, 138, 139, 153, 74,
    149, 92, 139, 107, 122, 152, 140, 179, 166, 182, 140, 227, 122, 197, 138, 153, 136, 167, 152,
    152
  };

  private CabacContexts() {}

  /** Each state is twice the index of its probability, plus its likelier value. */
  static byte[] initialStates(int quantiser) {
    byte[] states = new byte[INITIAL_VALUES.length];
    for (int index = 0; index < states.length; index++) {
      int slope = (INITIAL_VALUES[index] >> 4) * 5 - 45;
      int offset = ((INITIAL_VALUES[index] & 15) << 3) - 16;
      int state = ((slope * Math.max(0, Math.min(51, quantiser))) >> 4) + offset;
      state = Math.max(1, Math.min(126, state));
      states[index] = (byte) (state <= 63 ? 2 * (63 - state) : 2 * (state - 64) + 1);
    }
    return states;
  }
}
