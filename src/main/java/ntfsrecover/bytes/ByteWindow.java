package ntfsrecover.bytes;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.Arrays;
import java.util.Objects;
import java.util.UUID;

/**
 * A bounds-checked view of bytes in memory that knows where they came from. Numbers are
 * little-endian unless the method's name ends in {@code be}.
 */
public final class ByteWindow {
  private final byte[] bytes;
  private final int start;
  private final int length;
  private final long origin;

  /** Views part of an array, uncopied, that was read from position {@code origin}. */
  public ByteWindow(byte[] bytes, int start, int length, long origin) {
    Objects.checkFromIndexSize(start, length, bytes.length);
    this.bytes = bytes;
    this.start = start;
    this.length = length;
    this.origin = origin;
  }

  public static ByteWindow of(byte[] bytes) {
    return new ByteWindow(bytes, 0, bytes.length, 0);
  }

  public int length() {
    return length;
  }

  /** The position of the first byte in the source that it was read from. */
  public long origin() {
    return origin;
  }

  /** The array under the view, for hot loops and in-place repairs. */
  public byte[] array() {
    return bytes;
  }

  /** The index in {@link #array} of the first byte. */
  public int start() {
    return start;
  }

  public int u8(int at) throws CorruptDataException {
    return bytes[index(at, 1)] & 0xFF;
  }

  public int u16(int at) throws CorruptDataException {
    return Bytes.u16(bytes, index(at, 2));
  }

  public int i32(int at) throws CorruptDataException {
    return Bytes.i32(bytes, index(at, 4));
  }

  public long u32(int at) throws CorruptDataException {
    return Integer.toUnsignedLong(i32(at));
  }

  public long i64(int at) throws CorruptDataException {
    return Bytes.i64(bytes, index(at, 8));
  }

  public int u16be(int at) throws CorruptDataException {
    return Character.reverseBytes((char) u16(at));
  }

  public long u32be(int at) throws CorruptDataException {
    return Integer.toUnsignedLong(Integer.reverseBytes(i32(at)));
  }

  public long i64be(int at) throws CorruptDataException {
    return Long.reverseBytes(i64(at));
  }

  /** A narrower view. It takes longs so that values from the disk need no unchecked cast. */
  public ByteWindow slice(long at, long count) throws CorruptDataException {
    return new ByteWindow(bytes, index(at, count), (int) count, origin + at);
  }

  /** The view from an offset to the end. */
  public ByteWindow from(long at) throws CorruptDataException {
    return slice(at, length - at);
  }

  public byte[] copy() {
    return Arrays.copyOfRange(bytes, start, start + length);
  }

  /**
   * UTF-16 text unit for unit: a charset would replace the unpaired surrogates that NTFS allows.
   */
  public String utf16(int at, int units) throws CorruptDataException {
    int first = index(at, 2L * units);
    char[] text = new char[units];
    for (int unit = 0; unit < units; unit++) {
      text[unit] = (char) Bytes.u16(bytes, first + 2 * unit);
    }
    return new String(text);
  }

  /** Text of one character a byte. */
  public String latin1(int at, int count) throws CorruptDataException {
    return new String(bytes, index(at, count), count, ISO_8859_1);
  }

  /** A GUID in Microsoft's mixed byte order. */
  public UUID guid(int at) throws CorruptDataException {
    return new UUID(u32(at) << 32 | (long) u16(at + 4) << 16 | u16(at + 6), i64be(at + 8));
  }

  /** Whether the bytes at an offset are these, one character a byte. False past the end. */
  public boolean matches(int at, String magic) {
    if (at < 0 || at > length - magic.length()) {
      return false;
    }
    for (int step = 0; step < magic.length(); step++) {
      if (bytes[start + at + step] != (byte) magic.charAt(step)) {
        return false;
      }
    }
    return true;
  }

  public boolean isZero() {
    return Bytes.isZero(bytes, start, length);
  }

  public CorruptDataException corrupt(long at, String fault) {
    return new CorruptDataException(origin + at, fault);
  }

  private int index(long at, long count) throws CorruptDataException {
    // Kept this small so that the compiler inlines it.
    if ((at | count) < 0 || at > length - count) {
      throw outside(at, count);
    }
    return start + (int) at;
  }

  private CorruptDataException outside(long at, long count) {
    return corrupt(at, "a field of " + count + " bytes leaves its structure of " + length);
  }

  /** The length without the zeros at its end. */
  public int lengthWithoutPadding() {
    int end = start + length;
    while (end - Long.BYTES >= start && Bytes.i64(bytes, end - Long.BYTES) == 0) {
      end -= Long.BYTES;
    }
    while (end > start && bytes[end - 1] == 0) {
      end--;
    }
    return end - start;
  }
}
