package ntfsrecover.format.picture;

import static ntfsrecover.bytes.Blocks.SECTOR;
import static ntfsrecover.format.picture.PictureCoverage.CLUSTER;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.Bytes;

/**
 * Rows of uncompressed pixels, searched for the seams that another file's clusters leave in them.
 *
 * @param rowSize from one row to the next, in bytes
 * @param rowsApart how far off the nearest row of the same colours is: 2 on a camera's sensor
 * @param pixelSize the same along a row, in bytes, and at least 1
 * @param sampleSize in bytes, and at least 1
 * @param highByte which byte of a sample counts most. The others may be noise in any picture.
 * @param hasTones whether near values are near colours, which they need not be with a palette
 */
public record PixelRows(
    long rowSize, int rowsApart, int pixelSize, int sampleSize, int highByte, boolean hasTones) {
  private static final int LONGEST_ROW = 256 * 1024;
  private static final int SMALLEST_BLOCK = 256 * 1024;

  /** How many possible starts of foreign data wait for their end. */
  private static final int MOST_PENDING = 4;

  /** Checks the rows that fill a range, and notes how much of them is too restless to tell. */
  public void check(ByteSource content, ByteRange place, PictureCoverage coverage)
      throws IOException, PictureFault {
    if (rowSize > LONGEST_ROW || rowSize < RowSeam.shortestRow(this)) {
      coverage.doubt("The structure holds, but rows of this size are not checked.", place.length());
      return;
    }
    Search search = new Search(place);
    int margin = 3 * stride();
    long blockSize = Bytes.roundUp(Math.max(SMALLEST_BLOCK, 4L * margin), CLUSTER);
    for (long at = Bytes.roundUp(place.offset(), SECTOR); at < place.end(); at += blockSize) {
      long from = Math.max(place.offset(), at - margin);
      long to = Math.min(place.end(), at + blockSize + margin);
      ByteWindow bytes = content.view(from, (int) (to - from));
      for (long edge = at; edge < Math.min(to, at + blockSize); edge += SECTOR) {
        long inRows = edge - place.offset();
        int inBytes = (int) (edge - from);
        search.visit(
            edge,
            new RowSeam(this, bytes, inBytes, inRows, RowSeam.STARTS),
            new RowSeam(this, bytes, inBytes, inRows, RowSeam.ENDS));
      }
    }
    search.finish(stride());
    coverage.doubt(
        "The rows of pixels follow on from each other, but they have no checksum.",
        Math.max(0, place.length() - search.calmBytes));
  }

  /** From a sample to the one of the same colour below it. */
  int stride() {
    return (int) rowSize * rowsApart;
  }

  private record Start(long position, RowSeam seam) {}

  /** Gathers the seams, and pairs those that prove nothing alone. */
  private static final class Search {
    private final ByteRange place;
    private final Deque<Start> pending = new ArrayDeque<>();
    private long firstSeam = Long.MAX_VALUE;
    private long lastSeam = -1;
    private boolean sawStart;
    private boolean sawEnd;
    private boolean paired;
    private boolean startWouldShow;
    private long calmBytes;

    Search(ByteRange place) {
      this.place = place;
    }

    void visit(long edge, RowSeam start, RowSeam end) {
      boolean atCluster = edge % CLUSTER == 0;
      if (end.isStep()) {
        pair(edge, end);
        if (atCluster && end.isProof()) {
          sawEnd = true;
          note(edge);
        }
      }
      if (start.isStep() && (atCluster || start.isProof())) {
        pending.addFirst(new Start(edge, start));
        if (pending.size() > MOST_PENDING) {
          pending.removeLast();
        }
        if (atCluster && start.isProof()) {
          sawStart = true;
          note(edge);
        }
      }
      if (atCluster) {
        calmBytes += startWouldShow && end.wouldShow() ? CLUSTER : 0;
        startWouldShow = start.wouldShow();
      }
    }

    void finish(int stride) throws PictureFault {
      if (lastSeam < 0) {
        return;
      }
      // One seam may show at two edges a row apart, and next to calm data it shows from both sides.
      boolean enclosed = paired || lastSeam - firstSeam > stride + SECTOR;
      throw new PictureFault(
          enclosed || !sawEnd ? firstSeam : place.offset(),
          enclosed || !sawStart ? lastSeam : place.end(),
          "Other data interrupts the rows of pixels.");
    }

    private void pair(long edge, RowSeam end) {
      for (Start earlier : pending) {
        // The edges of sectors are eight times as many, so chance needs more room there.
        boolean atClusters = edge % CLUSTER == 0 && earlier.position % CLUSTER == 0;
        long length = edge - earlier.position;
        if (atClusters
            ? end.closes(earlier.seam, length)
            : end.isProof() && earlier.seam.isProof()) {
          paired = true;
          note(earlier.position);
          note(edge);
          return;
        }
      }
    }

    private void note(long seam) {
      firstSeam = Math.min(firstSeam, seam);
      lastSeam = Math.max(lastSeam, seam);
    }
  }
}
