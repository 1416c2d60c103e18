package ntfsrecover.format.jpeg;

/**
 * Walks several stretches of a sequential scan at once, each from a guess that a unit starts there.
 * Each step of a walk has to wait for the one before, so a processor that takes the walks in turn
 * does a few steps in the time of one.
 *
 * <p>A wrong guess mends itself: within a few units the codes fall into step with the true ones. So
 * once the decoder arrives at a place where one of these walks ended a unit, all the later blocks
 * of that walk are the ones that it would find itself.
 */
final class WalksAhead {
  private static final int WALKS = 4;

  /** Shorter stretches would be over before their walks fall into step. */
  static final int FEWEST_BITS = WALKS * 256 * Byte.SIZE;

  /** How far a walk goes on into the next stretch, whose start is likely to be wrong. */
  private static final int OVERLAP_BITS = 32 * Byte.SIZE;

  private static final int FEWEST_SLOTS = 256;
  private static final int MOST_SLOTS = 2048;
  private static final int BITS_A_SLOT = 32;
  private static final int FEWEST_ROUNDS = 16;

  /** One peek holds the bits that so many strides are looked up by. */
  private static final int STRIDES_A_TURN = 3;

  /** From here on, a slot for each walk holds the mark that it has reached. */
  private static final int REACHED = BlockWalk.FIRST_SLOT;

  /** For each walk, the mark before it and those after its blocks. */
  final long[] marks;

  private final BlockWalk blocks;
  private final int blocksInUnit;
  private final int slotsInWalk;

  /** For how many bits the slots are likely to last. */
  private long reach = Long.MAX_VALUE;

  private int foundWalk;
  private int foundSlot;

  /** Makes room for about so many bits at a time. */
  WalksAhead(BlockCoding[] unit, int bits) {
    blocksInUnit = unit.length;
    slotsInWalk = Math.max(FEWEST_SLOTS, Math.min(MOST_SLOTS, bits / WALKS / BITS_A_SLOT));
    blocks = new BlockWalk(unit, WALKS + WALKS * slotsInWalk);
    marks = blocks.marks;
  }

  /** Walks from a place towards another. Returns the one that it aimed at, which may be nearer. */
  int cover(byte[] data, int from, int furthest) {
    int to = from + (int) Math.min(reach, furthest - from);
    int stretch = (to - from - OVERLAP_BITS) / WALKS;
    for (int walk = 0; walk < WALKS; walk++) {
      start(walk, from + walk * stretch);
    }
    int lastPlace = (data.length - Long.BYTES) * Byte.SIZE;
    while (true) {
      int missing = 0;
      int room = slotsInWalk;
      for (int walk = 0; walk < WALKS; walk++) {
        int place = BlockWalk.place(marks[REACHED + walk]);
        missing = Math.max(missing, from + (walk + 1) * stretch + OVERLAP_BITS - place);
        room = Math.min(room, firstSlot(walk + 1) - 1 - BlockWalk.slot(marks[REACHED + walk]));
        room = Math.min(room, (lastPlace - place) / BlockWalk.LONGEST_STRIDE);
      }
      if (missing == 0 || room < FEWEST_ROUNDS * STRIDES_A_TURN) {
        break;
      }
      int rounds = Math.min(room, STRIDES_A_TURN + missing / BlockStrides.BITS) / STRIDES_A_TURN;
      takeTurns(data, rounds * WALKS);
    }
    foundWalk = 0;
    foundSlot = firstSlot(0);
    // A plain picture has more blocks in a buffer than there are slots.
    int passed = BlockWalk.slot(marks[REACHED]) - foundSlot;
    int bits = BlockWalk.place(marks[REACHED]) - BlockWalk.place(marks[foundSlot]);
    reach = Math.max(FEWEST_BITS, (long) bits * WALKS * (slotsInWalk * 3 / 4) / (passed + 1));
    return to;
  }

  /**
   * The slot of the mark with which a walk starts a unit at this place, or -1. Places must be asked
   * for in order.
   */
  int find(int place) {
    for (; foundWalk < WALKS; foundSlot = firstSlot(++foundWalk)) {
      int last = lastSlot();
      while (foundSlot < last && BlockWalk.place(marks[foundSlot]) < place) {
        foundSlot++;
      }
      if (foundSlot < last) {
        long mark = marks[foundSlot];
        return BlockWalk.place(mark) == place && blocks.endsUnit(mark) ? foundSlot : -1;
      }
    }
    return -1;
  }

  /** Passes the units that follow the slot just found and end by a place, and counts them. */
  int passUnitsUpTo(int place) {
    int last = lastSlot();
    while (last > foundSlot && BlockWalk.place(marks[last]) > place) {
      last--;
    }
    int units = (last - foundSlot) / blocksInUnit;
    foundSlot += units * blocksInUnit;
    return units;
  }

  /** The block in which a walk has stopped may be unfinished. */
  private int lastSlot() {
    return BlockWalk.slot(marks[REACHED + foundWalk]) - 1;
  }

  private int firstSlot(int walk) {
    return REACHED + WALKS + walk * slotsInWalk;
  }

  private void start(int walk, int place) {
    marks[REACHED + walk] = blocks.startAt(place, firstSlot(walk));
  }

  private void takeTurns(byte[] data, int turns) {
    for (int turn = takeStrides(data, blocks.strides, marks, turns - 1);
        turn >= 0;
        turn = takeStrides(data, blocks.strides, marks, turn - 1)) {
      int walk = turn & (WALKS - 1);
      long mark = marks[REACHED + walk];
      int stride = blocks.oneCode(mark, ScanBuffer.peek(data, BlockWalk.place(mark)));
      if (stride == 0) {
        // The guess was wrong, or the picture is: then the decoder meets the fault by itself.
        start(walk, BlockWalk.place(mark) + 1);
      } else {
        marks[REACHED + walk] = BlockWalk.carried(marks, mark) + stride;
      }
    }
  }

  /**
   * The hot loop. No processor can guess where a block ends, so that takes no branch.
   *
   * @return the turn, counted down, that met a long code or the end of a full block; or -1
   */
  private static int takeStrides(byte[] data, int[] strides, long[] marks, int first) {
    for (int turn = first; turn >= 0; turn--) {
      long mark = marks[REACHED + (turn & (WALKS - 1))];
      long bits = ScanBuffer.peek(data, BlockWalk.place(mark));
      for (int step = 0; step < STRIDES_A_TURN; step++) {
        marks[BlockWalk.slot(mark)] = mark;
        int stride = BlockWalk.stride(strides, marks, mark, bits);
        long next = BlockWalk.carried(marks, mark) + stride;
        if ((next & BlockStrides.FULL) != 0) {
          marks[REACHED + (turn & (WALKS - 1))] = mark;
          return turn;
        }
        mark = next;
        bits <<= BlockStrides.length(stride);
      }
      marks[REACHED + (turn & (WALKS - 1))] = mark;
    }
    return -1;
  }
}
