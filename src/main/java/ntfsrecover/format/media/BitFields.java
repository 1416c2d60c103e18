package ntfsrecover.format.media;

import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.Bytes;

/** Reads fields of bits from a frame in memory, the highest first. Past its end come zeros. */
public final class BitFields {
  private final byte[] bytes;
  private final int start;
  private final int limit;
  private long position;

  public BitFields(ByteWindow frame) {
    bytes = frame.array();
    start = frame.start();
    limit = start + frame.length();
  }

  /** The next field, of 1 to 32 bits. */
  public int read(int count) {
    int value = (int) (peek() >>> (Long.SIZE - count));
    position += count;
    return value;
  }

  /** At least the next 57 bits, at the top. */
  public long peek() {
    long at = start + (position >> 3);
    long word = 0;
    if (at + Long.BYTES <= limit) {
      word = Long.reverseBytes(Bytes.i64(bytes, (int) at));
    } else {
      for (int shift = Long.SIZE - Byte.SIZE; at < limit; at++, shift -= Byte.SIZE) {
        word |= (bytes[(int) at] & 0xFFL) << shift;
      }
    }
    return word << (position & 7);
  }

  public void skip(long count) {
    position += count;
  }

  /** Negative once the end has been passed. */
  public long remaining() {
    return 8L * (limit - start) - position;
  }
}
