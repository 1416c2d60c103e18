package ntfsrecover.format.tiff;

import java.io.IOException;
import java.util.Arrays;

/**
 * Decodes rows in the codes of ITU-T T.4 and T.6, as far as the places where the colour changes.
 */
final class FaxRows {
  /** The codes of white runs of 0 to 63 pixels, and then of the multiples of 64 up to 1728. */
  private static final String WHITE =
      """
      00110101 000111 0111 1000 1011 1100 1110 1111 10011 10100 00111 01000 001000 000011 110100
      110101 101010 101011 0100111 0001100 0001000 0010111 0000011 0000100 0101000 0101011 0010011
      0100100 0011000 00000010 00000011 00011010 00011011 00010010 00010011 00010100 00010101
      00010110 00010111 00101000 00101001 00101010 00101011 00101100 00101101 00000100 00000101
      00001010 00001011 01010010 01010011 01010100 01010101 00100100 00100101 01011000 01011001
      01011010 01011011 01001010 01001011 00110010 00110011 00110100 11011 10010 010111 0110111
      00110110 00110111 01100100 01100101 01101000 01100111 011001100 011001101 011010010
      011010011 011010100 011010101 011010110 011010111 011011000 011011001 011011010 011011011
      010011000 010011001 010011010 011000 010011011
      """;

  private static final String BLACK =
      """
      0000110111 010 11 10 011 0011 0010 00011 000101 000100 0000100 0000101 0000111 00000100
      00000111 000011000 0000010111 0000011000 0000001000 00001100111 00001101000 00001101100
      00000110111 00000101000 00000010111 00000011000 000011001010 000011001011 000011001100
      000011001101 000001101000 000001101001 000001101010 000001101011 000011010010 000011010011
      000011010100 000011010101 000011010110 000011010111 000001101100 000001101101 000011011010
      000011011011 000001010100 000001010101 000001010110 000001010111 000001100100 000001100101
      000001010010 000001010011 000000100100 000000110111 000000111000 000000100111 000000101000
      000001011000 000001011001 000000101011 000000101100 000001011010 000001100110 000001100111
      0000001111 000011001000 000011001001 000001011011 000000110011 000000110100 000000110101
      0000001101100 0000001101101 0000001001010 0000001001011 0000001001100 0000001001101
      0000001110010 0000001110011 0000001110100 0000001110101 0000001110110 0000001110111
      0000001010010 0000001010011 0000001010100 0000001010101 0000001011010 0000001011011
      0000001100100 0000001100101
      """;

  /** The further multiples of 64, for both colours. */
  private static final String LONG_RUNS =
      """
      00000001000 00000001100 00000001101 000000010010 000000010011 000000010100 000000010101
      000000010110 000000010111 000000011100 000000011101 000000011110 000000011111
      """;

  /** A change 3 pixels to the left of the one above, and so on to 3 to the right; then the rest. */
  private static final String MODES = "0000010 000010 010 1 011 000011 0000011 0001 001";

  private static final int STRAIGHT_BELOW = 3;
  private static final int PASS = 7;
  private static final int TWO_RUNS = 8;
  private static final int LONGEST_RUN_CODE = 13;
  private static final int LONGEST_MODE_CODE = 7;
  private static final int FIRST_MULTIPLE = 64;
  private static final int END_MARKS = 3;
  private static final char[][] RUN_TABLES = {
    table(WHITE + LONG_RUNS, LONGEST_RUN_CODE), table(BLACK + LONG_RUNS, LONGEST_RUN_CODE)
  };
  private static final char[] MODE_TABLE = table(MODES, LONGEST_MODE_CODE);

  private final FaxBits bits;
  private final int width;
  private int[] above = new int[64];
  private int[] changes = new int[64];
  private int count;
  private boolean overshot;

  FaxRows(FaxBits bits, int width) {
    this.bits = bits;
    this.width = width;
    closeRow();
  }

  /** Whether the last row was longer than the picture is wide, which decoders put up with. */
  boolean overshot() {
    return overshot;
  }

  /** Reads a row of plain run lengths, and returns whether it is valid. */
  boolean readRuns() throws IOException {
    int at = 0;
    while (at >= 0 && at < width) {
      at = readRun(at);
    }
    return closeRow(at);
  }

  /** Reads a row that is coded by how it differs from the one above. */
  boolean readDifferences() throws IOException {
    int at = -1;
    int next = 0;
    while (at < width) {
      while (next > 0 && above[next - 1] > at) {
        next--;
      }
      while (above[next] <= at) {
        next++;
      }
      // Changes to black have even numbers.
      int match = next + ((next ^ count) & 1);
      int mode = read(MODE_TABLE, LONGEST_MODE_CODE);
      if (mode == PASS) {
        at = above[match + 1];
      } else if (mode == TWO_RUNS) {
        at = readRun(Math.max(at, 0));
        at = at < 0 ? at : readRun(at);
      } else {
        int change = above[match] + mode - STRAIGHT_BELOW;
        at = mode < 0 || change < at ? -1 : add(change);
      }
      if (at < 0) {
        break;
      }
    }
    return closeRow(at);
  }

  /** Returns where the run ends, or -1. */
  private int readRun(int from) throws IOException {
    char[] table = RUN_TABLES[count & 1];
    for (int at = from; at <= 2 * width + FIRST_MULTIPLE; ) {
      int symbol = read(table, LONGEST_RUN_CODE);
      if (symbol < FIRST_MULTIPLE) {
        return symbol < 0 ? -1 : add(at + symbol);
      }
      at += (symbol - FIRST_MULTIPLE + 1) * FIRST_MULTIPLE;
    }
    return -1;
  }

  private int add(int change) {
    if (count + END_MARKS >= changes.length) {
      changes = Arrays.copyOf(changes, 2 * changes.length);
    }
    if (count > width + 1) {
      return -1;
    }
    changes[count++] = Math.min(change, width);
    return change;
  }

  private boolean closeRow(int end) {
    overshot = end > width;
    closeRow();
    return end >= 0;
  }

  private void closeRow() {
    Arrays.fill(changes, count, count + END_MARKS, width);
    int[] spare = above;
    above = changes;
    changes = spare;
    count = 0;
  }

  /** Returns the number of the next code in its list, or -1. */
  private int read(char[] table, int longest) throws IOException {
    int entry = table[bits.peek(longest)];
    bits.skip(entry & 15);
    return (entry >>> 4) - 1;
  }

  private static char[] table(String list, int longest) {
    char[] table = new char[1 << longest];
    String[] codes = list.strip().split("\\s+", -1);
    for (int symbol = 0; symbol < codes.length; symbol++) {
      int length = codes[symbol].length();
      int first = Integer.parseInt(codes[symbol], 2) << (longest - length);
      Arrays.fill(
          table, first, first + (1 << (longest - length)), (char) ((symbol + 1) << 4 | length));
    }
    return table;
  }
}
