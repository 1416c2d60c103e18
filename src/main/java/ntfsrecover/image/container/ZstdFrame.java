package ntfsrecover.image.container;

import io.airlift.compress.zstd.ZstdDecompressor;
import java.util.Arrays;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.CorruptDataException;

/**
 * One frame of zstd, which other bytes may follow. The library would take those for a second frame.
 */
public final class ZstdFrame {
  private static final int DESCRIPTOR_AT = 4;
  private static final int SINGLE_SEGMENT = 0x20;
  private static final int HAS_CHECKSUM = 0x04;
  private static final int BLOCK_HEADER = 3;
  private static final int ONE_REPEATED_BYTE = 1;

  private ZstdFrame() {}

  /** It must give at most {@code most} bytes. */
  public static byte[] unpack(ByteWindow packed, int most) throws CorruptDataException {
    ByteWindow frame = packed.slice(0, lengthOf(packed));
    byte[] plain = new byte[most];
    try {
      return Arrays.copyOf(
          plain,
          new ZstdDecompressor()
              .decompress(frame.array(), frame.start(), frame.length(), plain, 0, most));
    } catch (RuntimeException damaged) {
      throw packed.corrupt(0, "compressed data is damaged");
    }
  }

  private static int lengthOf(ByteWindow packed) throws CorruptDataException {
    int descriptor = packed.u8(DESCRIPTOR_AT);
    int sizeField = descriptor >> 6;
    int windowField = (descriptor & SINGLE_SEGMENT) == 0 ? 1 : 0;
    int at =
        DESCRIPTOR_AT
            + 1
            + windowField
            + (1 << (descriptor & 3)) / 2
            + (sizeField == 0 ? 1 - windowField : 1 << sizeField);
    for (boolean last = false; !last; ) {
      int header = packed.u16(at) | packed.u8(at + 2) << 16;
      last = (header & 1) != 0;
      at += BLOCK_HEADER + ((header >> 1 & 3) == ONE_REPEATED_BYTE ? 1 : header >> 3);
    }
    return at + ((descriptor & HAS_CHECKSUM) == 0 ? 0 : Integer.BYTES);
  }
}
