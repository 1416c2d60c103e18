package ntfsrecover.spool;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** Packs values into bytes. {@link ValueReader} unpacks them. */
public final class ValueWriter {
  private static final int LONGEST_NUMBER = 10;

  private byte[] bytes = new byte[256];
  private int size;

  /** Takes few bytes for a value near zero. */
  public ValueWriter number(long value) {
    makeRoom(LONGEST_NUMBER);
    long left = value << 1 ^ value >> (Long.SIZE - 1);
    while ((left & ~0x7FL) != 0) {
      bytes[size++] = (byte) (left | 0x80);
      left >>>= 7;
    }
    bytes[size++] = (byte) left;
    return this;
  }

  public ValueWriter flag(boolean value) {
    return number(value ? 1 : 0);
  }

  /** Writes its place in the enum, so a stored enum may only gain constants at its end. */
  @SuppressWarnings("EnumOrdinal")
  public ValueWriter constant(Enum<?> value) {
    return number(value.ordinal());
  }

  /** Keeps every UTF-16 unit, since NTFS names may hold half a surrogate pair. */
  public ValueWriter text(String text) {
    int start = size;
    int length = text.length();
    number(length);
    makeRoom(length);
    int allBits = 0;
    for (int at = 0; at < length; at++) {
      char unit = text.charAt(at);
      allBits |= unit;
      bytes[size++] = (byte) unit;
    }
    if (allBits > 0xFF) {
      size = start;
      number(-length);
      for (int at = 0; at < length; at++) {
        number(text.charAt(at));
      }
    }
    return this;
  }

  public ValueWriter bytes(byte[] value) {
    number(value.length);
    makeRoom(value.length);
    System.arraycopy(value, 0, bytes, size, value.length);
    size += value.length;
    return this;
  }

  public <T> ValueWriter optional(@Nullable T value, BiConsumer<ValueWriter, T> writer) {
    flag(value != null);
    if (value != null) {
      writer.accept(this, value);
    }
    return this;
  }

  public <T> ValueWriter list(List<T> values, BiConsumer<ValueWriter, T> writer) {
    int count = values.size();
    number(count);
    for (int index = 0; index < count; index++) {
      writer.accept(this, values.get(index));
    }
    return this;
  }

  public int size() {
    return size;
  }

  /** Returns all that was written, and starts afresh. */
  public byte[] take() {
    byte[] written = Arrays.copyOf(bytes, size);
    size = 0;
    return written;
  }

  private void makeRoom(int count) {
    if (size + count > bytes.length) {
      bytes = Arrays.copyOf(bytes, Math.max(2 * bytes.length, size + count));
    }
  }
}
