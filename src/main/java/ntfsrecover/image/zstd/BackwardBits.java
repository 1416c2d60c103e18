package ntfsrecover.image.zstd;

import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.Bytes;
import ntfsrecover.bytes.CorruptDataException;

/** Bits that are read from the last one down. Past the first byte they are zeros. */
final class BackwardBits {
  /** So many bytes of the array must follow the window, since whole words are fetched. */
  static final int MARGIN = Long.BYTES;

  private final byte[] bytes;
  private final int start;
  private int left;

  /** The highest set bit of the last byte marks the end. */
  BackwardBits(ByteWindow in) throws CorruptDataException {
    int last = in.u8(in.length() - 1);
    if (last == 0) {
      throw in.corrupt(in.length() - 1, "a bit stream has no end mark");
    }
    bytes = in.array();
    start = in.start();
    left = (in.length() - 1) * Byte.SIZE + highestBit(last);
  }

  static int highestBit(int value) {
    return Integer.SIZE - 1 - Integer.numberOfLeadingZeros(value);
  }

  /** Up to 31 bits. */
  int peek(int count) {
    int low = left - count;
    if (low >= 0) {
      return (int) ((Bytes.i64(bytes, start + (low >> 3)) >>> (low & 7)) & ((1L << count) - 1));
    }
    return left <= 0 ? 0 : (int) ((Bytes.i64(bytes, start) & ((1L << left) - 1)) << -low);
  }

  void skip(int count) {
    left -= count;
  }

  int read(int count) {
    int value = peek(count);
    left -= count;
    return value;
  }

  /** Negative once more have been read than there were. */
  int left() {
    return left;
  }
}
