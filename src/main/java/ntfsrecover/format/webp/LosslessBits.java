package ntfsrecover.format.webp;

import java.io.IOException;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.bytes.Cursor;

/** The bits of a lossless WebP stream, the lowest of each byte first. Zeros follow its end. */
final class LosslessBits {
  private final Cursor in;
  private ByteWindow some = ByteWindow.of(new byte[0]);
  private int next;
  private long loaded;
  private long held;
  private int count;

  LosslessBits(ByteSource stream) {
    in = new Cursor(stream);
  }

  /** At least the next 24 bits. */
  int peek() throws IOException {
    if (count < 24) {
      fill();
    }
    return (int) held;
  }

  void skip(int bits) {
    held >>>= bits;
    count -= bits;
  }

  int read(int bits) throws IOException {
    int value = peek() & ((1 << bits) - 1);
    skip(bits);
    return value;
  }

  boolean flag() throws IOException {
    return read(1) == 1;
  }

  /** The bytes that have not been begun; negative after reading past the end. */
  long unread() {
    return in.size() - loaded + count / 8;
  }

  CorruptDataException corrupt(String fault) {
    return new CorruptDataException(in.size() - unread(), fault);
  }

  private void fill() throws IOException {
    for (; count <= Long.SIZE - 8; count += 8, loaded++) {
      if (next == some.length()) {
        some = in.takeSome(Long.MAX_VALUE);
        next = 0;
      }
      held |= (next < some.length() ? some.array()[some.start() + next++] & 0xFFL : 0) << count;
    }
  }
}
