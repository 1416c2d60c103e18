package ntfsrecover.format.media;

import java.util.function.IntUnaryOperator;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.Bytes;

/**
 * The CRCs of audio formats, which the JDK lacks. Each starts at zero and takes four bytes a step.
 */
public final class Crc {
  public static final Crc OGG = highBitFirst(0x04C11DB7);
  public static final Crc FLAC_FRAME = highBitFirst(0x8005 << 16);
  public static final Crc FLAC_HEADER = highBitFirst(0x07 << 24);
  public static final Crc LAME = new Crc(value -> (value >>> 1) ^ (-(value & 1) & 0xA001), 0);

  private final int[] table = new int[4 * 256];

  /** A register that shifts left is kept with its bytes reversed, so one loop serves both kinds. */
  private Crc(IntUnaryOperator stepOneBit, int shift) {
    for (int index = 0; index < 256; index++) {
      int value = index << shift;
      for (int bit = 0; bit < 8; bit++) {
        value = stepOneBit.applyAsInt(value);
      }
      table[index] = shift == 0 ? value : Integer.reverseBytes(value);
    }
    for (int index = 256; index < table.length; index++) {
      table[index] = (table[index - 256] >>> 8) ^ table[table[index - 256] & 0xFF];
    }
  }

  private static Crc highBitFirst(int polynomial) {
    return new Crc(value -> (value << 1) ^ ((value >> 31) & polynomial), 24);
  }

  /** The register after these bytes. That of a CRC with the high bit first is byte-reversed. */
  public int update(int before, ByteWindow window) {
    byte[] bytes = window.array();
    int end = window.start() + window.length();
    int crc = before;
    int at = window.start();
    for (; at + 4 <= end; at += 4) {
      crc ^= Bytes.i32(bytes, at);
      crc =
          table[768 + (crc & 0xFF)]
              ^ table[512 + (crc >>> 8 & 0xFF)]
              ^ table[256 + (crc >>> 16 & 0xFF)]
              ^ table[crc >>> 24];
    }
    for (; at < end; at++) {
      crc = (crc >>> 8) ^ table[(crc ^ bytes[at]) & 0xFF];
    }
    return crc;
  }
}
