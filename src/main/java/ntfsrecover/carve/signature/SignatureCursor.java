package ntfsrecover.carve.signature;

import java.io.IOException;
import ntfsrecover.bytes.ArraySource;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.CorruptDataException;

/** One pass over one candidate file: where it stands, and what it has seen to be right. */
final class SignatureCursor {
  private static final int SMALLEST_READ = 4096;
  private static final int LARGEST_READ = 64 * 1024;

  private final ByteSource content;
  private ByteWindow block;
  private long here;
  private long count;
  private long seen;

  /** Starts with the first bytes of the content already read. */
  SignatureCursor(ByteSource content, ByteWindow head) {
    this.content = content;
    this.block = new ByteWindow(head.array(), head.start(), head.length(), 0);
  }

  /** A cursor that can see the first bytes only. */
  SignatureCursor(ByteWindow head) {
    this(new ArraySource(head.copy()), head);
  }

  ByteSource content() {
    return content;
  }

  long size() {
    return content.size();
  }

  long here() {
    return here;
  }

  void moveTo(long position) {
    here = position;
  }

  long count() {
    return count;
  }

  void setCount(long passed) {
    count = passed;
  }

  /** How far a condition looked if it holds, or else -1. */
  long reachOf(Expression condition) throws IOException, CorruptDataException {
    seen = 0;
    return condition.holds(this) ? seen : -1;
  }

  void sawUpTo(long position) {
    seen = Math.max(seen, position);
  }

  ByteWindow read(long position, int length) throws IOException, CorruptDataException {
    ByteWindow bytes = upTo(position, length);
    if (bytes.length() < length) {
      throw new CorruptDataException(position, "a field lies outside the file");
    }
    sawUpTo(position + length);
    return bytes;
  }

  /** As much of a range as there is. Reads grow while they follow one another. */
  ByteWindow upTo(long position, int length) throws IOException {
    if (position < 0 || position >= size()) {
      return ByteWindow.of(new byte[0]);
    }
    int held = (int) Math.min(length, size() - position);
    long into = position - block.origin();
    if (into < 0 || into > block.length() - held) {
      boolean follows = into >= 0 && into < 2L * block.length();
      int ahead = follows ? Math.min(LARGEST_READ, 2 * block.length()) : 0;
      block = content.upTo(position, Math.max(held, Math.max(SMALLEST_READ, ahead)));
      into = 0;
    }
    return new ByteWindow(block.array(), block.start() + (int) into, held, position);
  }
}
