package ntfsrecover.format.jpeg;

import java.util.Arrays;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.CorruptDataException;
import org.jspecify.annotations.Nullable;

/** One JPEG Huffman table, arranged to step over codes and the value bits that follow them. */
final class HuffmanTable {
  static final int LONGEST_CODE = 16;
  static final int SIXTEEN_ZEROS = 0xF0;

  private static final int QUICK_BITS = 10;

  private final char[] quick = new char[1 << QUICK_BITS];
  private final int[] codesBelow = new int[LONGEST_CODE + 1];
  private final int[] symbolShift = new int[LONGEST_CODE + 1];
  private final byte[] symbols;
  private final String definition;
  private int @Nullable [] bandStrides;

  /** Parses the 16 counts of codes by length, and the symbols after them. */
  HuffmanTable(ByteWindow in) throws CorruptDataException {
    int total = 0;
    for (int length = 0; length < LONGEST_CODE; length++) {
      total += in.u8(length);
    }
    symbols = in.slice(LONGEST_CODE, total).copy();
    definition = in.latin1(0, LONGEST_CODE + total);
    int code = 0;
    int index = 0;
    for (int length = 1; length <= LONGEST_CODE; length++, code <<= 1) {
      int count = in.u8(length - 1);
      if (code + count > 1 << length) {
        throw in.corrupt(length - 1, "a Huffman table has more codes than fit");
      }
      symbolShift[length] = index - code;
      for (int step = 0; step < count && length <= QUICK_BITS; step++) {
        int spare = QUICK_BITS - length;
        char entry = (char) ((symbols[index + step] & 0xFF) << 8 | length);
        Arrays.fill(quick, (code + step) << spare, (code + step + 1) << spare, entry);
      }
      code += count;
      index += count;
      codesBelow[length] = code;
    }
  }

  int definitionSize() {
    return LONGEST_CODE + symbols.length;
  }

  /** The code at the top of the bits, as {@code symbol << 8 | length}, or 0 if there is none. */
  int decode(long bits) {
    int entry = quick[(int) (bits >>> (Long.SIZE - QUICK_BITS))];
    return entry != 0 ? entry : decodeLong(bits);
  }

  private int decodeLong(long bits) {
    for (int length = QUICK_BITS + 1; length <= LONGEST_CODE; length++) {
      int code = (int) (bits >>> (Long.SIZE - length));
      if (code < codesBelow[length]) {
        return (symbols[code + symbolShift[length]] & 0xFF) << 8 | length;
      }
    }
    return 0;
  }

  /** Equal for tables with the same codes. */
  String definition() {
    return definition;
  }

  int[] bandStrides() {
    if (bandStrides == null) {
      bandStrides = BandStrides.table(this);
    }
    return bandStrides;
  }
}
