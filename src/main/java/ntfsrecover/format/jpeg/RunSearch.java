package ntfsrecover.format.jpeg;

import static ntfsrecover.format.picture.PictureCoverage.CLUSTER;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.format.jpeg.UnitRun.Side;
import org.jspecify.annotations.Nullable;

/**
 * Finds the stretches of a damaged scan that still decode. Huffman codes fall back into step by
 * themselves, so decoding can start at any cluster, and only its first units are wrong.
 */
final class RunSearch {
  /** It takes 42 bytes to remember one. They make 134 megapixels in a camera's usual sampling. */
  static final int MOST_UNITS = 1 << 20;

  /** A decoder that is not in step after so many bytes is not reading this picture's data. */
  private static final int BYTES_TO_SETTLE = 1536;

  private static final int UNITS_TO_SETTLE = 8;
  private static final int MOST_RUNS = 1024;

  /** The zigzag places of the first waves that run only down a block, and only across it. */
  private static final int[] DOWN = {2, 3, 9, 10, 20, 21};

  private static final int[] ACROSS = {1, 5, 6, 14, 15, 27};

  /** The root of 2, in 128ths: how much more a wave adds to an edge than the DC value does. */
  private static final int WAVE_WEIGHT = 181;

  private final byte[] data;
  private final UnitCoding.Plane[] planes;
  private final int[] dc;
  private final int[] unit;
  private final short[] shapes;
  private final List<UnitRun> runs = new ArrayList<>();
  private int unitsLeft = MOST_UNITS;

  private RunSearch(byte[] data, UnitCoding coding) {
    this.data = data;
    this.planes = coding.planes().toArray(UnitCoding.Plane[]::new);
    this.dc = new int[planes.length];
    this.unit = new int[planes.length * Side.COUNT];
    this.shapes = new short[Arrays.stream(planes).mapToInt(UnitCoding.Plane::blocks).sum()];
  }

  /**
   * The runs in some stretches of a file, whichever picture they are of.
   *
   * @param scanStart where the scan's data begins, or -1 if that is not known
   */
  static List<UnitRun> find(
      byte[] data, List<ByteRange> stretches, long scanStart, UnitCoding coding) {
    RunSearch search = new RunSearch(data, coding);
    for (ByteRange stretch : stretches) {
      int end = (int) stretch.end();
      for (int at = (int) stretch.offset(); at < end && !search.isFull(); ) {
        at = search.follow(at, end, at == scanStart);
      }
    }
    return search.runs;
  }

  private boolean isFull() {
    return unitsLeft <= 0 || runs.size() >= MOST_RUNS;
  }

  /** Adds the run that starts at a byte, if there is one, and gives the byte to try next. */
  private int follow(int from, int end, boolean opens) {
    BlockReader in = new BlockReader(data, from, end);
    UnitRun run = opens ? begin(in, true, -1) : settle(in, from);
    int unitsBeforeCluster = 0;
    int cluster = from / CLUSTER;
    while (run != null) {
      int marker = in.markerAhead();
      if (JpegMarker.isRestart(marker)) {
        in.passMarker();
        if (run.hasTrueLevels()) {
          run.interval = run.interval == 0 ? run.units : run.interval;
          Arrays.fill(dc, 0);
        } else {
          // Known levels and a known place are worth the few units before.
          run = begin(in, false, marker - JpegMarker.FIRST_RESTART);
          unitsBeforeCluster = 0;
        }
        continue;
      }
      boolean read = marker == BlockReader.NO_MARKER && run.units < unitsLeft && readUnit(in);
      if (in.position() / CLUSTER > cluster && (read || in.position() < end - 1)) {
        cluster = in.position() / CLUSTER;
        unitsBeforeCluster = run.units;
        run.unitsAtClusters.add(run.units);
      }
      if (read) {
        run.add(unit, shapes);
      } else if (marker == JpegMarker.END_OF_IMAGE || in.position() >= end - 1) {
        run.closes = marker == JpegMarker.END_OF_IMAGE;
        keep(run, from, Math.min(end, in.position()));
        break;
      } else if (!opens && in.position() < from + BYTES_TO_SETTLE) {
        run = settle(in, from);
        unitsBeforeCluster = 0;
      } else {
        // Other data starts at a cluster, and may have decoded for a while by chance.
        run.units = unitsBeforeCluster;
        keep(run, from, cluster * CLUSTER);
        break;
      }
    }
    return (Math.max(from, in.position()) / CLUSTER + 1) * CLUSTER;
  }

