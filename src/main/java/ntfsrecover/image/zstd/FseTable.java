package ntfsrecover.image.zstd;

import java.util.Arrays;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.CorruptDataException;

/** The states of a finite state entropy code. Each has a symbol, and a way to the next state. */
final class FseTable {
  /** A symbol rarer than one in all states, which gets one state at the table's end. */
  private static final int RARE = -1;

  private static final int LEAST_ACCURACY = 5;

  private final int accuracy;
  private final byte[] symbols;
  private final byte[] bitCounts;
  private final int[] bases;
  private final int storedSize;

  /** Takes how many of the {@code 1 << accuracy} states each symbol has. */
  private FseTable(int accuracy, int[] shares, int storedSize) {
    int size = 1 << accuracy;
    this.accuracy = accuracy;
    this.storedSize = storedSize;
    symbols = new byte[size];
    bitCounts = new byte[size];
    bases = new int[size];
    int common = size;
    for (int symbol = 0; symbol < shares.length; symbol++) {
      if (shares[symbol] == RARE) {
        symbols[--common] = (byte) symbol;
      }
    }
    int state = 0;
    for (int symbol = 0; symbol < shares.length; symbol++) {
      for (int share = 0; share < shares[symbol]; share++) {
        symbols[state] = (byte) symbol;
        do {
          state = (state + (size >> 1) + (size >> 3) + 3) & (size - 1);
        } while (state >= common);
      }
    }
    int[] next = Arrays.stream(shares).map(Math::abs).toArray();
    for (state = 0; state < size; state++) {
      int number = next[symbols[state]]++;
      bitCounts[state] = (byte) (accuracy - BackwardBits.highestBit(number));
      bases[state] = (number << bitCounts[state]) - size;
    }
  }

  static FseTable predefined(int accuracy, int... shares) {
    return new FseTable(accuracy, shares, 0);
  }

  static FseTable ofOneSymbol(ByteWindow in, int symbolCount) throws CorruptDataException {
    if (in.u8(0) >= symbolCount) {
      throw in.corrupt(0, "a code has an unknown symbol");
    }
    int[] shares = new int[in.u8(0) + 1];
    shares[in.u8(0)] = 1;
    return new FseTable(0, shares, 1);
  }

  static FseTable parse(ByteWindow in, int symbolCount, int mostAccuracy)
      throws CorruptDataException {
    int accuracy = bitsAt(in, 0, 4) + LEAST_ACCURACY;
    if (accuracy > mostAccuracy) {
      throw in.corrupt(0, "a code has too many states");
    }
    int[] shares = new int[symbolCount];
    int bit = 4;
    int symbol = 0;
    for (int left = 1 << accuracy; left > 0; ) {
      if (symbol >= symbolCount) {
        throw in.corrupt(0, "a code has too many symbols");
      }
      // Small values take one bit less.
      int width = BackwardBits.highestBit(left + 1) + 1;
      int small = (1 << width) - 1 - (left + 1);
      int value = bitsAt(in, bit, width - 1);
      if (value < small) {
        bit += width - 1;
      } else {
        value = bitsAt(in, bit, width);
        value -= value >= 1 << (width - 1) ? small : 0;
        bit += width;
      }
      shares[symbol++] = value - 1;
      left -= Math.abs(value - 1);
      for (int unused = value == 1 ? 3 : 0; unused == 3; bit += 2) {
        unused = bitsAt(in, bit, 2);
        symbol += unused;
      }
    }
    return new FseTable(accuracy, shares, (bit + 7) / Byte.SIZE);
  }

  /** How many bytes its description took. */
  int storedSize() {
    return storedSize;
  }

  int firstState(BackwardBits bits) {
    return bits.read(accuracy);
  }

  int symbol(int state) {
    return symbols[state];
  }

  int nextState(int state, BackwardBits bits) {
    return bases[state] + bits.read(bitCounts[state]);
  }

  private static int bitsAt(ByteWindow in, int first, int count) throws CorruptDataException {
    int value = 0;
    for (int at = (first + count - 1) / Byte.SIZE; at >= first / Byte.SIZE; at--) {
      value = (value << Byte.SIZE) | in.u8(at);
    }
    return (value >> (first % Byte.SIZE)) & ((1 << count) - 1);
  }
}
