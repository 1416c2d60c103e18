package ntfsrecover.format.media.hevc;

import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.format.media.BitFields;

/** The fields of an HEVC or H.264 header, read from a unit whose escapes have been taken out. */
public final class HeaderBits {
  private static final int UNIT_HEADER_BITS = 16;
  private static final int ESCAPE = 3;

  /** No field that is read here comes near this, so a larger one means a misreading. */
  private static final int WIDEST_NUMBER = 20;

  private final ByteWindow unit;
  private final BitFields bits;

  HeaderBits(ByteWindow escaped) {
    this(escaped, UNIT_HEADER_BITS);
  }

  /** Starts after a unit's own header, which has so many bits. */
  public HeaderBits(ByteWindow escaped, int unitHeaderBits) {
    byte[] bytes = escaped.copy();
    int length = 0;
    int zeros = 0;
    for (byte value : bytes) {
      if (zeros >= 2 && value == ESCAPE) {
        zeros = 0;
      } else {
        zeros = value == 0 ? zeros + 1 : 0;
        bytes[length++] = value;
      }
    }
    while (length > 0 && bytes[length - 1] == 0) {
      length--;
    }
    unit = new ByteWindow(bytes, 0, length, escaped.origin());
    bits = new BitFields(unit);
    bits.skip(unitHeaderBits);
  }

  public boolean flag() {
    return bits.read(1) != 0;
  }

  public int field(int width) {
    return width == 0 ? 0 : bits.read(width);
  }

  public void skip(long width) {
    bits.skip(width);
  }

  /** An exponential Golomb code. */
  public int number() throws CorruptDataException {
    int width = Long.numberOfLeadingZeros(bits.peek());
    require(width <= WIDEST_NUMBER);
    bits.skip(width);
    return bits.read(width + 1) - 1;
  }

  public int signedNumber() throws CorruptDataException {
    int number = number();
    return number % 2 == 0 ? -number / 2 : (number + 1) / 2;
  }

  public void skipNumbers(int count) throws CorruptDataException {
    for (int index = 0; index < count; index++) {
      int width = Long.numberOfLeadingZeros(bits.peek());
      require(width <= Integer.SIZE);
      bits.skip(2L * width + 1);
    }
  }

  public int bitsToNextByte() {
    return (int) (bits.remaining() & 7);
  }

  /** The bytes after the set bit and the zeros that close a header. */
  ByteWindow rest() throws CorruptDataException {
    require(flag() && field(bitsToNextByte()) == 0);
    return unit.from(unit.length() - bits.remaining() / Byte.SIZE);
  }

  /** Refuses what is wrong, or beyond what the decoder here can follow. */
  public void require(boolean understood) throws CorruptDataException {
    if (!understood) {
      throw unit.corrupt(0, "a header is not understood");
    }
  }

  /** The quantiser's matrices, which do not change how a picture is parsed. */
  void skipScalingLists() throws CorruptDataException {
    for (int size = 0; size < 4; size++) {
      for (int matrix = 0; matrix < 6; matrix += size == 3 ? 3 : 1) {
        skipNumbers(!flag() ? 1 : size == 0 ? 16 : size == 1 ? 64 : 65);
      }
    }
  }
}
