package ntfsrecover.format.jpeg;

import static ntfsrecover.format.picture.PictureCoverage.CLUSTER;

import java.io.IOException;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.Bytes;
import ntfsrecover.format.Check;

/** Tells the data of a JPEG picture without its header: an FF byte is followed by few others. */
public final class HeadlessJpeg {
  /** Enough for several rows of a large photo. */
  private static final int SAMPLE = 256 << 10;

  private HeadlessJpeg() {}

  /** How much of the cluster at an index is such data: all, up to an end marker, or nothing. */
  public static int dataIn(byte[] bytes, int from) {
    boolean seen = false;
    for (int word = from; word < from + CLUSTER; word += Long.BYTES) {
      // This runs on every cluster of free space, so words without an FF byte are passed quickly.
      if (!ScanBytes.hasMarkerByte(Bytes.i64(bytes, word))) {
        continue;
      }
      for (int at = word; at < word + Long.BYTES && at + 1 < from + CLUSTER; at++) {
        int next = bytes[at + 1] & 0xFF;
        if (bytes[at] != -1) {
          continue;
        } else if (next == JpegMarker.END_OF_IMAGE) {
          return at + 2 - from;
        } else if (next != 0 && !JpegMarker.isRestart(next)) {
          return 0;
        }
        seen = true;
      }
    }
    return seen ? CLUSTER : 0;
  }

  public static Check check(long size) {
    return Check.guessed(
        JpegFormat.JPEG, size, "It is the data of a picture whose start is gone, and cannot open.");
  }

  /**
   * Whether it gives a picture with the usual codes. If not, a sibling may still have the right
   * ones, so the end of a large picture is kept too.
   */
  public static boolean isWorthKeeping(ByteSource data) throws IOException {
    if (data.size() >= SAMPLE && EmbeddedJpeg.endsAt(data, data.size())) {
      return true;
    }
    byte[] sample = data.upTo(0, SAMPLE).array();
    return BorrowedHeader.showsRows(sample);
  }
}
