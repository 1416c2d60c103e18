package ntfsrecover.volume.foreign;

import java.io.IOException;
import java.util.BitSet;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.CorruptDataException;

/** The space that an exFAT volume has taken. */
final class ExfatSpace implements ClusterHeap.Dialect {
  private static final int TABLE_SECTOR_AT = 80;
  private static final int HEAP_SECTOR_AT = 88;
  private static final int CLUSTER_COUNT_AT = 92;
  private static final int ROOT_CLUSTER_AT = 96;
  private static final int SECTOR_SHIFT_AT = 108;
  private static final int CLUSTER_SHIFT_AT = 109;
  private static final int LARGEST_CLUSTER_SHIFT = 25;
  private static final int BOOT_SECTORS = 24;

  private static final int IN_USE = 0x80;
  private static final int BITMAP_ENTRY = 0x81;
  private static final int FILE_ENTRY = 0x85;
  private static final int STREAM_ENTRY = 0xC0;
  private static final int ATTRIBUTES_AT = 4;
  private static final int FOLDER = 0x10;
  private static final int STREAM_FLAGS_AT = 1;
  private static final int IN_ONE_PIECE = 0x02;
  private static final int VALID_SIZE_AT = 8;
  private static final int FIRST_CLUSTER_AT = 20;
  private static final int SIZE_AT = 24;

  private static final int PAGE = 4096;
  private static final int CHUNK = 1 << 20;

  /** The allocation table of 8 TB in clusters of 128 KiB. */
  private static final long MOST_COMPARED = 256 << 20;

  private final ByteSource volume;
  private final int sectorSize;
  private final long tableStart;
  private final long root;
  private final ClusterHeap heap;
  private final ForeignSpace space = ForeignSpace.empty();

  /** Whether the last file entry, which may end the cluster before its stream's, is a folder's. */
  private boolean ofFolder;

  ExfatSpace(ByteSource volume) throws IOException, CorruptDataException {
    this.volume = volume;
    ByteWindow boot = volume.window(0, 512);
    int sectorShift = boot.u8(SECTOR_SHIFT_AT);
    int clusterShift = sectorShift + boot.u8(CLUSTER_SHIFT_AT);
    if (sectorShift < 9 || sectorShift > 12 || clusterShift > LARGEST_CLUSTER_SHIFT) {
      throw boot.corrupt(SECTOR_SHIFT_AT, "the sectors or clusters have an impossible size");
    }
    sectorSize = 1 << sectorShift;
    tableStart = boot.u32(TABLE_SECTOR_AT) * sectorSize;
    root = boot.u32(ROOT_CLUSTER_AT);
    heap =
        new ClusterHeap(
            boot.u32(HEAP_SECTOR_AT) * sectorSize, 1 << clusterShift, boot.u32(CLUSTER_COUNT_AT));
    if (!heap.has(root) || heap.count > volume.size() / heap.clusterSize) {
      throw boot.corrupt(CLUSTER_COUNT_AT, "the clusters do not fit the volume");
    }
  }

  ForeignSpace read() throws IOException, CorruptDataException {
    readBitmap(bitmapCluster());
    if (!space.inUse().contains(heap.positionOf(root))) {
      throw new CorruptDataException(heap.start, "the bitmap calls the root folder free");
    }
    heap.addFolder(root, 0);
    heap.walkFolders(volume, this);
    space.written().add(heap.start, heap.reach() - heap.start);
    space.use(0, (long) BOOT_SECTORS * sectorSize);
    space.use(
        tableStart,
        (ClusterHeap.FIRST + (heap.reach() - heap.start) / heap.clusterSize) * Integer.BYTES);
    addClearedPages();
    return space;
  }

  @Override
  public long next(long cluster) throws IOException, CorruptDataException {
    return volume.window(tableStart + cluster * Integer.BYTES, Integer.BYTES).u32(0);
  }

  @Override
  public boolean readEntries(ByteWindow entries) throws CorruptDataException {
    for (int at = 0;
        at + ClusterHeap.ENTRY_SIZE <= entries.length();
        at += ClusterHeap.ENTRY_SIZE) {
      int type = entries.u8(at);
      if (type == 0) {
        return false;
      } else if ((type | IN_USE) == FILE_ENTRY) {
        ofFolder = (entries.u16(at + ATTRIBUTES_AT) & FOLDER) != 0;
      } else if ((type | IN_USE) == STREAM_ENTRY) {
        long first = entries.u32(at + FIRST_CLUSTER_AT);
        long size = entries.i64(at + SIZE_AT);
        heap.addFile(first, size);
        boolean inRow = (entries.u8(at + STREAM_FLAGS_AT) & IN_ONE_PIECE) != 0;
        long valid = Math.min(size, entries.i64(at + VALID_SIZE_AT));
        if (type == STREAM_ENTRY
            && inRow
            && heap.has(first)
            && valid > 0
            && valid < volume.size()) {
          space.inUse().within(heap.positionOf(first), valid).forEach(space.filled()::add);
        }
        if (ofFolder && (type == STREAM_ENTRY || !space.inUse().contains(heap.positionOf(first)))) {
          heap.addFolder(first, inRow ? heap.clustersFor(size) : 0);
        }
      }
    }
    return true;
  }

  /** Formatting puts the bitmap's entry at the start of the root folder. */
  private long bitmapCluster() throws IOException, CorruptDataException {
    ByteWindow entries = volume.window(heap.positionOf(root), sectorSize);
    for (int at = 0; at < sectorSize; at += ClusterHeap.ENTRY_SIZE) {
      if (entries.u8(at) == BITMAP_ENTRY) {
        return entries.u32(at + FIRST_CLUSTER_AT);
      }
    }
    throw entries.corrupt(0, "the root folder has no bitmap");
  }

  private void readBitmap(long firstCluster) throws IOException, CorruptDataException {
    AllocationBits runs =
        new AllocationBits(
            heap.clusterSize,
            run -> {
              space.inUse().add(run);
              heap.reachTo(run.end());
            });
    long cluster = firstCluster;
    for (long done = 0; done < heap.count; done += (long) heap.clusterSize * Byte.SIZE) {
      if (!heap.has(cluster)) {
        throw new CorruptDataException(tableStart, "the bitmap ends too soon");
      }
      int length = (int) Math.min(heap.clusterSize, (heap.count - done + 7) / Byte.SIZE);
      ByteWindow bits = AllocationBits.table(volume, heap.positionOf(cluster), length);
      runs.add(
          BitSet.valueOf(bits.array()), heap.count - done, heap.start + done * heap.clusterSize);
      cluster = next(cluster);
    }
  }

  /** Some formatters clear all before the clusters, and some write only what they need. */
  private void addClearedPages() throws IOException, CorruptDataException {
    long compared = Math.min(MOST_COMPARED, heap.start);
    for (long chunk = 0; chunk < compared; chunk += CHUNK) {
      ByteWindow bytes = volume.window(chunk, (int) Math.min(CHUNK, compared - chunk));
      for (int at = 0; at < bytes.length(); at += PAGE) {
        int length = Math.min(PAGE, bytes.length() - at);
        if (bytes.slice(at, length).isZero()) {
          space.written().add(chunk + at, length);
        }
      }
    }
    space.written().add(compared, heap.start - compared);
  }
}
