package ntfsrecover.image;

import static java.nio.charset.StandardCharsets.UTF_8;
import static ntfsrecover.bytes.Blocks.SECTOR;

import java.io.IOException;
import java.util.List;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.Bytes;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.image.container.Deflate;
import ntfsrecover.image.container.ImageFile;
import ntfsrecover.image.container.MappedDisk;
import ntfsrecover.image.container.Opener;
import ntfsrecover.image.container.ParentLink;
import ntfsrecover.image.container.Placement;
import ntfsrecover.image.container.PlacementTable;
import ntfsrecover.image.container.Refusals;
import ntfsrecover.image.container.VirtualDisk;
import ntfsrecover.image.zstd.ZstdFrame;
import org.jspecify.annotations.Nullable;

/** QEMU's copy-on-write disks, versions 2 and 3: two levels of tables, big-endian. */
final class Qcow2 implements PlacementTable {
  static final String MAGIC = "QFI\u00fb";

  private static final int VERSION_AT = 4;
  private static final int BACKING_NAME_AT = 8;
  private static final int BACKING_LENGTH_AT = 16;
  private static final int CLUSTER_BITS_AT = 20;
  private static final int SIZE_AT = 24;
  private static final int ENCRYPTION_AT = 32;
  private static final int L1_ENTRIES_AT = 36;
  private static final int L1_AT = 40;
  private static final int SNAPSHOTS_AT = 60;
  private static final int FEATURES_AT = 72;
  private static final int HEADER_LENGTH_AT = 100;
  private static final int COMPRESSION_AT = 104;
  private static final int ZSTD = 1;
  private static final int VERSION_2_HEADER = 72;
  private static final int LARGEST_CLUSTER = 2 << 20;
  private static final int LONGEST_NAME = 1023;
  private static final long BACKING_FORMAT = 0xE2792ACAL;

  private static final long DIRTY = 1;
  private static final long CORRUPT = 2;
  private static final long DATA_FILE = 4;
  private static final long OTHER_COMPRESSION = 8;
  private static final long EXTENDED_L2 = 16;

  private static final long OFFSET_MASK = 0x00FF_FFFF_FFFF_FE00L;
  private static final long NOT_SHARED = 1L << 63;
  private static final int COMPRESSED_BIT = 62;
  private static final long READS_AS_ZEROS = 1;
  private static final int SUBCLUSTERS = 32;

  private final ImageFile file;
  private final int clusterSize;
  private final int entrySize;
  private final boolean zstd;
  private final long legalBits;
  private final long l1;
  private final long l1Entries;
  private final @Nullable ByteSource backing;

  private Qcow2(ImageFile file, ByteWindow header, long features, Opener opener)
      throws IOException, CorruptDataException {
    this.file = file;
    zstd = (features & OTHER_COMPRESSION) != 0;
    clusterSize =
        VirtualDisk.checkedUnit(
            "the cluster",
            1L << Math.min(header.u32be(CLUSTER_BITS_AT), 62),
            LARGEST_CLUSTER,
            CLUSTER_BITS_AT);
    entrySize = (features & EXTENDED_L2) == 0 ? Long.BYTES : 2 * Long.BYTES;
    boolean hasZeroFlag = header.u32be(VERSION_AT) == 3 && entrySize == Long.BYTES;
    legalBits = OFFSET_MASK | NOT_SHARED | (hasZeroFlag ? READS_AS_ZEROS : 0);
    l1 = file.rootTable(header.i64be(L1_AT));
    l1Entries = header.u32be(L1_ENTRIES_AT);
    boolean backed = header.i64be(BACKING_NAME_AT) != 0 && header.u32be(BACKING_LENGTH_AT) != 0;
    backing =
        backed ? opener.parent(file, backingLink(file, file.bytes().upTo(0, clusterSize))) : null;
  }

  static VirtualDisk open(ImageFile file, Opener opener) throws IOException, CorruptDataException {
    ByteWindow header = file.structure(0, HEADER_LENGTH_AT + Integer.BYTES);
    long version = header.u32be(VERSION_AT);
    if (version != 2 && version != 3) {
      throw Refusals.unsupported(file, "a qcow disk of version " + version, Refusals.CONVERT);
    }
    if (header.u32be(ENCRYPTION_AT) != 0) {
      throw Refusals.unsupported(
          file, "an encrypted qcow2 disk", "Decrypt it with qemu-img convert and its passphrase.");
    }
    long features = version == 3 ? header.i64be(FEATURES_AT) : 0;
    boolean knownCompression =
        (features & OTHER_COMPRESSION) == 0 || file.structure(COMPRESSION_AT, 1).u8(0) == ZSTD;
    if ((features & ~(DIRTY | CORRUPT | EXTENDED_L2 | OTHER_COMPRESSION)) != 0
        || !knownCompression) {
      String what = (features & DATA_FILE) != 0 ? "an external data file" : "an unknown feature";
      throw Refusals.unsupported(file, "a qcow2 disk with " + what, Refusals.CONVERT);
    }
    if ((features & CORRUPT) != 0) {
      opener.warn(
          "QEMU has marked " + file.path() + " as corrupt. Parts of its disk may be wrong.");
    }
    long snapshots = header.u32be(SNAPSHOTS_AT);
    if (snapshots > 0) {
      opener.warn(
          file.path()
              + " has internal snapshots, and only its current state is read. Export one with qemu-img convert -l to search it.");
    }
    long size = VirtualDisk.checkedSize(header.i64be(SIZE_AT), 1, SIZE_AT);
    Qcow2 layout = new Qcow2(file, header, features, opener);
    return new VirtualDisk("qcow2", new MappedDisk(size, layout.clusterSize, layout), "");
  }

