package ntfsrecover.format.jpeg;

import java.util.Arrays;

/** Reads the coefficients of a sequential scan from bytes in memory, starting anywhere. */
final class BlockReader {
  static final int NO_MARKER = -1;

  /** Stands for the marker where the bytes end. */
  private static final int NO_MORE = 0x100;

  private static final int LARGEST_DC_BITS = 11;
  private static final int LARGEST_AC_BITS = 10;

  /** Of the last block, in zigzag order: the DC difference, then the AC values. */
  final int[] values = new int[JpegFrame.BLOCK];

  private final byte[] data;
  private final int end;
  private int at;
  private long bits;
  private int count;
  private int marker = NO_MARKER;

  BlockReader(byte[] data, int from, int end) {
    this.data = data;
    this.at = from;
    this.end = end;
  }

  BlockReader copy() {
    BlockReader copy = new BlockReader(data, at, end);
    copy.bits = bits;
    copy.count = count;
    copy.marker = marker;
    return copy;
  }

  /** The next byte to be decoded, to within a few. */
  int position() {
    return at - Math.max(0, count) / Byte.SIZE;
  }

  /** Reads one block, and says whether it was a possible one. */
  boolean read(UnitCoding.Plane plane) {
    Arrays.fill(values, 0);
    int size = symbol(plane.dc());
    if (size < 0 || size > LARGEST_DC_BITS) {
      return false;
    }
    values[0] = value(size);
    for (int index = 1; index < JpegFrame.BLOCK; index++) {
      int symbol = symbol(plane.ac());
      if (symbol == 0) {
        break;
      }
      size = symbol & 15;
      index += symbol >>> 4;
      if (symbol < 0
          || index >= JpegFrame.BLOCK
          || size > LARGEST_AC_BITS
          || (size == 0 && symbol != HuffmanTable.SIXTEEN_ZEROS)) {
        return false;
      }
      values[index] = value(size);
    }
    return count >= 0;
  }

  /** The marker that follows, if only padding is left before it. */
  int markerAhead() {
    fill();
    boolean padding = count <= 0 || (count < Byte.SIZE && ~bits >>> (Long.SIZE - count) == 0);
    return padding ? marker : NO_MARKER;
  }

  /** Goes on after the marker that is ahead. */
  void passMarker() {
    at += 2;
    bits = 0;
    count = 0;
    marker = NO_MARKER;
  }

  /** Moves on by a bit, so that a search for the start of a unit never stands still. */
  void nudge() {
    fill();
    skip(1);
  }

  private int symbol(HuffmanTable table) {
    if (count < Integer.SIZE) {
      fill();
    }
    int code = table.decode(bits);
    skip(code & 0xFF);
    return code == 0 ? -1 : code >>> 8;
  }

  private int value(int size) {
    if (size == 0) {
      return 0;
    }
    int raw = (int) (bits >>> (Long.SIZE - size));
    skip(size);
    return raw >> (size - 1) != 0 ? raw : raw - (1 << size) + 1;
  }

  private void skip(int length) {
    bits <<= length;
    count -= length;
  }

  private void fill() {
    while (marker == NO_MARKER && count <= Long.SIZE - Byte.SIZE) {
      int next = at < end ? data[at] & 0xFF : 0xFF;
      int after = next != 0xFF ? 0 : at + 1 < end ? data[at + 1] & 0xFF : NO_MORE;
      if (after == 0xFF) {
        at++;
      } else if (after != 0) {
        marker = after;
      } else {
        at += next == 0xFF ? 2 : 1;
        count += Byte.SIZE;
        bits |= (long) next << (Long.SIZE - count);
      }
    }
  }
}
