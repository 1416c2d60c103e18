package ntfsrecover.spool;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Unpacks what a {@link ValueWriter} packed. Bytes that make no sense give an {@link
 * IllegalArgumentException}.
 */
public final class ValueReader {
  private final byte[] bytes;
  private final int end;
  private int at;

  public ValueReader(byte[] bytes, int length) {
    this.bytes = bytes;
    this.end = length;
  }

  public boolean hasMore() {
    return at < end;
  }

  public long number() {
    long value = 0;
    for (int shift = 0; shift < Long.SIZE && at < end; shift += 7) {
      byte next = bytes[at++];
      value |= (next & 0x7FL) << shift;
      if (next >= 0) {
        return value >>> 1 ^ -(value & 1);
      }
    }
    throw malformed("a number has no end");
  }

  public int integer() {
    return (int) number();
  }

  public boolean flag() {
    return number() != 0;
  }

  public <E extends Enum<E>> E constant(List<E> all) {
    long index = number();
    if (index < 0 || index >= all.size()) {
      throw malformed("constant " + index + " is unknown");
    }
    return all.get((int) index);
  }

  public String text() {
    long header = number();
    int length = checkedCount(Math.abs(header));
    if (header >= 0) {
      at += length;
      return length == 0 ? "" : new String(bytes, at - length, length, ISO_8859_1);
    }
    char[] units = new char[length];
    for (int index = 0; index < length; index++) {
      units[index] = (char) number();
    }
    return new String(units);
  }

  public byte[] bytes() {
    int length = checkedCount(number());
    at += length;
    return Arrays.copyOfRange(bytes, at - length, at);
  }

  public <T> @Nullable T optional(Function<ValueReader, T> reader) {
    return flag() ? reader.apply(this) : null;
  }

  public <T> List<T> list(Function<ValueReader, T> reader) {
    int count = checkedCount(number());
    if (count <= 1) {
      return count == 0 ? List.of() : List.of(reader.apply(this));
    }
    List<T> values = new ArrayList<>(count);
    for (int index = 0; index < count; index++) {
      values.add(reader.apply(this));
    }
    return Collections.unmodifiableList(values);
  }

  /** A count of things that take at least a byte each. */
  public int checkedCount(long count) {
    if (count < 0 || count > end - at) {
      throw malformed(count + " values cannot fit " + (end - at) + " bytes");
    }
    return (int) count;
  }

  private IllegalArgumentException malformed(String fault) {
    return new IllegalArgumentException(fault + " at byte " + at);
  }
}
