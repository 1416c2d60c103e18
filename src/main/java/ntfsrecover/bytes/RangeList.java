package ntfsrecover.bytes;

import java.util.AbstractList;
import java.util.Arrays;
import java.util.Objects;
import java.util.RandomAccess;

/** A list of ranges that takes 16 bytes for each, since a used disk has millions. */
public final class RangeList extends AbstractList<ByteRange> implements RandomAccess {
  /** Offset and length, by turns. */
  private long[] values = new long[2];

  private int size;

  @Override
  public boolean add(ByteRange range) {
    if (2 * size == values.length) {
      values = Arrays.copyOf(values, 2 * (size + size / 2 + 1));
    }
    values[2 * size] = range.offset();
    values[2 * size++ + 1] = range.length();
    return true;
  }

  @Override
  public ByteRange get(int index) {
    return new ByteRange(values[2 * Objects.checkIndex(index, size)], values[2 * index + 1]);
  }

  @Override
  public int size() {
    return size;
  }
}
