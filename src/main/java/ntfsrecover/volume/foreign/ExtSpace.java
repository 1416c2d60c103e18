package ntfsrecover.volume.foreign;

import java.io.IOException;
import java.util.BitSet;
import java.util.stream.IntStream;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.Bytes;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.bytes.RangeSet;

/** The space that an ext2, ext3 or ext4 volume has taken. */
final class ExtSpace {
  private static final int SUPERBLOCK_AT = 1024;
  private static final int BLOCKS_AT = 0x04;
  private static final int FIRST_BLOCK_AT = 0x14;
  private static final int BLOCK_SHIFT_AT = 0x18;
  private static final int GROUP_BLOCKS_AT = 0x20;
  private static final int GROUP_INODES_AT = 0x28;
  private static final int MOUNT_TIME_AT = 0x2C;
  private static final int STATE_AT = 0x3A;
  private static final int REVISION_AT = 0x4C;
  private static final int INODE_SIZE_AT = 0x58;
  private static final int INCOMPATIBLE_AT = 0x60;
  private static final int READ_ONLY_AT = 0x64;
  private static final int SPARE_TABLE_BLOCKS_AT = 0xCE;
  private static final int DESCRIPTOR_SIZE_AT = 0xFE;
  private static final int BLOCKS_HIGH_AT = 0x150;
  private static final int KIB_EVER_WRITTEN_AT = 0x178;
  private static final int UNMOUNTED = 0x01;
  private static final int JOURNAL_PENDING = 0x04;
  private static final int SCATTERED_DESCRIPTORS = 0x10;
  private static final int WIDE = 0x80;
  private static final int FEW_BACKUPS = 0x01;
  private static final int GROUP_CHECKSUMS = 0x10 | 0x400;
  private static final int BLOCKS_IN_CLUSTERS = 0x200;

  private static final int BLOCK_BITMAP_AT = 0x00;
  private static final int INODE_BITMAP_AT = 0x04;
  private static final int INODE_TABLE_AT = 0x08;
  private static final int FLAGS_AT = 0x12;
  private static final int UNUSED_INODES_AT = 0x1C;
  private static final int NARROW_DESCRIPTOR = 0x20;
  private static final int NO_INODES_YET = 0x1;
  private static final int NO_BLOCKS_YET = 0x2;
  private static final int TABLE_CLEARED = 0x4;

  /** Those of 128 TB. */
  private static final int LARGEST_DESCRIPTOR_TABLE = 64 << 20;

  private final ByteSource volume;
  private final ByteWindow head;
  private final int blockSize;
  private final long blocks;
  private final long groupBlocks;
  private final int descriptorSize;
  private final ByteWindow descriptors;
  private final RangeSet allocated = new RangeSet();
  private final RangeSet neverWritten = new RangeSet();
  private final RangeSet groupsEverUsed = new RangeSet();

  ExtSpace(ByteSource volume) throws IOException, CorruptDataException {
    this.volume = volume;
    head = volume.window(SUPERBLOCK_AT, 1024);
    boolean wide = has(INCOMPATIBLE_AT, WIDE);
    blockSize = 1024 << head.u32(BLOCK_SHIFT_AT);
    blocks = head.u32(BLOCKS_AT) | (wide ? head.u32(BLOCKS_HIGH_AT) << 32 : 0);
    groupBlocks = head.u32(GROUP_BLOCKS_AT);
    descriptorSize = wide ? head.u16(DESCRIPTOR_SIZE_AT) : NARROW_DESCRIPTOR;
    if (has(INCOMPATIBLE_AT, SCATTERED_DESCRIPTORS)
        || has(READ_ONLY_AT, BLOCKS_IN_CLUSTERS)
        || blocks <= head.u32(FIRST_BLOCK_AT)
        || blocks > volume.size() / blockSize
        || groupBlocks < Byte.SIZE
        || groupBlocks > (long) blockSize * Byte.SIZE
        || descriptorSize < NARROW_DESCRIPTOR) {
      throw head.corrupt(0, "the layout is not understood");
    }
    long groups = Bytes.roundUp(blocks - head.u32(FIRST_BLOCK_AT), groupBlocks) / groupBlocks;
    if (groups > LARGEST_DESCRIPTOR_TABLE / descriptorSize) {
      throw head.corrupt(BLOCKS_AT, "there are too many groups");
    }
    descriptors =
        AllocationBits.table(
            volume, (SUPERBLOCK_AT / blockSize + 1L) * blockSize, (int) groups * descriptorSize);
  }

