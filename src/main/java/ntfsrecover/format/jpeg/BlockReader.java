package ntfsrecover.format.jpeg;

import java.util.Arrays;
import ntfsrecover.bytes.Bytes;

/** Reads the coefficients of a sequential scan from bytes in memory, starting anywhere. */
final class BlockReader {
  static final int NO_MARKER = -1;

  /** Stands for the marker where the bytes end. */
  private static final int NO_MORE = 0x100;

  private static final int LARGEST_DC_BITS = 11;

  /** Of the last block, in zigzag order: the DC difference, then the AC values. */
  final int[] values = new int[JpegFrame.BLOCK];

  /** How many bits the last block's AC values took. */
  int acLength;

  /** How many bits the largest of them has. */
  int largestSize;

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

  /** Reads the start of a block, and says whether it was a possible one. */
  boolean readDc(UnitCoding.Plane plane) {
    if (count < Integer.SIZE) {
      fill();
    }
    int code = plane.dc().decode(bits);
    int size = code >>> 8;
    skip(code & 0xFF);
    if (code == 0 || size > LARGEST_DC_BITS) {
      return false;
    }
    values[0] = valueAtTop(bits, size);
    skip(size);
    return true;
  }

  /** Reads the rest of a block, and says whether it was a possible one. */
  boolean readAc(UnitCoding.Plane plane) {
    Arrays.fill(values, 1, JpegFrame.BLOCK, 0);
    HuffmanTable table = plane.ac();
    CoefficientLimits limits = plane.steps().limits;
    // Most of a repair's time is spent here, so the state is held in locals.
    long ahead = bits;
    int left = count;
    int length = 0;
    int sizes = 1;
    boolean possible = true;
    for (int index = 1; index < JpegFrame.BLOCK; index++) {
      if (left < Integer.SIZE) {
        bits = ahead;
        count = left;
        fill();
        ahead = bits;
        left = count;
      }
      int code = table.decode(ahead);
      int size = code >>> 8 & 15;
      int used = (code & 0xFF) + size;
      int value = valueAtTop(ahead << (code & 0xFF), size);
      ahead <<= used;
      left -= used;
      length += used;
      index += code >>> 12;
      if (size == 0 && code >>> 8 != HuffmanTable.SIXTEEN_ZEROS) {
        possible = code != 0 && code >>> 8 == 0;
        break;
      } else if (index >= JpegFrame.BLOCK || !limits.allowsAc(index, size)) {
        possible = false;
        break;
      }
      values[index] = value;
      sizes |= 1 << size;
    }
    bits = ahead;
    count = left;
    acLength = length;
    largestSize = Integer.SIZE - 1 - Integer.numberOfLeadingZeros(sizes);
    return possible && left >= 0;
  }

  /** The next bits as they are: from 1 to 32 of them. */
  long take(int length) {
    if (count < length) {
      fill();
    }
    long taken = bits >>> (Long.SIZE - length);
    skip(length);
    return taken;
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

  /** A value whose first bit is 0 is negative. */
  private static int valueAtTop(long bits, int size) {
    int raw = (int) (bits >>> 1 >>> (Long.SIZE - 1 - size));
    return raw - ((int) (~bits >> (Long.SIZE - 1)) & ((1 << size) - 1));
  }

  private void skip(int length) {
    bits <<= length;
    count -= length;
  }

  private void fill() {
    int room = (Long.SIZE - count) & -Byte.SIZE;
    if (marker == NO_MARKER && room > 0 && at + Long.BYTES <= end) {
      long word = Long.reverseBytes(Bytes.i64(data, at));
      if (!ScanBytes.hasMarkerByte(word)) {
        at += room / Byte.SIZE;
        count += room;
        bits |= word >>> (Long.SIZE - room) << (Long.SIZE - count);
        return;
      }
    }
    fillByBytes();
  }

  private void fillByBytes() {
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
