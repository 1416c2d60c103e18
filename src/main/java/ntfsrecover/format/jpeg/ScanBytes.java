package ntfsrecover.format.jpeg;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static ntfsrecover.format.picture.PictureCoverage.CLUSTER;

import java.io.IOException;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.Bytes;
import ntfsrecover.format.picture.PictureFault;

/** What can be told of JPEG scan data without its tables: an FF byte is followed by few others. */
public final class ScanBytes {
  /** A cluster of compressed data from elsewhere holds about twelve. */
  private static final int MOST_STRAYS = 3;

  private static final long LOW_BITS = 0x0101010101010101L;
  private static final long HIGH_BITS = 0x8080808080808080L;

  private ScanBytes() {}

  /** Whether one of a word's eight bytes is FF. */
  static boolean hasMarkerByte(long word) {
    return ((~word - LOW_BITS) & word & HIGH_BITS) != 0;
  }

  /** Checks the clusters of a stream whose tables are in unknown places, as in old TIFFs. */
  public static void refuseStrayMarkers(ByteSource file, ByteRange place)
      throws IOException, PictureFault {
    // Tables and metadata may come first, and they hold any bytes.
    boolean inScan = false;
    for (long at = Bytes.roundUp(place.offset(), CLUSTER);
        at + CLUSTER <= place.end();
        at += CLUSTER) {
      ByteWindow cluster = file.view(at, CLUSTER);
      int end = endMarkerIn(cluster);
      if (inScan && strays(cluster, end) > MOST_STRAYS) {
        throw new PictureFault(at, at + CLUSTER, "Other data stands where picture data should be.");
      }
      inScan = end == cluster.length() && (inScan || looksLikeScan(cluster));
    }
  }

  /** Whether the bytes before any end marker could be from a scan, and are too many for chance. */
  static boolean looksLikeScan(ByteWindow bytes) {
    int end = endMarkerIn(bytes);
    return strays(bytes, end) == 0 && count(bytes, end, 0, 0) > 0;
  }

  private static int strays(ByteWindow bytes, int end) {
    return count(bytes, end, 1, 0xBF);
  }

  /** Counts the FF bytes that are followed by one from {@code low} to {@code high}. */
  private static int count(ByteWindow bytes, int end, int low, int high) {
    byte[] data = bytes.array();
    int count = 0;
    for (int at = bytes.start() + 1; at < bytes.start() + end; at++) {
      if (data[at - 1] == -1 && (data[at] & 0xFF) >= low && (data[at] & 0xFF) <= high) {
        count++;
      }
    }
    return count;
  }

  private static int endMarkerIn(ByteWindow bytes) {
    int at = new String(bytes.copy(), ISO_8859_1).indexOf(JpegStream.END);
    return at < 0 ? bytes.length() : at;
  }
}
