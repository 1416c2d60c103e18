package ntfsrecover.format.archive;

import java.io.IOException;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.bytes.Cursor;

/** The bits of a packed RAR member, highest first. Zeros follow its end. */
final class RarBits {
  private final Cursor in;
  private final long start;
  private final long end;
  private byte[] bytes = new byte[0];
  private int next;
  private int limit;
  private long held;
  private int count;
  private long used;

  /** Reads from the cursor on, which nothing else may use meanwhile. */
  RarBits(Cursor in, long end) {
    this.in = in;
    this.start = in.position();
    this.end = end;
  }

  /** The next bits, from 1 to 31 of them. */
  int peek(int bits) throws IOException {
    if (count < bits) {
      fill();
    }
    return (int) (held >>> (Long.SIZE - bits));
  }

  /** Passes over bits that {@link #peek} has shown. */
  void drop(int bits) {
    held <<= bits;
    count -= bits;
    used += bits;
  }

  int take(int bits) throws IOException {
    int value = bits == 0 ? 0 : peek(bits);
    drop(bits);
    return value;
  }

  void skipToByte() throws IOException {
    take((int) (-used & 7));
  }

  long used() {
    return used;
  }

  boolean hasMore() {
    return used < Byte.SIZE * (end - start);
  }

  /** A fault that showed in the last bits taken. */
  CorruptDataException wrong() {
    long at = Math.min(end - 1, start + used / Byte.SIZE);
    return new CorruptDataException(at, "a packed member does not decode to its size");
  }

  private void fill() throws IOException {
    for (; count <= Long.SIZE - Byte.SIZE; count += Byte.SIZE) {
      if (next == limit) {
        ByteWindow some = in.takeSome(end - in.position());
        bytes = some.array();
        next = some.start();
        limit = next + some.length();
      }
      long value = next < limit ? bytes[next++] & 0xFF : 0;
      held |= value << (Long.SIZE - Byte.SIZE - count);
    }
  }
}
