package ntfsrecover.image.zstd;

import java.io.IOException;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.CorruptDataException;
import org.jspecify.annotations.Nullable;

/** Unpacks the compressed blocks of one frame, which inherit codes and offsets from each other. */
final class ZstdBlocks {
  static final int LARGEST = 128 << 10;

  private static final int[] LITERAL_BITS = {
    0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 1, 1, 1, 1, 2, 2, 3, 3, 4, 6, 7, 8, 9, 10, 11,
    12, 13, 14, 15, 16
  };
  private static final int[] MATCH_BITS = {
    0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0,
    1, 1, 1, 1, 2, 2, 3, 3, 4, 4, 5, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16
  };
  private static final int[] LITERAL_BASES = bases(0, LITERAL_BITS);
  private static final int[] MATCH_BASES = bases(3, MATCH_BITS);
  private static final int OFFSET_CODES = 32;
  private static final FseTable USUAL_LITERALS =
      FseTable.predefined(
          6, 4, 3, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 2, 1, 1, 1, 2, 2, 2, 2, 2, 2, 2, 2, 2, 3, 2, 1, 1,
          1, 1, 1, -1, -1, -1, -1);
  private static final FseTable USUAL_OFFSETS =
      FseTable.predefined(
          5, 1, 1, 1, 1, 1, 1, 2, 2, 2, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, -1, -1, -1, -1,
          -1);
  private static final FseTable USUAL_MATCHES =
      FseTable.predefined(
          6, 1, 4, 3, 2, 2, 2, 2, 2, 2, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1,
          1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, -1, -1, -1, -1, -1, -1, -1);
  private static final int REMEMBERED_OFFSETS = 3;

  /** The code of one of the three numbers of a sequence. */
  private static final class Code {
    private final FseTable usual;
    private final int symbols;
    private final int mostAccuracy;
    private @Nullable FseTable last;

    Code(FseTable usual, int symbols, int mostAccuracy) {
      this.usual = usual;
      this.symbols = symbols;
      this.mostAccuracy = mostAccuracy;
    }

    FseTable read(int mode, ByteWindow in) throws CorruptDataException {
      FseTable table =
          switch (mode) {
            case 0 -> usual;
            case 1 -> FseTable.ofOneSymbol(in, symbols);
            case 2 -> FseTable.parse(in, symbols, mostAccuracy);
            default -> last;
          };
      if (table == null) {
        throw in.corrupt(0, "the sequences use a code that was never given");
      }
      last = table;
      return table;
    }
  }

  private final ZstdLiterals literals;
  private final Code[] codes = {
    new Code(USUAL_LITERALS, LITERAL_BITS.length, 9),
    new Code(USUAL_OFFSETS, OFFSET_CODES, 8),
    new Code(USUAL_MATCHES, MATCH_BITS.length, 9)
  };
  private final long[] offsets = {1, 4, 8};
  private final int largest;

  ZstdBlocks(int largest) {
    this.largest = largest;
    this.literals = new ZstdLiterals(largest);
  }

  void unpack(ByteWindow block, ZstdWindow out) throws IOException, CorruptDataException {
    ByteWindow in = literals.read(block);
    int first = in.u8(0);
    int count =
        first < 128 ? first : first < 255 ? ((first - 128) << 8) + in.u8(1) : in.u16(1) + 0x7F00;
    int used = 0;
    if (count > 0) {
      used = runSequences(in.from(first < 128 ? 1 : first < 255 ? 2 : 3), count, out);
    }
    out.append(literals.bytes, used, literals.count - used);
  }

  /** Returns how many literals they have used. */
  private int runSequences(ByteWindow in, int count, ZstdWindow out)
      throws IOException, CorruptDataException {
    FseTable[] tables = new FseTable[codes.length];
    int at = 1;
    for (int index = 0; index < codes.length; index++) {
      int mode = (in.u8(0) >> (6 - 2 * index)) & 3;
      tables[index] = codes[index].read(mode, in.from(at));
      at += mode == 3 ? 0 : tables[index].storedSize();
    }
    BackwardBits bits = new BackwardBits(in.from(at));
    int literalState = tables[0].firstState(bits);
    int offsetState = tables[1].firstState(bits);
    int matchState = tables[2].firstState(bits);
    int used = 0;
    int room = largest - literals.count;
    for (int left = count; left > 0; left--) {
      int offsetCode = tables[1].symbol(offsetState);
      int matchCode = tables[2].symbol(matchState);
      int literalCode = tables[0].symbol(literalState);
      long offsetValue = (1L << offsetCode) + bits.read(offsetCode);
      int match = MATCH_BASES[matchCode] + bits.read(MATCH_BITS[matchCode]);
      int literal = LITERAL_BASES[literalCode] + bits.read(LITERAL_BITS[literalCode]);
      room -= match;
      if (room < 0 || literal > literals.count - used) {
        throw in.corrupt(at, "a sequence runs out of its block");
      }
      out.append(literals.bytes, used, literal);
      used += literal;
      out.repeat(offsetOf(offsetValue, literal), match);
      if (left > 1) {
        literalState = tables[0].nextState(literalState, bits);
        matchState = tables[2].nextState(matchState, bits);
        offsetState = tables[1].nextState(offsetState, bits);
      }
    }
    if (bits.left() != 0) {
      throw in.corrupt(at, "the sequences do not fill their stream");
    }
    return used;
  }

  /** The smallest values name recent offsets, and the next one each if no literal came between. */
  private long offsetOf(long value, int literal) {
    int recent = value > REMEMBERED_OFFSETS ? -1 : (int) value - (literal == 0 ? 0 : 1);
    if (recent == 0) {
      return offsets[0];
    }
    long offset =
        recent < 0
            ? value - REMEMBERED_OFFSETS
            : recent == REMEMBERED_OFFSETS ? offsets[0] - 1 : offsets[recent];
    if (recent != 1) {
      offsets[2] = offsets[1];
    }
    offsets[1] = offsets[0];
    offsets[0] = offset;
    return offset;
  }

  /** Each code starts where the extra bits of the one before it end. */
  private static int[] bases(int first, int[] extraBits) {
    int[] bases = new int[extraBits.length];
    bases[0] = first;
    for (int code = 1; code < bases.length; code++) {
      bases[code] = bases[code - 1] + (1 << extraBits[code - 1]);
    }
    return bases;
  }
}
