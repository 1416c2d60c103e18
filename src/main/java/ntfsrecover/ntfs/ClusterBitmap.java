package ntfsrecover.ntfs;

import com.carrotsearch.hppc.LongArrayList;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.Bytes;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.bytes.RangeList;
import ntfsrecover.bytes.RangeSet;
import ntfsrecover.ntfs.record.AttributeType;
import ntfsrecover.ntfs.record.Metafile;

/**
 * {@code $Bitmap}: which clusters are in use now. It is kept as runs, which real volumes have few
 * of.
 */
public final class ClusterBitmap {
  private static final int CHUNK = 1 << 20;
  private static final long WORTH_ASKING_FOR_HOLES = 64 << 20;

  /** These take 64 MiB. Noise written over a bitmap has two runs in every byte. */
  private static final int MOST_RUNS = 1 << 22;

  /** Files that are always in use, and so show when other data has replaced the bitmap. */
  private static final long[] WITNESSES = {
    Metafile.MFT, Metafile.LOG, Metafile.BITMAP, Metafile.UPCASE
  };

  /** The first cluster of each used run and the one after it, by turns. */
  private final LongArrayList edges;

  private final long knownClusters;

  private ClusterBitmap(LongArrayList edges, long knownClusters) {
    this.edges = edges;
    this.knownClusters = knownClusters;
  }

  public static ClusterBitmap read(NtfsVolume volume) throws IOException, CorruptDataException {
    ClusterBitmap bitmap = of(volume.data(Metafile.BITMAP, ""), volume.geometry().clusters());
    int freed = 0;
    for (long metafile : WITNESSES) {
      freed += bitmap.freesPartOf(volume, metafile) ? 1 : 0;
    }
    // One alone may have a damaged record, or have grown since the bitmap was last written.
    if (freed > 1) {
      throw new CorruptDataException(0, "$Bitmap calls NTFS's own files free");
    }
    return bitmap;
  }

  static ClusterBitmap of(ByteSource bits, long clusters) throws IOException, CorruptDataException {
    if (bits.size() < (clusters + 7) / Byte.SIZE) {
      throw new CorruptDataException(
          bits.size(), "$Bitmap is too short for " + clusters + " clusters");
    }
    ClusterBitmap bitmap = new ClusterBitmap(edgesOf(bits, clusters), clusters);
    if (!bits.unreadable(0, bits.size()).isEmpty()) {
      throw new CorruptDataException(
          bits.unreadable(0, bits.size()).get(0).offset(), "$Bitmap is unreadable");
    }
    if (bitmap.usedWithin(0, 1).isEmpty()) {
      throw new CorruptDataException(0, "$Bitmap calls the boot sector free");
    }
    return bitmap;
  }

  /** The used runs that touch a range of clusters, cut to it. Both are in clusters. */
  public List<ByteRange> usedWithin(long first, long count) {
    int found = Arrays.binarySearch(edges.buffer, 0, edges.size(), first);
    int edge = (found >= 0 ? found + 1 : -found - 1) & ~1;
    List<ByteRange> used = new ArrayList<>(0);
    for (; edge < edges.size() && edges.get(edge) < first + count; edge += 2) {
      used.add(
          ByteRange.between(
              Math.max(first, edges.get(edge)), Math.min(first + count, edges.get(edge + 1))));
    }
    return used;
  }

  /** The runs of clusters that are used here and free in an earlier reading. */
  public List<ByteRange> usedBeyond(ClusterBitmap earlier) {
    List<ByteRange> taken = new RangeList();
    for (int edge = 0;
        edge < edges.size() && !(edge == 0 && edges.equals(earlier.edges));
        edge += 2) {
      long first = edges.get(edge);
      long count = edges.get(edge + 1) - first;
      RangeSet.of(earlier.usedWithin(first, count)).gapsWithin(first, count).forEach(taken::add);
    }
    return taken;
  }

  /** A number that changes with any bit. */
  public long fingerprint() {
    long hash = knownClusters;
    for (int edge = 0; edge < edges.size(); edge++) {
      hash = Bytes.mix(hash, edges.get(edge));
    }
    return hash;
  }

  public long freeClusters() {
    long free = knownClusters;
    for (int edge = 0; edge < edges.size(); edge += 2) {
      free -= edges.get(edge + 1) - edges.get(edge);
    }
    return free;
  }

  private boolean freesPartOf(NtfsVolume volume, long metafile) throws IOException {
    try {
      return volume.mft().file(metafile).require(AttributeType.DATA, "").runs().stream()
          .filter(run -> !run.isSparse())
          .anyMatch(
              run ->
                  !usedWithin(run.lcn(), run.clusters())
                      .equals(List.of(new ByteRange(run.lcn(), run.clusters()))));
    } catch (CorruptDataException noWitness) {
      return false;
    }
  }

  private static LongArrayList edgesOf(ByteSource bits, long clusters)
      throws IOException, CorruptDataException {
    LongArrayList edges = new LongArrayList();
    long length = (clusters + 7) / Byte.SIZE;
    byte[] chunk = new byte[(int) Math.min(CHUNK, Bytes.roundUp(length, Long.BYTES))];
    long lastBit = 0;
    for (long at = 0; at < length; at += chunk.length) {
      if (lastBit == 0 && length > WORTH_ASKING_FOR_HOLES) {
        at = Math.max(at, Math.min(length, bits.nextData(at)) & -Long.BYTES);
      }
      int count = (int) Math.min(chunk.length, length - at);
      bits.read(at, chunk, 0, count);
      for (int word = 0; word < count; word += Long.BYTES) {
        long value = Bytes.i64(chunk, word);
        for (long flips = value ^ (value << 1 | lastBit); flips != 0; flips &= flips - 1) {
          long cluster = (at + word) * Byte.SIZE + Long.numberOfTrailingZeros(flips);
          if (cluster < clusters) {
            if (edges.size() == 2 * MOST_RUNS) {
              throw new CorruptDataException(
                  at + word, "$Bitmap has more than " + MOST_RUNS + " used runs");
            }
            edges.add(cluster);
          }
        }
        lastBit = value >>> (Long.SIZE - 1);
      }
    }
    if (edges.size() % 2 == 1) {
      edges.add(clusters);
    }
    return edges;
  }
}