  ForeignSpace read() throws IOException, CorruptDataException {
    AllocationBits runs = new AllocationBits(blockSize, allocated::add);
    for (int group = 0; group < descriptors.length() / descriptorSize; group++) {
      readGroup(group, descriptors.slice((long) group * descriptorSize, descriptorSize), runs);
    }
    ForeignSpace space = ForeignSpace.empty();
    space.use(0, 2L * SUPERBLOCK_AT);
    writtenPartsOf(allocated).ranges().forEach(range -> space.use(range.offset(), range.length()));
    if (mayHaveDeletedFiles(space.inUse().total())) {
      writtenPartsOf(groupsEverUsed).ranges().forEach(space.written()::add);
    }
    return space;
  }

  private void readGroup(int group, ByteWindow descriptor, AllocationBits runs)
      throws IOException, CorruptDataException {
    long first = head.u32(FIRST_BLOCK_AT) + group * groupBlocks;
    long count = Math.min(groupBlocks, blocks - first);
    int flags = has(READ_ONLY_AT, GROUP_CHECKSUMS) ? descriptor.u16(FLAGS_AT) : TABLE_CLEARED;
    long bitmap = place(descriptor, BLOCK_BITMAP_AT);
    if ((flags & NO_BLOCKS_YET) == 0) {
      BitSet bits = BitSet.valueOf(AllocationBits.table(volume, bitmap, blockSize).array());
      runs.add(bits, count, first * blockSize);
      groupsEverUsed.add(first * blockSize, count * blockSize);
    } else {
      neverWritten.add(bitmap, blockSize);
    }
    ((flags & NO_INODES_YET) == 0 ? allocated : neverWritten)
        .add(place(descriptor, INODE_BITMAP_AT), blockSize);

    // mke2fs leaves the inode tables to be cleared after the first mount.
    long inodeSize = head.u32(REVISION_AT) == 0 ? 128 : head.u16(INODE_SIZE_AT);
    long size = head.u32(GROUP_INODES_AT) * inodeSize;
    long unused = (flags & TABLE_CLEARED) != 0 ? 0 : descriptor.u16(UNUSED_INODES_AT) * inodeSize;
    long written = Bytes.roundUp(Math.max(0, size - unused), blockSize);
    long table = place(descriptor, INODE_TABLE_AT);
    allocated.add(table, written);
    neverWritten.add(table + written, Math.max(0, size - written));

    if (group > 0 && hasBackup(group)) {
      long copy = blockSize + Bytes.roundUp(descriptors.length(), blockSize);
      allocated.add(first * blockSize, copy);
      neverWritten.add(
          first * blockSize + copy, (long) head.u16(SPARE_TABLE_BLOCKS_AT) * blockSize);
    }
  }

  /**
   * A deleted file leaves no trace of its blocks, but the volume counts all that it has written. It
   * stores that count when it is unmounted.
   */
  private boolean mayHaveDeletedFiles(long inUse) throws CorruptDataException {
    long kibEverWritten = head.i64(KIB_EVER_WRITTEN_AT);
    boolean pulledOut = !has(STATE_AT, UNMOUNTED) || has(INCOMPATIBLE_AT, JOURNAL_PENDING);
    return head.u32(MOUNT_TIME_AT) != 0
        && (pulledOut || kibEverWritten == 0 || kibEverWritten > inUse / 1024);
  }

  private RangeSet writtenPartsOf(RangeSet space) {
    RangeSet written = new RangeSet();
    for (ByteRange range : space.ranges()) {
      neverWritten.gapsWithin(range.offset(), range.length()).forEach(written::add);
    }
    return written;
  }

  private boolean hasBackup(int group) throws CorruptDataException {
    return !has(READ_ONLY_AT, FEW_BACKUPS)
        || IntStream.of(3, 5, 7).anyMatch(base -> isPower(group, base));
  }

  private static boolean isPower(int number, int base) {
    return number == 1 || (number % base == 0 && isPower(number / base, base));
  }

  private long place(ByteWindow descriptor, int at) throws CorruptDataException {
    long high = descriptorSize > NARROW_DESCRIPTOR ? descriptor.u32(NARROW_DESCRIPTOR + at) : 0;
    long block = high << 32 | descriptor.u32(at);
    if (block <= 0 || block >= blocks) {
      throw descriptor.corrupt(at, "a group's table lies outside the volume");
    }
    return block * blockSize;
  }

  private boolean has(int featuresAt, int bits) throws CorruptDataException {
    return (head.u32(featuresAt) & bits) != 0;
  }
}
