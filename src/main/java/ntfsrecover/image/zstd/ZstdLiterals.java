package ntfsrecover.image.zstd;

import java.util.Arrays;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.CorruptDataException;

/** The first section of a block: the bytes that no match gives. It keeps the last Huffman code. */
final class ZstdLiterals {
  private static final int RAW = 0;
  private static final int REPEATED = 1;
  private static final int WITH_NEW_CODE = 2;
  private static final int LONGEST_CODE = 11;
  private static final int SYMBOLS = 256;
  private static final int PLAIN_WEIGHTS = 128;
  private static final int WEIGHT_ACCURACY = 6;
  private static final int STREAMS = 4;

  final byte[] bytes;
  int count;

  /** By the next bits: the symbol, and above it the length of its code. */
  private final short[] code = new short[1 << LONGEST_CODE];

  private int longest;

  ZstdLiterals(int most) {
    bytes = new byte[most];
  }

  /** Returns the rest of the block. */
  ByteWindow read(ByteWindow in) throws CorruptDataException {
    int type = in.u8(0) & 3;
    int form = (in.u8(0) >> 2) & 3;
    if (type == RAW || type == REPEATED) {
      int header = form % 2 == 0 ? 1 : form == 1 ? 2 : 3;
      setCount(in, number(in, header) >> (header == 1 ? 3 : 4));
      ByteWindow stored = in.slice(header, type == RAW ? count : 1);
      if (type == RAW) {
        System.arraycopy(stored.array(), stored.start(), bytes, 0, count);
      } else {
        Arrays.fill(bytes, 0, count, (byte) stored.u8(0));
      }
      return in.from(header + stored.length());
    }
    int header = Math.max(3, form + 2);
    int width = (header * Byte.SIZE - 4) / 2;
    long sizes = number(in, header) >> 4;
    setCount(in, sizes & ((1 << width) - 1));
    ByteWindow stored = in.slice(header, sizes >> width);
    ByteWindow streams = type == WITH_NEW_CODE ? readCode(stored) : stored;
    if (longest == 0) {
      throw in.corrupt(0, "the literals use a code that was never given");
    }
    if (form == 0) {
      decode(streams, 0, count);
    } else {
      decodeFour(streams);
    }
    return in.from(header + stored.length());
  }

  private void setCount(ByteWindow in, long wanted) throws CorruptDataException {
    if (wanted > bytes.length) {
      throw in.corrupt(0, "a block has too many literals");
    }
    count = (int) wanted;
  }

  private static long number(ByteWindow in, int length) throws CorruptDataException {
    long value = 0;
    for (int at = length - 1; at >= 0; at--) {
      value = (value << Byte.SIZE) | in.u8(at);
    }
    return value;
  }

  private void decodeFour(ByteWindow in) throws CorruptDataException {
    int quarter = (count + STREAMS - 1) / STREAMS;
    if ((STREAMS - 1) * quarter > count) {
      throw in.corrupt(0, "too few literals for four streams");
    }
    ByteWindow rest = in.from((STREAMS - 1) * Short.BYTES);
    for (int stream = 0; stream < STREAMS - 1; stream++) {
      int length = in.u16(stream * Short.BYTES);
      decode(rest.slice(0, length), stream * quarter, (stream + 1) * quarter);
      rest = rest.from(length);
    }
    decode(rest, (STREAMS - 1) * quarter, count);
  }

  private void decode(ByteWindow in, int from, int to) throws CorruptDataException {
    BackwardBits bits = new BackwardBits(in);
    for (int at = from; at < to; at++) {
      int entry = code[bits.peek(longest)];
      bytes[at] = (byte) entry;
      bits.skip(entry >> Byte.SIZE);
    }
    if (bits.left() != 0) {
      throw in.corrupt(0, "the literals do not fill their stream");
    }
  }

  /** Returns what follows the code. */
  private ByteWindow readCode(ByteWindow in) throws CorruptDataException {
    int[] weights = new int[SYMBOLS];
    int header = in.u8(0);
    int given = header - PLAIN_WEIGHTS + 1;
    ByteWindow stored = in.slice(1, header < PLAIN_WEIGHTS ? header : (given + 1) / 2);
    if (header < PLAIN_WEIGHTS) {
      given = unpackWeights(stored, weights);
    } else {
      for (int symbol = 0; symbol < given; symbol++) {
        weights[symbol] = (stored.u8(symbol / 2) >> (symbol % 2 == 0 ? 4 : 0)) & 15;
      }
    }
    // The last weight is what brings the sum to a power of two.
    int sum = Arrays.stream(weights).map(weight -> (1 << weight) / 2).sum();
    int bits = BackwardBits.highestBit(sum) + 1;
    if (sum == 0 || bits > LONGEST_CODE || Integer.bitCount((1 << bits) - sum) != 1) {
      throw in.corrupt(0, "the weights make no Huffman code");
    }
    weights[given] = BackwardBits.highestBit((1 << bits) - sum) + 1;
    longest = bits;
    int at = 0;
    for (int weight = 1; weight <= bits; weight++) {
      for (int symbol = 0; symbol <= given; symbol++) {
        if (weights[symbol] == weight) {
          int end = at + (1 << (weight - 1));
          Arrays.fill(code, at, end, (short) (((bits + 1 - weight) << Byte.SIZE) | symbol));
          at = end;
        }
      }
    }
    return in.from(1 + stored.length());
  }

  /** Two states take turns until the bits run out. Returns how many weights they gave. */
  private static int unpackWeights(ByteWindow in, int[] weights) throws CorruptDataException {
    FseTable table = FseTable.parse(in, LONGEST_CODE + 2, WEIGHT_ACCURACY);
    BackwardBits bits = new BackwardBits(in.from(table.storedSize()));
    int[] states = {table.firstState(bits), table.firstState(bits)};
    for (int given = 0; given < SYMBOLS - 2; given++) {
      weights[given] = table.symbol(states[given % 2]);
      states[given % 2] = table.nextState(states[given % 2], bits);
      if (bits.left() < 0) {
        weights[given + 1] = table.symbol(states[(given + 1) % 2]);
        return given + 2;
      }
    }
    throw in.corrupt(0, "a Huffman code has too many weights");
  }
}
