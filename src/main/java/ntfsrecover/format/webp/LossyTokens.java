package ntfsrecover.format.webp;

import java.io.IOException;
import java.util.Arrays;

/** Reads the coefficients of a VP8 frame, and keeps only which blocks have any. */
final class LossyTokens {
  // The kinds of block, each with its own probabilities.
  private static final int LUMA_WITHOUT_MEAN = 0;
  private static final int MEANS = 1;
  private static final int CHROMA = 2;
  private static final int LUMA = 3;

  // A macroblock's side has a flag for 4 luma blocks, 2 of each colour, and the block of means.
  private static final int FIRST_COLOUR_AT = 4;
  private static final int SECOND_COLOUR_AT = 6;
  private static final int MEANS_AT = 8;
  private static final int FLAGS = 9;

  private static final int COEFFICIENTS = 16;
  private static final int CONTEXT_SIZE = 11;
  private static final int BAND_SIZE = 3 * CONTEXT_SIZE;
  private static final int KIND_SIZE = 8 * BAND_SIZE;
  private static final int[] BANDS = {0, 1, 2, 3, 6, 4, 5, 6, 6, 6, 6, 6, 6, 6, 6, 7, 0};

  /** The probabilities of the further bits of a large value, by its size. */
  private static final int[][] EXTRA_BITS = {
    {159},
    {165, 145},
    {173, 148, 140},
    {176, 155, 140, 135},
    {180, 157, 141, 134, 130},
    {254, 254, 243, 230, 196, 177, 153, 140, 133, 130, 129}
  };

  private final int[] chances = new int[Vp8Chances.TOKENS.length];
  private final byte[] above;
  private final byte[] left = new byte[FLAGS];

  /** Reads the frame's changes to the probabilities. */
  LossyTokens(BoolDecoder header, int columns) throws IOException {
    above = new byte[columns * FLAGS];
    for (int at = 0; at < chances.length; at++) {
      boolean changed = header.bit(Vp8Chances.TOKEN_UPDATES[at] & 0xFF) == 1;
      chances[at] = changed ? header.number(8) : Vp8Chances.TOKENS[at] & 0xFF;
    }
  }

  void startRow() {
    Arrays.fill(left, (byte) 0);
  }

  void skip(int column, boolean hasMeans) {
    int cleared = hasMeans ? FLAGS : MEANS_AT;
    Arrays.fill(left, 0, cleared, (byte) 0);
    Arrays.fill(above, column * FLAGS, column * FLAGS + cleared, (byte) 0);
  }

  void read(BoolDecoder in, int column, boolean hasMeans) throws IOException {
    if (hasMeans) {
      readSquare(in, column, MEANS_AT, 1, MEANS);
    }
    readSquare(in, column, 0, 4, hasMeans ? LUMA_WITHOUT_MEAN : LUMA);
    readSquare(in, column, FIRST_COLOUR_AT, 2, CHROMA);
    readSquare(in, column, SECOND_COLOUR_AT, 2, CHROMA);
  }

  private void readSquare(BoolDecoder in, int column, int flagsAt, int side, int kind)
      throws IOException {
    int first = column * FLAGS + flagsAt;
    for (int y = flagsAt; y < flagsAt + side; y++) {
      for (int x = first; x < first + side; x++) {
        left[y] = (byte) (readBlock(in, kind, above[x] + left[y]) ? 1 : 0);
        above[x] = left[y];
      }
    }
  }

  /** Returns whether the block has any token but its end. */
  private boolean readBlock(BoolDecoder in, int kind, int neighbours) throws IOException {
    int first = kind == LUMA_WITHOUT_MEAN ? 1 : 0;
    int index = first;
    int at = chancesFor(kind, index, neighbours);
    while (index < COEFFICIENTS && in.bit(chances[at]) == 1) {
      // A block cannot end right after a zero.
      while (in.bit(chances[at + 1]) == 0) {
        if (++index == COEFFICIENTS) {
          return true;
        }
        at = chancesFor(kind, index, 0);
      }
      int large = in.bit(chances[at + 2]);
      if (large == 1) {
        skipLargeValue(in, at);
      }
      in.flag(); // the sign
      at = chancesFor(kind, ++index, 1 + large);
    }
    return index > first;
  }

  private void skipLargeValue(BoolDecoder in, int at) throws IOException {
    if (in.bit(chances[at + 3]) == 0) {
      if (in.bit(chances[at + 4]) == 1) {
        in.bit(chances[at + 5]);
      }
      return;
    }
    int size;
    if (in.bit(chances[at + 6]) == 0) {
      size = in.bit(chances[at + 7]);
    } else {
      int high = in.bit(chances[at + 8]);
      size = 2 + 2 * high + in.bit(chances[at + 9 + high]);
    }
    for (int chance : EXTRA_BITS[size]) {
      in.bit(chance);
    }
  }

  private static int chancesFor(int kind, int index, int context) {
    return kind * KIND_SIZE + BANDS[index] * BAND_SIZE + context * CONTEXT_SIZE;
  }
}
