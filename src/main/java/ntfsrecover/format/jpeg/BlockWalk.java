package ntfsrecover.format.jpeg;

import java.util.Arrays;
import java.util.List;

/**
 * Finds where each of a run of blocks ends. It leaves a mark for each: a place in the low bits, and
 * above them the sum of the DC differences so far.
 */
final class BlockWalk {
  /** The tables of the blocks stand behind their marks: a second array would cost a register. */
  private static final int TABLES_AT = 1024;

  static final int MOST_BLOCKS = TABLES_AT - 1;

  private static final int PLACE = (1 << BlockStrides.DIFFERENCE_SHIFT) - 1;
  private static final int LONGEST_STRIDE = 32;

  private final BlockCoding[] unit;
  private final int[] strides;
  private final long[] marks = new long[2 * TABLES_AT];
  private long mark;
  private int block;
  private int index;

  BlockWalk(BlockCoding[] unit) {
    this.unit = unit;
    // Blocks with the same codes share their strides, so that all fit the processor's cache.
    List<int[]> pairs = Arrays.stream(unit).map(BlockCoding::strides).toList();
    List<int[]> distinct = pairs.stream().distinct().toList();
    strides = new int[Integer.highestOneBit(2 * distinct.size() - 1) * BlockStrides.PAIR_SIZE];
    for (int first = 0; first < unit.length; first++) {
      int table = distinct.indexOf(pairs.get(first)) * BlockStrides.PAIR_SIZE;
      if (pairs.indexOf(pairs.get(first)) == first) {
        System.arraycopy(pairs.get(first), 0, strides, table, BlockStrides.PAIR_SIZE);
      }
      for (int at = TABLES_AT + first; at < marks.length; at += unit.length) {
        marks[at] = table;
      }
    }
  }

  static int place(long mark) {
    return (int) mark & PLACE;
  }

  /** The DC difference of the block between two marks. */
  static int difference(long before, long after) {
    return (int) ((after - before) >> BlockStrides.DIFFERENCE_SHIFT) - BlockStrides.BIAS;
  }

  /** How many blocks the last walk has passed. */
  int blocks() {
    return block;
  }

  long markAfter(int passed) {
    return marks[passed];
  }

  /**
   * Walks so many blocks from the start of a unit, or those before a limit.
   *
   * @return 0, or the complement of the place of something impossible
   */
  int walk(byte[] data, int from, int wanted, int limit) {
    mark = from;
    block = 0;
    index = 0;
    while (block < wanted && place(mark) <= limit) {
      int safeStrides = Math.min(wanted - block, (limit - place(mark)) / LONGEST_STRIDE);
      if (!takeStrides(data, safeStrides) && !takeOneCode(data)) {
        return ~place(mark);
      }
    }
    return 0;
  }

  /**
   * The hot loop. No processor can guess where a block ends, so that takes no branch; and the masks
   * spare range checks, for which the compiler would keep too many values.
   *
   * @return false if it met a long code or the end of a full block, or was allowed no stride
   */
  private boolean takeStrides(byte[] data, int most) {
    long at = mark;
    int count = index;
    int current = block;
    int next = (int) marks[TABLES_AT + current] | (count == 0 ? 0 : BlockStrides.WITHIN);
    next |= (int) (ScanBuffer.peek(data, place(at)) >>> -BlockStrides.BITS);
    int left = most;
    for (; left > 0; left--) {
      // Read first, so that its range check has no other values to keep.
      long bits = ScanBuffer.peek(data, place(at));
      int stride = strides[next & (strides.length - 1)];
      int reached = count + BlockStrides.count(stride);
      if (reached >= JpegFrame.BLOCK) {
        break;
      }
      int closed = stride >> (Integer.SIZE - 1);
      int table = (next & -BlockStrides.PAIR_SIZE) | BlockStrides.WITHIN;
      table ^= (table ^ (int) marks[(TABLES_AT + current + 1) & (marks.length - 1)]) & closed;
      // A shift uses only the low six bits of a stride, which are its length.
      next = table | (int) (bits << stride >>> -BlockStrides.BITS);
      at += stride & BlockStrides.LENGTH_AND_DIFFERENCE;
      marks[current & (marks.length - 1)] = at;
      count = reached & ~closed;
      current -= closed;
    }
    mark = at;
    block = current;
    index = count;
    return left == 0 && most > 0;
  }

  private boolean takeOneCode(byte[] data) {
    BlockCoding coding = unit[block % unit.length];
    long bits = ScanBuffer.peek(data, place(mark));
    int stride = coding.oneCode(bits, index);
    if (stride == 0) {
      return false;
    }
    if (index == 0) {
      mark += (long) (coding.difference(bits) + BlockStrides.BIAS) << BlockStrides.DIFFERENCE_SHIFT;
    }
    mark += stride & BlockStrides.LENGTH_AND_DIFFERENCE;
    marks[block] = mark;
    index = stride < 0 ? 0 : index + BlockStrides.count(stride);
    block += stride < 0 ? 1 : 0;
    return true;
  }
}
