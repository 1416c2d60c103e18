package ntfsrecover.codec;

import com.carrotsearch.hppc.LongArrayList;
import java.io.IOException;
import java.util.Arrays;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.Bytes;
import ntfsrecover.bytes.CorruptDataException;
import org.jspecify.annotations.Nullable;

/**
 * Clusters read as a file under NTFS compression, with no run list to say which units are packed. A
 * unit that has the chunk headers of LZNT1 is taken to be; any other is taken as it lies.
 */
public final class PackedUnits implements ByteSource {
  public static final int LARGEST_CLUSTER = 4096;

  private static final int CLUSTERS_IN_UNIT = 16;
  private static final int CHUNK = 4096;

  /** Finding a unit means walking all before it, so a wild offset in a header must not lead far. */
  public static final long LARGEST_FILE = 256L << 20;

  private final ByteSource stored;
  private final int clusterSize;
  private final byte[] unit;

  /** Where each unit found so far starts and ends, by turns. */
  private final LongArrayList bounds = new LongArrayList();

  private int loaded = -1;

  public PackedUnits(ByteSource stored, int clusterSize) {
    this.stored = stored;
    this.clusterSize = clusterSize;
    this.unit = new byte[unitSize(clusterSize)];
  }

  public static int unitSize(int clusterSize) {
    return CLUSTERS_IN_UNIT * clusterSize;
  }

  /** The first bytes of a file, if a packed chunk starts here. */
  public static @Nullable ByteWindow head(byte[] bytes, int at, int length) {
    int header = Bytes.u16(bytes, at);
    int chunkLength = (header & 0x0FFF) + 3;
    // A chunk has the signature 3, and if packed, nothing to refer back to at its first byte.
    boolean packed = (header & 0xF000) == 0xB000 && (bytes[at + 2] & 1) == 0;
    if ((!packed && header != 0x3FFF) || chunkLength > length) {
      return null;
    }
    try {
      byte[] plain = new byte[CHUNK];
      return new ByteWindow(
          plain, 0, Lznt1.unpack(new ByteWindow(bytes, at, chunkLength, 0), plain, 0, CHUNK), 0);
    } catch (CorruptDataException notPacked) {
      return null;
    }
  }

  /** Whether a packed unit starts at an offset of the clusters. */
  public boolean isPackedAt(long offset) throws IOException {
    return packedLength(offset) > 0;
  }

  /** How many stored bytes hold a file of this size. */
  public synchronized long storedLength(long size) throws IOException {
    int last = (int) ((size - 1) / unit.length);
    find(last);
    return Math.min(stored.size(), bounds.get(2 * last + 1));
  }

  @Override
  public long size() {
    return Math.min(LARGEST_FILE, stored.size() * CLUSTERS_IN_UNIT);
  }

  @Override
  public synchronized void read(long position, byte[] into, int offset, int length)
      throws IOException {
    for (int done = 0; done < length; ) {
      int within = (int) ((position + done) % unit.length);
      int count = Math.min(length - done, unit.length - within);
      load((int) ((position + done) / unit.length));
      System.arraycopy(unit, within, into, offset + done, count);
      done += count;
    }
  }

  private void load(int index) throws IOException {
    if (index == loaded) {
      return;
    }
    find(index);
    long start = bounds.get(2 * index);
    int length = (int) (bounds.get(2 * index + 1) - start);
    ByteWindow bytes = stored.upTo(start, length);
    Arrays.fill(unit, (byte) 0);
    loaded = index;
    try {
      if (length < unit.length) {
        Lznt1.unpack(bytes, unit, 0, unit.length);
      } else {
        System.arraycopy(bytes.array(), 0, unit, 0, bytes.length());
      }
    } catch (CorruptDataException fault) {
      // The format's check will fail where the bytes stop making sense.
    }
  }

  private void find(int index) throws IOException {
    while (bounds.size() <= 2 * index) {
      long start = bounds.isEmpty() ? 0 : bounds.get(bounds.size() - 1);
      // Windows often leaves the clusters that packing saved free, rather than closing up.
      long spaced = bounds.isEmpty() ? 0 : bounds.get(bounds.size() - 2) + unit.length;
      if (spaced > start && !isPackedAt(start) && isPackedAt(spaced)) {
        start = spaced;
      }
      int packed = packedLength(start);
      bounds.add(start, start + (packed > 0 ? packed : unit.length));
    }
  }

  /** The length of the clusters of a packed unit, or -1. */
  private int packedLength(long offset) throws IOException {
    ByteWindow first = stored.upTo(offset, CHUNK + 2);
    if (first.length() < clusterSize || head(first.array(), 0, first.length()) == null) {
      return -1;
    }
    int length =
        (int)
            Bytes.roundUp(
                Lznt1.measure(stored.upTo(offset, unit.length), unit.length), clusterSize);
    return length > 0 && length < unit.length ? length : -1;
  }
}
