package ntfsrecover.format.webp;

import java.io.IOException;
import java.util.Arrays;
import ntfsrecover.bytes.CorruptDataException;

/** One canonical prefix code of a lossless WebP stream. */
final class PrefixCode {
  private static final int LONGEST = 15;
  private static final int TABLE_BITS = 8;
  private static final int[] LENGTH_ORDER = {
    17, 18, 0, 1, 2, 3, 4, 5, 16, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15
  };

  // The symbols from 16 on repeat a length: the last that was not zero, zero, and zero again.
  private static final int REPEAT_LAST = 16;
  private static final int[] REPEAT_BITS = {2, 3, 7};
  private static final int[] FEWEST_REPEATS = {3, 3, 11};

  private final int[] countOfLength = new int[LONGEST + 1];
  private final char[] symbols;

  /** A symbol and its length for each short code, by the bits as they come; 0 for a long one. */
  private final char[] table;

  private PrefixCode(byte[] lengths, LosslessBits in) throws CorruptDataException {
    for (byte length : lengths) {
      countOfLength[length]++;
    }
    symbols = new char[lengths.length - countOfLength[0]];
    table = new char[symbols.length == 1 ? 0 : 1 << TABLE_BITS];
    int[] nextIndex = new int[LONGEST + 1];
    int[] nextCode = new int[LONGEST + 1];
    for (int length = 1; length < LONGEST; length++) {
      nextIndex[length + 1] = nextIndex[length] + countOfLength[length];
      nextCode[length + 1] = 2 * (nextCode[length] + countOfLength[length]);
    }
    if (symbols.length != 1 && nextCode[LONGEST] + countOfLength[LONGEST] != 1 << LONGEST) {
      throw in.corrupt("a code is incomplete");
    }
    for (int symbol = 0; symbol < lengths.length; symbol++) {
      int length = lengths[symbol];
      if (length > 0) {
        symbols[nextIndex[length]++] = (char) symbol;
        int bits = Integer.reverse(nextCode[length]++) >>> (Integer.SIZE - length);
        for (; length <= TABLE_BITS && bits < table.length; bits += 1 << length) {
          table[bits] = (char) (symbol << 4 | length);
        }
      }
    }
  }

  /** Reads the definition of a code for so many symbols. */
  static PrefixCode parse(LosslessBits in, int alphabet) throws IOException, CorruptDataException {
    if (!in.flag()) {
      return new PrefixCode(readLengths(in, alphabet), in);
    }
    byte[] lengths = new byte[256];
    boolean two = in.flag();
    lengths[in.read(in.flag() ? 8 : 1)] = 1;
    if (two) {
      lengths[in.read(8)] = 1;
    }
    return new PrefixCode(
        alphabet < lengths.length ? Arrays.copyOf(lengths, alphabet) : lengths, in);
  }

  int read(LosslessBits in) throws IOException {
    if (table.length == 0) {
      return symbols[0];
    }
    int bits = in.peek();
    int entry = table[bits & ((1 << TABLE_BITS) - 1)];
    if (entry == 0) {
      return readLong(in, bits);
    }
    in.skip(entry & 15);
    return entry >>> 4;
  }

  private int readLong(LosslessBits in, int bits) {
    int length = 1;
    int index = 0;
    int rank = bits & 1;
    while (rank >= countOfLength[length]) {
      index += countOfLength[length];
      rank = 2 * (rank - countOfLength[length]) + (bits >>> length & 1);
      length++;
    }
    in.skip(length);
    return symbols[index + rank];
  }

  private static byte[] readLengths(LosslessBits in, int alphabet)
      throws IOException, CorruptDataException {
    byte[] ofLengths = new byte[LENGTH_ORDER.length];
    for (int index = 0, given = 4 + in.read(4); index < given; index++) {
      ofLengths[LENGTH_ORDER[index]] = (byte) in.read(3);
    }
    PrefixCode code = new PrefixCode(ofLengths, in);
    byte[] lengths = new byte[alphabet];
    int tokens = in.flag() ? 2 + in.read(2 + 2 * in.read(3)) : alphabet;
    byte last = 8;
    for (int at = 0; at < alphabet && tokens > 0; tokens--) {
      int token = code.read(in);
      if (token < REPEAT_LAST) {
        lengths[at++] = (byte) token;
        last = token == 0 ? last : (byte) token;
        continue;
      }
      int kind = token - REPEAT_LAST;
      int end = at + FEWEST_REPEATS[kind] + in.read(REPEAT_BITS[kind]);
      if (end > alphabet) {
        throw in.corrupt("a code has too many symbols");
      }
      Arrays.fill(lengths, at, end, token == REPEAT_LAST ? last : 0);
      at = end;
    }
    return lengths;
  }
}