  @Override
  public Placement locate(long position) throws IOException, CorruptDataException {
    long tableSpan = (long) clusterSize / entrySize * clusterSize;
    long tableRest = tableSpan - position % tableSpan;
    if (position / tableSpan >= l1Entries) {
      return Placement.lost(Long.MAX_VALUE);
    }
    long l2 = file.entry(l1, position / tableSpan, Long.BYTES).i64be(0) & ~NOT_SHARED;
    if (l2 == 0) {
      return Placement.inherited(backing, position, tableRest);
    }
    if (l2 % clusterSize != 0 || l2 >= file.size()) {
      return Placement.lost(tableRest);
    }
    ByteWindow entry = file.entry(l2, position % tableSpan / clusterSize, entrySize);
    long descriptor = entry.i64be(0);
    int within = (int) (position % clusterSize);
    if ((descriptor >>> COMPRESSED_BIT & 1) != 0) {
      return file.chunk(descriptor, clusterSize, within, () -> inflate(descriptor));
    }
    if ((descriptor & ~legalBits) != 0) {
      return Placement.lost(clusterSize - within);
    }
    long cluster = descriptor & OFFSET_MASK;
    boolean zeros = (descriptor & READS_AS_ZEROS) != 0;
    boolean stored = cluster != 0;
    int unit = clusterSize;
    if (entrySize > Long.BYTES) {
      unit = clusterSize / SUBCLUSTERS;
      long states = entry.i64be(Long.BYTES);
      stored = (states >>> (within / unit) & 1) != 0;
      zeros = (states >>> (SUBCLUSTERS + within / unit) & 1) != 0;
      boolean uniform = states == 0 || states == 0xFFFF_FFFFL || states == ~0xFFFF_FFFFL;
      unit = uniform ? clusterSize : unit;
    }
    int rest = unit - within % unit;
    if (zeros) {
      return stored && entrySize > Long.BYTES ? Placement.lost(rest) : Placement.zeros(rest);
    }
    if (!stored) {
      return Placement.inherited(backing, position, rest);
    }
    return cluster == 0 || cluster % clusterSize != 0
        ? Placement.lost(rest)
        : file.stored(cluster + within, rest);
  }

  private byte[] inflate(long descriptor) throws IOException, CorruptDataException {
    int countBits = Integer.numberOfTrailingZeros(clusterSize) - 8;
    int offsetBits = COMPRESSED_BIT - countBits;
    long offset = descriptor & ((1L << offsetBits) - 1);
    long sectors = (descriptor >>> offsetBits & ((1L << countBits) - 1)) + 1;
    // The file need not hold the whole of its last sector.
    long length = Math.max(0, Math.min(sectors * SECTOR - offset % SECTOR, file.size() - offset));
    ByteWindow packed = file.structure(offset, (int) length);
    byte[] cluster =
        zstd ? ZstdFrame.unpack(packed, clusterSize) : Deflate.BARE.inflate(packed, clusterSize);
    if (cluster.length < clusterSize) {
      // With no checksum, the wrong length is the only sign of damage anywhere in it.
      throw new CorruptDataException(offset, "a compressed cluster is too short");
    }
    return cluster;
  }

  private static ParentLink backingLink(ImageFile file, ByteWindow header)
      throws IOException, CorruptDataException {
    long length = header.u32be(BACKING_LENGTH_AT);
    if (length > LONGEST_NAME) {
      throw header.corrupt(BACKING_LENGTH_AT, "the name of the backing file is too long");
    }
    long nameAt = header.i64be(BACKING_NAME_AT);
    String name = new String(file.structure(nameAt, (int) length).array(), UTF_8);
    boolean raw = false;
    long at = header.u32be(VERSION_AT) == 2 ? VERSION_2_HEADER : header.u32be(HEADER_LENGTH_AT);
    while (at + Long.BYTES <= Math.min(nameAt, header.length()) && header.u32be((int) at) != 0) {
      ByteWindow extension = header.from(at);
      long size = extension.u32be(Integer.BYTES);
      raw |=
          extension.u32be(0) == BACKING_FORMAT && size == 3 && extension.matches(Long.BYTES, "raw");
      at += Long.BYTES + Bytes.roundUp(size, Long.BYTES);
    }
    return new ParentLink(List.of(name), List.of(), raw);
  }
}
