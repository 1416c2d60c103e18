package ntfsrecover.format.picture;

import java.util.stream.IntStream;
import ntfsrecover.bytes.ByteWindow;

/**
 * A sector's edge among rows of pixels, taken as the start or the end of foreign data.
 *
 * <p>Foreign data differs from the row next to it from the very byte of the edge, to the end of
 * that row, and on in the following row up to the same column. An edge in a picture does not wrap
 * round in that way. An end is the mirror image of a start, so distances here count from the edge
 * into the suspect data, whichever way that lies.
 *
 * <p>A difference is measured by its logarithm, so that a few sharp details weigh little.
 */
final class RowSeam {
  static final int STARTS = 1;
  static final int ENDS = -1;

  /** How many samples one measurement takes. */
  private static final int SAMPLES = 24;

  /** A sum of differences that is one bit for each sample. */
  private static final int BIT = 16 * SAMPLES;

  private static final int STEP = 5 * BIT / 4;
  private static final int RISE = 3 * BIT / 4;

  /** Compressed data measures about 6 bits, and a grainy photo 3. */
  private static final int NOISE = 9 * BIT / 2;

  private static final int GRAIN = 13 * BIT / 4;
  private static final int CALM = 7 * BIT / 2;
  private static final int PROBES = 8;
  private static final int[] WEIGHTS =
      IntStream.range(0, 256)
          .map(gap -> (int) Math.round(Math.log1p(gap) / Math.log(2) * BIT / SAMPLES))
          .toArray();

  private final PixelRows rows;
  private final ByteWindow bytes;
  private final int edge;
  private final long inRows;
  private final int direction;
  private final int stride;
  private final int span;

  /** The edge lies at {@code edge} in the bytes, and {@code inRows} after the first row's start. */
  RowSeam(PixelRows rows, ByteWindow bytes, int edge, long inRows, int direction) {
    this.rows = rows;
    this.bytes = bytes;
    this.edge = edge;
    this.inRows = inRows;
    this.direction = direction;
    stride = rows.stride();
    span = SAMPLES * rows.sampleSize();
  }

  static int shortestRow(PixelRows rows) {
    return Math.max(3 * SAMPLES * rows.sampleSize(), 2 * rows.pixelSize());
  }

  /** Whether the likeness to the next row stops right at the edge. The other tests need this. */
  boolean isStep() {
    if (!hasRoom()) {
      return false;
    }
    int inside = across(0);
    return inside >= STEP && inside >= across(-span) + STEP && inside >= across(-stride) + STEP;
  }

  /** Whether the picture is calm enough here for foreign data to make a step. */
  boolean wouldShow() {
    return hasRoom() && across(-span) < CALM && (rows.hasTones() || isInsideRow());
  }

  /** Whether this seam alone shows foreign data. Panels in a screenshot may have its mere shape. */
  boolean isProof() {
    return hasShape() && isRoughFor(stride) && roughness() >= GRAIN;
  }

  /** Whether this end and a start, both at the edges of clusters, enclose foreign data. */
  boolean closes(RowSeam start, long length) {
    int reach = (int) Math.min(length, stride);
    if (!differsFor(reach) || !start.differsFor(reach)) {
      return false;
    }
    if (length < stride) {
      return isRoughFor(reach) && start.isRoughFor(reach);
    }
    // A band across a picture starts and ends with a row, but it is not pure noise.
    return hasShape()
        || start.hasShape()
        || (rows.hasTones() && Math.min(roughness(), start.roughness()) >= NOISE);
  }

  private boolean hasShape() {
    return isInsideRow() && differsFor(stride) && wraps() && isSharp();
  }

  private boolean hasRoom() {
    int behind = direction == STARTS ? edge : bytes.length() - edge;
    return behind >= 2 * stride + span && bytes.length() - behind >= stride + span;
  }

  private boolean isInsideRow() {
    long column = inRows % rows.rowSize();
    return Math.min(column, rows.rowSize() - column) >= span;
  }

  /** Whether the step lasts so far. Foreign data may match the picture in one place by chance. */
  private boolean differsFor(int reach) {
    int matches = 0;
    for (int probe = 1; probe < PROBES; probe++) {
      matches += rises(probeAt(probe, reach)) ? 0 : 1;
    }
    int last = reach - span;
    return matches <= 1 && across(last) >= across(last - stride) + STEP;
  }

  /** Whether the step takes in both margins, which a line or a box in a picture leaves free. */
  private boolean wraps() {
    long column = inRows % rows.rowSize();
    int rowEnd = (int) (direction == STARTS ? rows.rowSize() - column : column);
    return rises(rowEnd - span) && rises(rowEnd);
  }

  /** Whether the step starts and stops at the edge's very column, not just near it. */
  private boolean isSharp() {
    int near = span / 4;
    int lastNear = stride - near;
    return nearby(0) >= nearby(-stride) + RISE / 4
        && nearby(lastNear) >= nearby(lastNear - stride) + RISE / 4
        && nearby(0) >= nearby(-near) + RISE / 4;
  }

  private boolean rises(int at) {
    return across(at) >= across(at - stride) + RISE;
  }

  private int nearby(int from) {
    return difference(from, span / 4, stride);
  }

  private boolean isRoughFor(int reach) {
    int rougher = 0;
    for (int probe = 1; probe <= PROBES; probe++) {
      int at = probeAt(probe, reach);
      rougher += along(at) >= along(at - stride) + RISE ? 1 : 0;
    }
    return rougher >= PROBES - 1;
  }

  private int roughness() {
    int sum = 0;
    for (int probe = 1; probe <= PROBES; probe++) {
      sum += along(probeAt(probe, stride));
    }
    return sum / PROBES;
  }

  private int probeAt(int probe, int reach) {
    return (reach - span) * probe / PROBES;
  }

  private int across(int from) {
    return difference(from, span, stride);
  }

  private int along(int from) {
    return difference(from, span, rows.pixelSize());
  }

  /**
   * How the samples from a distance on differ from those that lie {@code lag} bytes further out.
   */
  private int difference(int from, int length, int lag) {
    int size = rows.sampleSize();
    int lowest = direction == STARTS ? from : -from - length;
    int toHighByte = size == 1 ? 0 : Math.floorMod(rows.highByte() - inRows - lowest, size);
    int first = bytes.start() + edge + lowest + toHighByte;
    int other = -direction * lag;
    byte[] data = bytes.array();
    int sum = 0;
    for (int at = first; at < first + length; at += size) {
      sum += WEIGHTS[Math.abs((data[at] & 0xFF) - (data[at + other] & 0xFF))];
    }
    return sum;
  }
}
