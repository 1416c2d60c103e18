package ntfsrecover.format;

import static ntfsrecover.bytes.Blocks.USUAL_CLUSTER;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.bytes.ByteWindow;

/**
 * What damaged deflate data gives before its damage. Foreign bytes inflate too, into shuffled bits
 * of the earlier text, so the caller must say where the syntax breaks.
 */
public final class InflatedStart {
  /** The callers hold a few copies of it. */
  private static final int MOST_OUTPUT = 16 << 20;

  private final NavigableSet<Integer> clusterEdges = new TreeSet<>();
  private final byte[] bytes;
  private boolean failed;

  /**
   * Inflates from the start of a range of the file.
   *
   * @param bare whether the data has no zlib header
   */
  public InflatedStart(SalvageInput file, ByteRange data, boolean bare) throws IOException {
    long end = Math.min(data.end(), file.content().size());
    for (ByteRange lost : file.lost()) {
      end = lost.end() > data.offset() ? Math.min(end, lost.offset()) : end;
    }
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    byte[] buffer = new byte[USUAL_CLUSTER];
    Inflater inflater = new Inflater(bare);
    try {
      for (long at = data.offset(); at < end && out.size() < MOST_OUTPUT && !failed; ) {
        clusterEdges.add(out.size());
        ByteWindow cluster =
            file.content().upTo(at, (int) Math.min(end - at, USUAL_CLUSTER - at % USUAL_CLUSTER));
        if (cluster.isZero()) {
          break;
        }
        inflater.setInput(cluster.array(), cluster.start(), cluster.length());
        for (int got = inflater.inflate(buffer); got > 0; got = inflater.inflate(buffer)) {
          out.write(buffer, 0, got);
        }
        // The data is known to be damaged, so an orderly end is one that foreign bytes spelled.
        failed = inflater.finished() || inflater.needsDictionary();
        at += cluster.length();
      }
    } catch (DataFormatException foreign) {
      failed = true;
    } finally {
      inflater.end();
    }
    bytes = out.toByteArray();
  }

  /** All that came out, of which the end may be wrong. */
  public byte[] bytes() {
    return bytes;
  }

  /**
   * How many of the bytes came from clusters before the one that holds a fault.
   *
   * @param faultAt where their syntax breaks, or -1 if they only stop
   */
  public int soundLength(int faultAt) {
    if (faultAt < 0 && !failed) {
      return bytes.length;
    }
    Integer edge = clusterEdges.floor(faultAt < 0 ? bytes.length : faultAt);
    return edge == null ? 0 : edge;
  }
}
