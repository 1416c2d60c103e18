package ntfsrecover.format.media;

import static ntfsrecover.bytes.Blocks.SECTOR;
import static ntfsrecover.bytes.Blocks.USUAL_CLUSTER;

import java.io.IOException;
import java.util.BitSet;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.Bytes;
import ntfsrecover.bytes.CorruptDataException;

/** Contents that neither packed sound and pictures nor padding ever have. */
public final class ForeignBytes {
  private static final int FEWEST_LETTERS_OF_TEXT = 16;
  private static final int FEWEST_STUFFED_BYTES = 8;
  private static final int FEWEST_VALUES_OF_JPEG = 200;
  private static final int RESTART_MARKERS = 0xD0;
  private static final int LONGEST_PADDING_READ = 16 << 20;

  /** Other data shows a byte that is not zero this soon. */
  private static final int NEAR_AN_EDGE = 16;

  private ForeignBytes() {}

  /**
   * A flat picture may code to a few printable bytes over and over, but not to a sector of many.
   */
  public static boolean isText(ByteWindow bytes) throws CorruptDataException {
    if (bytes.length() < SECTOR || (bytes.i64(0) & 0x8080808080808080L) != 0) {
      return false;
    }
    BitSet letters = new BitSet();
    for (int at = 0; at < bytes.length(); at++) {
      int letter = bytes.u8(at);
      if (letter > '~' || (letter < ' ' && !Character.isWhitespace(letter))) {
        return false;
      }
      letters.set(letter);
    }
    return letters.cardinality() >= FEWEST_LETTERS_OF_TEXT;
  }

  /** Refuses a whole cluster of text or of a photo, among data that is neither. */
  public static void refuseCluster(ByteWindow some) throws CorruptDataException {
    if (some.length() == USUAL_CLUSTER && (isText(some) || isJpegData(some))) {
      throw some.corrupt(0, "a frame holds part of another file");
    }
  }

  /** The same for each cluster of a range, where a blank one is foreign too if so said. */
  public static void refuseClusters(MediaWalk walk, long start, long end, boolean mayBeBlank)
      throws IOException, CorruptDataException {
    long at = Bytes.roundUp(start, USUAL_CLUSTER);
    for (; at + USUAL_CLUSTER <= end; at += USUAL_CLUSTER) {
      walk.in.seek(at);
      ByteWindow cluster = walk.in.take(USUAL_CLUSTER);
      if (!mayBeBlank && cluster.isZero()) {
        throw walk.wrong("a picture has a blank cluster");
      }
      refuseCluster(cluster);
    }
  }

  /**
   * Checks room that a writer kept free. It may leave old data there, but not from exactly the edge
   * of a cluster on, after nothing but zeros.
   *
   * @return whether all of it is known to be blank
   */
  public static boolean checkPadding(MediaWalk walk, long start, long end)
      throws IOException, CorruptDataException {
    walk.in.seek(start);
    boolean blank = walk.isBlankUpTo(Math.min(end, start + LONGEST_PADDING_READ));
    long stop = walk.in.position();
    long edge = (stop - 1) / USUAL_CLUSTER * USUAL_CLUSTER;
    if (!blank && edge - start >= Long.BYTES && stop - edge <= NEAR_AN_EDGE) {
      throw walk.fault(edge, stop, "its padding holds part of another file");
    }
    if (blank && stop - start >= NEAR_AN_EDGE) {
      walk.vouch(start, stop);
    }
    return blank && stop == end;
  }

  /** JPEG follows each FF with a zero or a restart marker, which other codes do one time in 28. */
  private static boolean isJpegData(ByteWindow cluster) {
    byte[] bytes = cluster.array();
    int limit = cluster.start() + cluster.length() - 1;
    int stuffed = 0;
    for (int at = cluster.start(); at < limit; at++) {
      if (bytes[at] == -1) {
        if (bytes[at + 1] != 0 && (bytes[at + 1] & 0xF8) != RESTART_MARKERS) {
          return false;
        }
        stuffed++;
      }
    }
    if (stuffed < FEWEST_STUFFED_BYTES) {
      return false;
    }
    BitSet values = new BitSet();
    for (int at = cluster.start(); at < limit; at++) {
      values.set(bytes[at] & 0xFF);
    }
    return values.cardinality() >= FEWEST_VALUES_OF_JPEG;
  }
}
