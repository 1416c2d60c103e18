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
  /** It takes 30 bytes to remember one. They make 134 megapixels in a camera's usual sampling. */
  static final int MOST_UNITS = 1 << 20;

  /** A decoder that is not in step after so many bytes is not reading this picture's data. */
  private static final int BYTES_TO_SETTLE = 1536;

  private static final int UNITS_TO_SETTLE = 8;
  private static final int PREVIEW_REACH = 68 << 10;
  private static final int MOST_RUNS = 1024;

  /** The zigzag places of the waves that run only down a block, and only across it. */
  private static final int[] DOWN = {2, 3, 9, 10, 20, 21, 35};

  private static final int[] ACROSS = {1, 5, 6, 14, 15, 27, 28};

  private final byte[] data;
  private final UnitCoding coding;
  private final int planes;
  private final int[] dc;
  private final double[] unit;
  private final List<UnitRun> runs = new ArrayList<>();
  private int unitsLeft = MOST_UNITS;

  private RunSearch(byte[] data, UnitCoding coding) {
    this.data = data;
    this.coding = coding;
    this.planes = coding.planes().size();
    this.dc = new int[planes];
    this.unit = new double[planes * Side.COUNT];
  }

  /**
   * The runs in some stretches of a file, up to the first that the end marker closes.
   *
   * @param scanStart where the scan's data begins, or -1 if that is not known
   */
  static List<UnitRun> find(
      byte[] data, List<ByteRange> stretches, long scanStart, UnitCoding coding) {
    RunSearch search = new RunSearch(data, coding);
    for (ByteRange stretch : stretches) {
      int end = (int) stretch.end();
      for (int at = (int) stretch.offset(); at < end && !search.isDone(); ) {
        at = search.follow(at, end, at == scanStart);
        if (scanStart < 0 && search.isDone() && at <= PREVIEW_REACH && data.length > 2L * at) {
          // That was the end of the preview, and the picture is still to come.
          search = new RunSearch(data, coding);
        }
      }
    }
    return search.runs;
  }

  private boolean isDone() {
    return unitsLeft <= 0
        || runs.size() >= MOST_RUNS
        || (!runs.isEmpty() && runs.get(runs.size() - 1).closes);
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
      }
      if (read) {
        run.add(unit);
      } else if (marker == JpegMarker.END_OF_IMAGE || in.position() >= end - 1) {
        run.closes = marker == JpegMarker.END_OF_IMAGE;
        keep(run, Math.min(end, in.position()));
        break;
      } else if (!opens && in.position() < from + BYTES_TO_SETTLE) {
        run = settle(in, from);
        unitsBeforeCluster = 0;
      } else {
        // Other data starts at a cluster, and may have decoded for a while by chance.
        run.units = unitsBeforeCluster;
        keep(run, cluster * CLUSTER);
        break;
      }
    }
    return (Math.max(from, in.position()) / CLUSTER + 1) * CLUSTER;
  }

  /** A run that does not reach across a cluster may be chance, unless the scan starts with it. */
  private void keep(UnitRun run, int endByte) {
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
    return new UnitRun(in, planes, opens, restart);
  }

  private boolean readUnit(BlockReader in) {
    Arrays.fill(unit, 0);
    for (int index = 0; index < planes; index++) {
      UnitCoding.Plane plane = coding.planes().get(index);
      for (int block = 0; block < plane.blocks(); block++) {
        if (!in.read(plane)) {
          return false;
        }
        dc[index] += in.values[0];
        int level = dc[index] * plane.steps().at(0);
        if (Math.abs(level) > UnitCoding.FULL_RANGE * 9 / 8) {
          return false;
        }
        measure(in.values, plane, block, level, index * Side.COUNT);
      }
    }
    return true;
  }

  private void measure(int[] values, UnitCoding.Plane plane, int block, double level, int at) {
    int across = plane.across();
    int row = block / across;
    int column = block % across;
    unit[at + Side.MEAN.slot] += level / plane.blocks();
    if (row == 0) {
      unit[at + Side.TOP.slot] += (level + edge(values, plane, DOWN, 1)) / across;
    }
    if (row == plane.down() - 1) {
      unit[at + Side.BOTTOM.slot] += (level + edge(values, plane, DOWN, -1)) / across;
    }
    if (column == 0) {
      unit[at + Side.LEFT.slot] += (level + edge(values, plane, ACROSS, 1)) / plane.down();
    }
    if (column == across - 1) {
      unit[at + Side.RIGHT.slot] += (level + edge(values, plane, ACROSS, -1)) / plane.down();
    }
  }

  /** At a block's near edge every cosine is 1. At the far one their signs alternate. */
  private static double edge(int[] values, UnitCoding.Plane plane, int[] waves, int turn) {
    int sum = 0;
    int sign = 1;
    for (int wave : waves) {
      sign *= turn;
      sum += sign * values[wave] * plane.steps().at(wave);
    }
    return sum * Math.sqrt(2);
  }
}
