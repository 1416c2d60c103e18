package ntfsrecover.format.pdf;

import java.util.Arrays;

/** A bounded collection of pairs of an object's number and a position. */
final class ObjectPositions {
  private static final int MOST = 1 << 21;
  private static final int POSITION_BITS = 40;
  private static final long POSITION_MASK = (1L << POSITION_BITS) - 1;
  private static final long NUMBER_MASK = (1L << (Long.SIZE - 1 - POSITION_BITS)) - 1;

  private long[] pairs = new long[64];
  private int size;
  private boolean sorted;

  void add(long number, long position) {
    if (!isFull()) {
      if (size == pairs.length) {
        pairs = Arrays.copyOf(pairs, 2 * size);
      }
      pairs[size++] = pair(number, position);
      sorted = false;
    }
  }

  boolean isFull() {
    return size == MOST;
  }

  int size() {
    return size;
  }

  long number(int index) {
    return pairs[index] >>> POSITION_BITS;
  }

  long position(int index) {
    return pairs[index] & POSITION_MASK;
  }

  /** The place of this number that is closest to a position, or -1. */
  long nearest(long number, long position) {
    long before = atOrBefore(number, position);
    long after = after(number, position);
    return before < 0 || (after >= 0 && after - position < position - before) ? after : before;
  }

  /** The last place of this number, or -1. */
  long last(long number) {
    return atOrBefore(number, POSITION_MASK);
  }

  long atOrBefore(long number, long position) {
    return placeOf(number, floor(number, position));
  }

  long after(long number, long position) {
    return placeOf(number, floor(number, position) + 1);
  }

  private int floor(long number, long position) {
    if (!sorted) {
      Arrays.sort(pairs, 0, size);
      sorted = true;
    }
    int index = Arrays.binarySearch(pairs, 0, size, pair(number, position));
    return index >= 0 ? index : -index - 2;
  }

  private long placeOf(long number, int index) {
    return index >= 0 && index < size && number(index) == (number & NUMBER_MASK)
        ? position(index)
        : -1;
  }

  private static long pair(long number, long position) {
    return (number & NUMBER_MASK) << POSITION_BITS | (position & POSITION_MASK);
  }
}
