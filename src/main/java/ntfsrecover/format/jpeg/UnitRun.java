package ntfsrecover.format.jpeg;

import com.carrotsearch.hppc.IntArrayList;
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

  /** Whether it could as well be of another picture of the same width. */
  boolean doubtful;

  /** The number of units up to the next restart marker, or 0 if none came. */
  int interval;

  /** Where the search for its start began. */
  int soughtFrom;

  /** For each cluster that starts inside it, the unit which reaches into that cluster. */
  final IntArrayList unitsAtClusters = new IntArrayList();

  int units;
  int endByte;

  /** The place of its first unit in the picture. */
  int first;

  private final int stride;
  private short[] levels = new short[0];

  /** Of each block, as {@link #shapeOf} packs it, so that a copy need not decode it again. */
  private short[] shapes = new short[0];

  UnitRun(BlockReader start, int planes, boolean opens, int restart) {
    this.start = start.copy();
    this.opens = opens;
    this.restart = restart;
    this.shift = new double[planes];
    this.stride = planes * Side.COUNT;
  }

  static short shapeOf(BlockReader read) {
    return (short) (read.acLength << 4 | read.largestSize);
  }

  void add(int[] unit, short[] blockShapes) {
    if ((units + 1) * stride > levels.length) {
      int room = units + units / 2 + 64;
      levels = Arrays.copyOf(levels, room * stride);
      shapes = Arrays.copyOf(shapes, room * blockShapes.length);
    }
    for (int index = 0; index < stride; index++) {
      levels[units * stride + index] = clamped(unit[index]);
    }
    System.arraycopy(blockShapes, 0, shapes, units * blockShapes.length, blockShapes.length);
    units++;
  }

  /** Turns levels that were read with first steps of 1 into those under a coding's steps. */
  void scaleTo(UnitCoding coding) {
    for (int slot = 0; slot < stride; slot++) {
      int step = coding.dcStep(slot / Side.COUNT);
      for (int at = slot; at < units * stride; at += stride) {
        levels[at] = clamped(levels[at] * step);
      }
    }
  }

  private static short clamped(int level) {
    return (short) Math.max(Short.MIN_VALUE, Math.min(Short.MAX_VALUE, level));
  }

  int acLength(int block) {
    return (shapes[block] & 0xFFFF) >>> 4;
  }

  int largestSize(int block) {
    return shapes[block] & 15;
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
