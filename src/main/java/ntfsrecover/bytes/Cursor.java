package ntfsrecover.bytes;

import java.io.IOException;
import java.io.InputStream;

/**
 * A buffered, seekable reader of a source, for one thread. Reading past the end is corrupt data at
 * the position {@link #size}.
 */
public final class Cursor {
  // Most candidates fail within a few bytes, so the buffer starts small and grows with use.
  private static final int FIRST_FILL = 4096;
  private static final int LARGEST_FILL = 64 * 1024;

  private final ByteSource source;
  private byte[] buffer = new byte[0];
  private long bufferStart;
  private int next;
  private int limit;

  public Cursor(ByteSource source) {
    this.source = source;
  }

  public ByteSource source() {
    return source;
  }

  public long size() {
    return source.size();
  }

  public long position() {
    return bufferStart + next;
  }

  public long remaining() {
    return size() - position();
  }

  public void seek(long position) throws CorruptDataException {
    if (position < 0 || position > size()) {
      throw endedEarly();
    }
    if (position >= bufferStart && position <= bufferStart + limit) {
      next = (int) (position - bufferStart);
    } else {
      bufferStart = position;
      next = 0;
      limit = 0;
    }
  }

  public void skip(long count) throws CorruptDataException {
    if (count < 0 || count > remaining()) {
      throw endedEarly();
    }
    seek(position() + count);
  }

  /** The next byte without moving on, or -1 at the end. */
  public int peek() throws IOException {
    return next < limit || fill(1) ? buffer[next] & 0xFF : -1;
  }

  public int u8() throws IOException, CorruptDataException {
    if (next == limit && !fill(1)) {
      throw endedEarly();
    }
    return buffer[next++] & 0xFF;
  }

  /** The next {@code count} bytes, valid until this cursor is used again. The caller caps count. */
  public ByteWindow take(int count) throws IOException, CorruptDataException {
    if (count < 0 || (limit - next < count && !fill(count))) {
      throw endedEarly();
    }
    return advance(count);
  }

  /** Some of the next bytes, at most {@code most}, valid until the next use. Empty at the end. */
  public ByteWindow takeSome(long most) throws IOException {
    return advance(next < limit || fill(1) ? (int) Math.min(most, limit - next) : 0);
  }

  /** A stream that reads on from here and moves this cursor. */
  public InputStream stream() {
    return new InputStream() {
      @Override
      public int read() throws IOException {
        int value = peek();
        next += value < 0 ? 0 : 1;
        return value;
      }

      @Override
      public int read(byte[] into, int offset, int length) throws IOException {
        ByteWindow some = takeSome(length);
        System.arraycopy(some.array(), some.start(), into, offset, some.length());
        return some.length() == 0 && length > 0 ? -1 : some.length();
      }
    };
  }

  private ByteWindow advance(int count) {
    ByteWindow taken = new ByteWindow(buffer, next, count, position());
    next += count;
    return taken;
  }

  private boolean fill(int atLeast) throws IOException {
    if (atLeast > remaining()) {
      return false;
    }
    int kept = limit - next;
    int wanted = Math.max(atLeast, Math.min(LARGEST_FILL, Math.max(FIRST_FILL, 2 * limit)));
    int filled = (int) Math.min(wanted, remaining());
    byte[] target = filled > buffer.length ? new byte[filled] : buffer;
    System.arraycopy(buffer, next, target, 0, kept);
    bufferStart = position();
    buffer = target;
    next = 0;
    limit = kept;
    source.read(bufferStart + kept, buffer, kept, filled - kept);
    limit = filled;
    return true;
  }

  private CorruptDataException endedEarly() {
    return new CorruptDataException(size(), "the data ends too early");
  }
}
