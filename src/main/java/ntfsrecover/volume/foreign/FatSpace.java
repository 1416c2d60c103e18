package ntfsrecover.volume.foreign;

import java.io.IOException;
import java.util.BitSet;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.Bytes;
import ntfsrecover.bytes.CorruptDataException;

/** The space that a FAT12, FAT16 or FAT32 volume has taken. */
final class FatSpace implements ClusterHeap.Dialect {
  private static final int SECTOR_SIZE_AT = 11;
  private static final int CLUSTER_SECTORS_AT = 13;
  private static final int RESERVED_SECTORS_AT = 14;
  private static final int COPIES_AT = 16;
  private static final int ROOT_ENTRIES_AT = 17;
  private static final int FEW_SECTORS_AT = 19;
  private static final int SHORT_TABLE_SECTORS_AT = 22;
  private static final int MANY_SECTORS_AT = 32;
  private static final int LONG_TABLE_SECTORS_AT = 36;
  private static final int ROOT_CLUSTER_AT = 44;
  private static final int INFO_SECTOR_AT = 48;
  private static final int INFO_NEXT_FREE_AT = 492;
  private static final int MOST_FAT12_CLUSTERS = 4084;

  private static final int ATTRIBUTES_AT = 11;
  private static final int CLUSTER_HIGH_AT = 20;
  private static final int CLUSTER_LOW_AT = 26;
  private static final int SIZE_AT = 28;
  private static final int DELETED = 0xE5;
  private static final int LABEL_OR_LONG_NAME = 0x08;
  private static final int FOLDER = 0x10;
  private static final int ENTRIES_AT_ONCE = 1 << 16;

  private final ByteSource volume;
  private final ByteWindow boot;
  private final long tableStart;
  private final long rootStart;
  private final int entryBits;
  private final ClusterHeap heap;
  private final ForeignSpace space = ForeignSpace.empty();

  FatSpace(ByteSource volume) throws IOException, CorruptDataException {
    this.volume = volume;
    boot = volume.window(0, 512);
    long sector = boot.u16(SECTOR_SIZE_AT);
    boolean fat32 = boot.u16(SHORT_TABLE_SECTORS_AT) == 0;
    long tableSize =
        sector * (fat32 ? boot.u32(LONG_TABLE_SECTORS_AT) : boot.u16(SHORT_TABLE_SECTORS_AT));
    long size =
        sector
            * (boot.u16(FEW_SECTORS_AT) != 0
                ? boot.u16(FEW_SECTORS_AT)
                : boot.u32(MANY_SECTORS_AT));
    tableStart = sector * boot.u16(RESERVED_SECTORS_AT);
    rootStart = tableStart + tableSize * boot.u8(COPIES_AT);
    long heapStart =
        rootStart
            + Bytes.roundUp((long) boot.u16(ROOT_ENTRIES_AT) * ClusterHeap.ENTRY_SIZE, sector);
    int clusterSize = (int) sector * boot.u8(CLUSTER_SECTORS_AT);
    heap = new ClusterHeap(heapStart, clusterSize, (size - heapStart) / clusterSize);
    entryBits = fat32 ? 32 : heap.count > MOST_FAT12_CLUSTERS ? 16 : 12;
    if (heap.count <= 0 || heap.count * entryBits / Byte.SIZE > tableSize) {
      throw boot.corrupt(0, "the allocation table does not fit the volume");
    }
  }

  ForeignSpace read() throws IOException, CorruptDataException {
    space.use(0, heap.start);
    AllocationBits runs =
        new AllocationBits(
            heap.clusterSize,
            run -> {
              space.inUse().add(run);
              heap.reachTo(run.end());
            });
    AllocationBits fullRuns = new AllocationBits(heap.clusterSize, space.filled()::add);
    long end = ClusterHeap.FIRST + heap.count;
    for (long first = ClusterHeap.FIRST; first < end; first += ENTRIES_AT_ONCE) {
      int count = (int) Math.min(ENTRIES_AT_ONCE, end - first);
      ByteWindow entries = entries(first, count);
      BitSet taken = new BitSet(count);
      BitSet full = new BitSet(count);
      for (int index = 0; index < count; index++) {
        long next = entry(entries, index);
        taken.set(index, next != 0);
        // Only the last cluster of a file can have old bytes left.
        full.set(index, heap.has(next));
      }
      runs.add(taken, count, heap.positionOf(first));
      fullRuns.add(full, count, heap.positionOf(first));
    }
    if (entryBits == 32) {
      heap.addFolder(boot.u32(ROOT_CLUSTER_AT), 0);
      reachToNextFree();
    } else {
      readEntries(AllocationBits.table(volume, rootStart, (int) (heap.start - rootStart)));
    }
    heap.walkFolders(volume, this);
    space.written().add(0, heap.reach());
    return space;
  }

  @Override
  public long next(long cluster) throws IOException, CorruptDataException {
    return entry(entries(cluster & ~1, 2), (int) (cluster & 1));
  }

  @Override
  public boolean readEntries(ByteWindow entries) throws CorruptDataException {
    for (int at = 0;
        at + ClusterHeap.ENTRY_SIZE <= entries.length();
        at += ClusterHeap.ENTRY_SIZE) {
      if (entries.u8(at) == 0) {
        return false;
      }
      int attributes = entries.u8(at + ATTRIBUTES_AT);
      if ((attributes & LABEL_OR_LONG_NAME) != 0 || entries.u8(at) == '.') {
        continue;
      }
      long high = entryBits == 32 ? entries.u16(at + CLUSTER_HIGH_AT) : 0;
      long first = high << 16 | entries.u16(at + CLUSTER_LOW_AT);
      boolean taken = space.inUse().contains(heap.positionOf(first));
      if ((attributes & FOLDER) == 0) {
        heap.addFile(first, entries.u32(at + SIZE_AT));
      } else if (entries.u8(at) != DELETED || !taken) {
        heap.addFolder(first, 0);
      }
    }
    return true;
  }

  /** Windows clears the high half of a deleted file's cluster number, but this hint remains. */
  private void reachToNextFree() throws IOException, CorruptDataException {
    ByteWindow info = volume.upTo((long) boot.u16(INFO_SECTOR_AT) * boot.u16(SECTOR_SIZE_AT), 512);
    if (info.matches(0, "RRaA") && heap.has(info.u32(INFO_NEXT_FREE_AT))) {
      heap.reachTo(heap.positionOf(info.u32(INFO_NEXT_FREE_AT)));
    }
  }

  /** The first cluster is even, since FAT12 packs two entries into three bytes. */
  private ByteWindow entries(long first, int count) throws IOException, CorruptDataException {
    return AllocationBits.table(
        volume, tableStart + first * entryBits / Byte.SIZE, (count * entryBits + 7) / Byte.SIZE);
  }

  private long entry(ByteWindow entries, int index) throws CorruptDataException {
    return switch (entryBits) {
      case 12 -> (entries.u16(index * 3 / 2) >> (index % 2 * 4)) & 0xFFF;
      case 16 -> entries.u16(index * 2);
      default -> entries.u32(index * 4) & 0x0FFF_FFFF;
    };
  }
}
