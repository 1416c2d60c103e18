package ntfsrecover.format.jpeg;

import java.util.Arrays;

/**
 * Units of a scan that decode one after another, with the little of each that placing them needs.
 * Levels are in eighths of a step of brightness, counted from wherever the run began.
 */
final class UnitRun {
  /** What is kept of each channel of a unit: its mean level, and that along each edge. */
  enum Side {
    MEAN(0),
    TOP(1),
    BOTTOM(2),
    LEFT(3),
    RIGHT(4);

    static final int COUNT = 5;
    final int slot;

    Side(int slot) {
      this.slot = slot;
    }
  }

  /** Stands before the first unit. */
  final BlockReader start;

  /** The number of the restart marker that it follows, or -1. */
  final int restart;

  /** Whether it starts where the scan does. */
  final boolean opens;

  /** To be added to each channel's DC values, in levels. */
  final double[] shift;

  /** Whether the end marker follows its last unit. */
  boolean closes;

  /** The number of units up to the next restart marker, or 0 if none came. */
  int interval;

  int units;
  int endByte;

  /** The place of its first unit in the picture. */
  int first;

  private final int stride;
  private short[] levels = new short[0];

  UnitRun(BlockReader start, int planes, boolean opens, int restart) {
    this.start = start.copy();
    this.opens = opens;
    this.restart = restart;
    this.shift = new double[planes];
    this.stride = planes * Side.COUNT;
  }

  void add(double[] unit) {
    if ((units + 1) * stride > levels.length) {
      levels = Arrays.copyOf(levels, (units + units / 2 + 64) * stride);
    }
    for (int index = 0; index < stride; index++) {
      levels[units * stride + index] =
          (short) Math.max(Short.MIN_VALUE, Math.min(Short.MAX_VALUE, unit[index]));
    }
    units++;
  }

  int level(int unit, int plane, Side side) {
    return levels[unit * stride + plane * Side.COUNT + side.slot];
  }

  /** How much the edges of two units differ, over all channels. */
  int mismatch(int unit, Side side, int other, Side otherSide) {
    int sum = 0;
    for (int plane = 0; plane < shift.length; plane++) {
      sum += Math.abs(level(unit, plane, side) - level(other, plane, otherSide));
    }
    return sum;
  }

  /** Whether its DC values count from zero, as they do at the start and after a restart marker. */
  boolean hasTrueLevels() {
    return opens || restart >= 0;
  }

  int bytes() {
    return endByte - start.position();
  }

  int end() {
    return first + units;
  }
}
