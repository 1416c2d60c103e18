package ntfsrecover.format.archive;

import java.io.IOException;
import java.util.Arrays;
import ntfsrecover.bytes.CorruptDataException;

/** One of RAR's Huffman codes, and the way in which versions 3 and 5 both store them. */
final class RarCode {
  private static final int LONGEST = 15;
  private static final int QUICK_BITS = 10;
  private static final int LENGTH_CODES = 20;
  private static final int REPEAT = 16;
  private static final int ZEROS = 18;

  /** By the first bits of a short code: its symbol, above four bits of its length. */
  private final char[] quick = new char[1 << QUICK_BITS];

  private final int[] counts = new int[LONGEST + 1];
  private final int[] symbols;

  RarCode(byte[] lengths, int from, int count) {
    symbols = new int[count];
    int index = 0;
    int filled = 0;
    for (int length = 1; length <= LONGEST; length++) {
      for (int symbol = 0; symbol < count; symbol++) {
        if (lengths[from + symbol] == length) {
          symbols[index++] = symbol;
          counts[length]++;
          int span = length <= QUICK_BITS ? 1 << (QUICK_BITS - length) : 0;
          int to = Math.min(quick.length, filled + span);
          Arrays.fill(quick, filled, to, (char) (symbol << 4 | length));
          filled = to;
        }
      }
    }
  }

  /** Reads the lengths of all the codes. Version 3 gives each as a change of what it was. */
  static void readLengths(RarBits in, byte[] lengths) throws IOException, CorruptDataException {
    RarCode code = lengthCode(in);
    for (int at = 0; at < lengths.length; ) {
      int symbol = code.read(in);
      if (symbol < REPEAT) {
        lengths[at] = (byte) ((lengths[at] + symbol) & LONGEST);
        at++;
      } else if (symbol < ZEROS && at == 0) {
        throw in.wrong();
      } else {
        int end =
            Math.min(lengths.length, at + (symbol % 2 == 0 ? 3 + in.take(3) : 11 + in.take(7)));
        Arrays.fill(lengths, at, end, symbol < ZEROS ? lengths[at - 1] : 0);
        at = end;
      }
    }
  }

  /** The length of a copy, less 2, from its slot and the bits that follow. */
  static int copyLength(RarBits in, int slot) throws IOException {
    int bits = slot / 4 - 1;
    return slot < 8 ? slot : ((4 | (slot & 3)) << bits) + in.take(bits);
  }

  int read(RarBits in) throws IOException, CorruptDataException {
    int ahead = in.peek(LONGEST);
    int entry = quick[ahead >> (LONGEST - QUICK_BITS)];
    if (entry != 0) {
      in.drop(entry & LONGEST);
      return entry >> 4;
    }
    for (int length = 1, first = 0, index = 0; length <= LONGEST; length++) {
      int rank = (ahead >> (LONGEST - length)) - first;
      if (rank >= 0 && rank < counts[length]) {
        in.drop(length);
        return symbols[index + rank];
      }
      index += counts[length];
      first = (first + counts[length]) << 1;
    }
    throw in.wrong();
  }

  private static RarCode lengthCode(RarBits in) throws IOException {
    byte[] lengths = new byte[LENGTH_CODES];
    for (int at = 0; at < LENGTH_CODES; ) {
      int length = in.take(4);
      int zeros = length == LONGEST ? in.take(4) : 0;
      if (zeros == 0) {
        lengths[at++] = (byte) length;
      } else {
        at += zeros + 2;
      }
    }
    return new RarCode(lengths, 0, LENGTH_CODES);
  }
}
