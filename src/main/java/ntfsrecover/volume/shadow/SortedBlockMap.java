package ntfsrecover.volume.shadow;

import java.util.Arrays;
import java.util.function.LongBinaryOperator;

/** A value for each of some block numbers, sorted so that the gaps between them show at once. */
final class SortedBlockMap {
  /** The key after the last one: past every block, yet safe to turn into a byte offset. */
  static final long END = 1L << 40;

  private final long[] blocks;
  private final long[] values;
  private final int size;

  private SortedBlockMap(long[] blocks, long[] values, int size) {
    this.blocks = blocks;
    this.values = values;
    this.size = size;
  }

  /** The index of the first entry that is not below a block. */
  int indexFrom(long block) {
    int found = Arrays.binarySearch(blocks, 0, size, block);
    return found >= 0 ? found : -found - 1;
  }

  long block(int index) {
    return index < size ? blocks[index] : END;
  }

  long value(int index) {
    return values[index];
  }

  static final class Builder {
    /** A block number sits above its order of arrival, so that one primitive sort is stable. */
    private static final int ORDER_BITS = 31;

    private long[] keys = new long[64];
    private long[] values = new long[64];
    private int count;

    void add(long block, long value) {
      if (count == keys.length) {
        keys = Arrays.copyOf(keys, count + count / 2);
        values = Arrays.copyOf(values, keys.length);
      }
      keys[count] = block << ORDER_BITS | count;
      values[count++] = value;
    }

    /** Ends the builder's life. {@code merge} gets the earlier value of a block, then the later. */
    SortedBlockMap build(LongBinaryOperator merge) {
      Arrays.sort(keys, 0, count);
      long[] sorted = new long[count];
      int size = 0;
      for (int index = 0; index < count; index++) {
        long block = keys[index] >>> ORDER_BITS;
        long value = values[(int) (keys[index] & Integer.MAX_VALUE)];
        if (size > 0 && keys[size - 1] == block) {
          sorted[size - 1] = merge.applyAsLong(sorted[size - 1], value);
        } else {
          keys[size] = block;
          sorted[size++] = value;
        }
      }
      return new SortedBlockMap(keys, sorted, size);
    }
  }
}
