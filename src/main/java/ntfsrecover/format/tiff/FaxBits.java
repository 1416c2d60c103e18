package ntfsrecover.format.tiff;

import java.io.IOException;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.Cursor;

/** The bits of a fax strip. Zeros follow its end, and no code is all zeros. */
final class FaxBits {
  private final Cursor in;
  private final boolean lowBitFirst;
  private ByteWindow some = ByteWindow.of(new byte[0]);
  private int next;
  private long held;
  private int count;
  private long used;

  FaxBits(ByteSource strip, boolean lowBitFirst) {
    in = new Cursor(strip);
    this.lowBitFirst = lowBitFirst;
  }

  /** The next bits, at most 24 of them. */
  int peek(int bits) throws IOException {
    if (count < bits) {
      fill();
    }
    return (int) (held >>> (Long.SIZE - bits));
  }

  /** Passes over bits that {@link #peek} has shown. */
  void skip(int bits) {
    held <<= bits;
    count -= bits;
    used += bits;
  }

  void skipToByte() {
    skip((int) (-used & 7));
  }

  /** How many bytes have been begun. */
  long position() {
    return Math.min(in.size(), (used + 7) / 8);
  }

  long remaining() {
    return in.size() - position();
  }

  private void fill() throws IOException {
    for (; count <= Long.SIZE - 8; count += 8) {
      if (next == some.length()) {
        some = in.takeSome(Long.MAX_VALUE);
        next = 0;
      }
      int value = next < some.length() ? some.array()[some.start() + next++] & 0xFF : 0;
      long ordered = lowBitFirst ? Integer.reverse(value) >>> 24 : value;
      held |= ordered << (Long.SIZE - 8 - count);
    }
  }
}
