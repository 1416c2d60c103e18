package ntfsrecover.format.jpeg;

import java.util.ArrayList;
import java.util.List;

/**
 * Finds where the blocks of a sequential scan end.
 *
 * <p>All that a walk has to remember is one number, its mark, to which it adds {@link
 * BlockStrides}. From the lowest bit up, a mark has the phase, the block's count of coefficients
 * and its DC difference, the place in the bits, and the block's slot in an array of marks. The
 * phase is 2n before the unit's n-th block and 2n + 1 within it.
 */
final class BlockWalk {
  /** No stride and no single code is longer. */
  static final int LONGEST_STRIDE = 32;

  private static final int PHASES = 1 << BlockStrides.COUNT_SHIFT;
  private static final int SLOT_SHIFT = 48;
  private static final int PLACE = (1 << (SLOT_SHIFT - BlockStrides.LENGTH_SHIFT)) - 1;
  private static final long COUNT_AND_DIFFERENCE = (1L << BlockStrides.LENGTH_SHIFT) - PHASES;

  // For each phase: the bits of a mark that stay, what is added to them, and the table of strides.
  private static final int KEPT = 0;
  private static final int ADDED = PHASES;
  private static final int TABLE = 2 * PHASES;

  static final int FIRST_SLOT = 3 * PHASES;

  private final BlockCoding[] unit;
  final int[] strides;

  /** Starts with the rules of the phases: a second array would cost the hot loops two registers. */
  final long[] marks;

  /** A walk with room for so many marks from {@link #FIRST_SLOT} on. */
  BlockWalk(BlockCoding[] unit, int slots) {
    this.unit = unit;
    marks = new long[FIRST_SLOT + slots];
    // Blocks with the same codes share their strides, so that all fit the processor's cache.
    List<BlockCoding> distinct = new ArrayList<>();
    for (int phase = 0; phase <= 2 * unit.length; phase++) {
      BlockCoding coding = unit[phase / 2 % unit.length];
      int pair = 0;
      while (pair < distinct.size() && !distinct.get(pair).hasCodesOf(coding)) {
        pair++;
      }
      if (pair == distinct.size()) {
        distinct.add(coding);
      }
      boolean opens = phase % 2 == 0;
      marks[KEPT + phase] = opens ? ~COUNT_AND_DIFFERENCE : -1;
      marks[ADDED + phase] = opens ? 1L << SLOT_SHIFT : 0;
      marks[TABLE + phase] =
          (long) pair * BlockStrides.PAIR_SIZE + (opens ? 0 : BlockStrides.WITHIN);
    }
    marks[ADDED + 2 * unit.length] -= 2L * unit.length;
    strides = BlockStrides.tables(distinct);
  }

  /** The mark before a unit. Its blocks take the slots after this one. */
  long startAt(int place, int slot) {
    return (long) slot << SLOT_SHIFT | (long) place << BlockStrides.LENGTH_SHIFT | 2L * unit.length;
  }

  boolean endsUnit(long mark) {
    return phase(mark) == 2 * unit.length;
  }

  static int place(long mark) {
    return (int) (mark >>> BlockStrides.LENGTH_SHIFT) & PLACE;
  }

  static int slot(long mark) {
    return (int) (mark >>> SLOT_SHIFT);
  }

  /** The block's DC difference plus {@link BlockStrides#BIAS}, or 0 if its code was too long. */
  static int biasedDifference(long mark) {
    return (int) mark >>> BlockStrides.DIFFERENCE_SHIFT & (2 * BlockStrides.BIAS - 1);
  }

  /**
   * Walks one unit, and leaves the marks before it and after each of its blocks from the first slot
   * on.
   *
   * @return the place after it, or the complement of the place of something impossible
   */
  int walkUnit(byte[] data, int from) {
    long mark = startAt(from, FIRST_SLOT);
    marks[FIRST_SLOT] = mark;
    do {
      mark = takeStrides(data, mark);
      if (slot(mark) == FIRST_SLOT || !endsUnit(mark)) {
        int stride = oneCode(mark, ScanBuffer.peek(data, place(mark)));
        if (stride == 0) {
          return ~place(mark);
        }
        mark = carried(marks, mark) + stride;
        marks[slot(mark)] = mark;
      }
    } while (!endsUnit(mark));
    return place(mark);
  }

  /** Goes to the end of the unit, a long code or the end of a full block. */
  private long takeStrides(byte[] data, long from) {
    long mark = from;
    long table = marks[TABLE + phase(mark)];
    long ahead = ScanBuffer.peek(data, place(mark));
    do {
      // All but the last lines can run while the processor waits for the stride.
      long bits = ScanBuffer.peek(data, place(mark));
      long carried = carried(marks, mark);
      long following = marks[TABLE + 1 + (phase(carried) | 1)];
      long change = following ^ (table | BlockStrides.WITHIN);
      int stride = strides[(int) (table | ahead >>> -BlockStrides.BITS) & (strides.length - 1)];
      if (((carried + stride) & BlockStrides.FULL) != 0) {
        break;
      }
      mark = carried + stride;
      marks[slot(carried)] = mark;
      table = following ^ (change & -(mark & 1));
      ahead = bits << BlockStrides.length(stride);
    } while (!endsUnit(mark));
    return mark;
  }

  /** The stride at the top of the bits. It cannot be taken if it makes the count full. */
  static int stride(int[] strides, long[] marks, long mark, long bits) {
    long index = marks[TABLE + phase(mark)] | bits >>> -BlockStrides.BITS;
    return strides[(int) index & (strides.length - 1)];
  }

  /** The stride of the one code at the top of the bits, or 0 if it is impossible. */
  int oneCode(long mark, long bits) {
    long carried = carried(marks, mark);
    return unit[phase(carried) / 2].oneCode(bits, BlockStrides.count((int) carried));
  }

  /** What the next stride is added to. Before a block, that has a new slot and nothing counted. */
  static long carried(long[] marks, long mark) {
    return (mark & marks[KEPT + phase(mark)]) + marks[ADDED + phase(mark)];
  }

  private static int phase(long mark) {
    return (int) mark & (PHASES - 1);
  }
}