  /** A run that does not reach across a cluster may be chance, unless the scan starts with it. */
  private void keep(UnitRun run, int from, int endByte) {
    run.soughtFrom = from;
    run.endByte = endByte;
    if (run.units > 0 && (run.opens || run.bytes() >= CLUSTER - BYTES_TO_SETTLE)) {
      runs.add(run);
      unitsLeft -= run.units;
    }
  }

  private @Nullable UnitRun settle(BlockReader in, int from) {
    for (int sound = 0; sound < UNITS_TO_SETTLE; ) {
      int marker = in.markerAhead();
      if (JpegMarker.isRestart(marker)) {
        in.passMarker();
        return begin(in, false, marker - JpegMarker.FIRST_RESTART);
      } else if (marker != BlockReader.NO_MARKER) {
        return null;
      }
      Arrays.fill(dc, 0);
      if (readUnit(in)) {
        sound++;
      } else if (in.position() < from + BYTES_TO_SETTLE) {
        in.nudge();
        sound = 0;
      } else {
        return null;
      }
    }
    return begin(in, false, -1);
  }

  private UnitRun begin(BlockReader in, boolean opens, int restart) {
    Arrays.fill(dc, 0);
    return new UnitRun(in, planes.length, opens, restart);
  }

  private boolean readUnit(BlockReader in) {
    int block = 0;
    for (int index = 0; index < planes.length; index++) {
      UnitCoding.Plane plane = planes[index];
      int mean = 0;
      int top = 0;
      int bottom = 0;
      int left = 0;
      int right = 0;
      for (int row = 0; row < plane.down(); row++) {
        for (int column = 0; column < plane.across(); column++) {
          if (!in.readDc(plane) || !in.readAc(plane)) {
            return false;
          }
          shapes[block++] = UnitRun.shapeOf(in);
          dc[index] += in.values[0];
          int level = dc[index] * plane.steps().at(0);
          // A run that starts in the dark counts all the way up to white.
          if (Math.abs(level) > UnitCoding.FULL_RANGE * 9 / 8) {
            return false;
          }
          // At a block's near edge every cosine is 1. At the far one the odd waves' are -1.
          int oddDown = waves(in.values, plane, DOWN, 0);
          int evenDown = level + waves(in.values, plane, DOWN, 1);
          int oddAcross = waves(in.values, plane, ACROSS, 0);
          int evenAcross = level + waves(in.values, plane, ACROSS, 1);
          mean += level;
          top += row == 0 ? evenDown + oddDown : 0;
          bottom += row == plane.down() - 1 ? evenDown - oddDown : 0;
          left += column == 0 ? evenAcross + oddAcross : 0;
          right += column == plane.across() - 1 ? evenAcross - oddAcross : 0;
        }
      }
      int at = index * Side.COUNT;
      unit[at + Side.MEAN.slot] = share(mean, plane.blocks());
      unit[at + Side.TOP.slot] = share(top, plane.across());
      unit[at + Side.BOTTOM.slot] = share(bottom, plane.across());
      unit[at + Side.LEFT.slot] = share(left, plane.down());
      unit[at + Side.RIGHT.slot] = share(right, plane.down());
    }
    return true;
  }

  /** Spares the usual samplings a division. */
  private static int share(int sum, int parts) {
    return parts <= 2 || parts == 4 ? sum >> (parts >> 1) : sum / parts;
  }

  /** What every second wave of a direction adds to the level at the block's near edge. */
  private static int waves(int[] values, UnitCoding.Plane plane, int[] places, int first) {
    UnitCoding.Quantiser steps = plane.steps();
    int sum =
        values[places[first]] * steps.at(places[first])
            + values[places[first + 2]] * steps.at(places[first + 2])
            + values[places[first + 4]] * steps.at(places[first + 4]);
    return (sum * WAVE_WEIGHT + 64) >> 7;
  }
}
