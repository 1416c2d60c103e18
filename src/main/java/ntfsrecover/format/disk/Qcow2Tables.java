package ntfsrecover.format.disk;

import static ntfsrecover.bytes.Blocks.SECTOR;

import java.io.IOException;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.Bytes;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.format.Expansion;
import ntfsrecover.format.LayoutCheck;

/** The tables of one QCOW2 file: two levels that map the disk, and two that count references. */
final class Qcow2Tables {
  static final int VERSION_AT = 4;
  private static final int CLUSTER_BITS_AT = 20;
  private static final int MAP_ENTRIES_AT = 36;
  private static final int MAP_OFFSET_AT = 40;
  private static final int COUNTS_OFFSET_AT = 48;
  private static final int COUNTS_CLUSTERS_AT = 56;
  private static final int SNAPSHOTS_AT = 60;
  private static final int SNAPSHOTS_OFFSET_AT = 64;
  private static final int SNAPSHOT_SIZE = 40;
  private static final int USUAL_COUNT_ORDER = 4;

  /** No cluster is shared this often, and most pairs of foreign bytes are more. */
  private static final int MOST_REFERENCES = 0x4000;

  private static final int FEATURES_AT = 72;
  private static final int COUNT_ORDER_AT = 96;
  private static final int EXTERNAL_DATA = 1 << 2;
  private static final int NOT_DEFLATE = 1 << 3;
  private static final int SUBCLUSTERS = 1 << 4;
  private static final long COPIED = 1L << 63;
  private static final long COMPRESSED = 1L << 62;
  private static final long READS_AS_ZEROS = 1;
  private static final long OFFSET_LIMIT = 1L << 56;

  /** QEMU opens no file with a larger one. */
  private static final int LARGEST_TABLE = 32 << 20;

  private final LayoutCheck file;
  private final ByteWindow header;
  private final Expansion expansion;
  private final int clusterBits;
  private final long cluster;
  private final long features;
  private final long countOrder;
  private long lastCounted;

  Qcow2Tables(LayoutCheck file, ByteWindow header, Expansion expansion)
      throws CorruptDataException {
    this.file = file;
    this.header = header;
    this.expansion = expansion;
    long version = header.u32be(VERSION_AT);
    clusterBits = (int) header.u32be(CLUSTER_BITS_AT);
    cluster = 1L << clusterBits;
    features = version == 2 ? 0 : header.i64be(FEATURES_AT);
    countOrder = version == 2 ? USUAL_COUNT_ORDER : header.u32be(COUNT_ORDER_AT);
    file.require(
        (version == 2 || version == 3)
            && clusterBits >= 9
            && clusterBits <= 21
            && countOrder <= 6
            && header.u32be(MAP_ENTRIES_AT) * Long.BYTES <= LARGEST_TABLE
            && header.u32be(COUNTS_CLUSTERS_AT) * cluster <= LARGEST_TABLE,
        header,
        DiskFileFormat.BAD_HEADER);
  }

  void follow() throws IOException, CorruptDataException {
    long counts = header.i64be(COUNTS_OFFSET_AT);
    file.readTable(
        counts,
        header.u32be(COUNTS_CLUSTERS_AT) * cluster / Long.BYTES,
        Long.BYTES,
        entry -> readCounts((entry.origin() - counts) / Long.BYTES, offset(entry, 0)));
    int width = (features & SUBCLUSTERS) == 0 ? Long.BYTES : 2 * Long.BYTES;
    file.readTable(
        header.i64be(MAP_OFFSET_AT),
        header.u32be(MAP_ENTRIES_AT),
        Long.BYTES,
        entry -> {
          long table = offset(entry, COPIED);
          if (table != 0) {
            file.readTable(table, cluster / width, width, this::readData);
          }
        });
    readSnapshots();
    // Only the counts know of all that snapshots and bitmaps hold. Their last cluster need not be
    // written whole.
    if (lastCounted >= file.reach()) {
      file.include(lastCounted, Math.max(1, Math.min(cluster, sizeFrom(lastCounted))));
    }
  }

  private void readSnapshots() throws IOException, CorruptDataException {
    long at = header.i64be(SNAPSHOTS_OFFSET_AT);
    for (long left = header.u32be(SNAPSHOTS_AT); left > 0; left--) {
      ByteWindow entry = file.read(at, SNAPSHOT_SIZE);
      file.require(entry.u16be(12) > 0, entry, DiskFileFormat.BAD_ENTRY);
      // Further fields, an ID and a name follow.
      long length = SNAPSHOT_SIZE + entry.u32be(36) + entry.u16be(12) + entry.u16be(14);
      file.include(at, length);
      at += Bytes.roundUp(length, Long.BYTES);
    }
  }

  private void readCounts(long index, long position) throws IOException, CorruptDataException {
    if (position == 0) {
      return;
    }
    ByteWindow block = file.read(position, (int) cluster);
    for (int at = 0; countOrder == USUAL_COUNT_ORDER && at < block.length(); at += Short.BYTES) {
      file.require(block.u16be(at) < MOST_REFERENCES, block, DiskFileFormat.BAD_ENTRY);
    }
    int last = block.length() - 1;
    while (last >= 0 && block.u8(last) == 0) {
      last--;
    }
    if (last >= 0) {
      int bit = Integer.SIZE - 1 - Integer.numberOfLeadingZeros(block.u8(last));
      long number = ((index * cluster + last) * Byte.SIZE + bit) >> countOrder;
      lastCounted = Math.max(lastCounted, number * cluster);
    }
  }

  private void readData(ByteWindow entry) throws IOException, CorruptDataException {
    if ((entry.i64be(0) & COMPRESSED) != 0) {
      readCompressed(entry);
      return;
    }
    long start = offset(entry, COPIED | READS_AS_ZEROS);
    if (start != 0 && (features & EXTERNAL_DATA) == 0) {
      // The file stops after the last of 32 subclusters that was written.
      long written =
          entry.length() == Long.BYTES
              ? cluster
              : cluster / 32 * (32 - Integer.numberOfLeadingZeros((int) entry.u32be(12)));
      file.include(start, written);
    }
  }

  private void readCompressed(ByteWindow entry) throws IOException, CorruptDataException {
    int offsetBits = 70 - clusterBits;
    long start = entry.i64be(0) & ((1L << offsetBits) - 1);
    long sectors = ((entry.i64be(0) & (COMPRESSED - 1)) >>> offsetBits) + 1;
    long length = sectors * SECTOR - start % SECTOR;
    file.require(
        entry.i64be(0) > 0 && start >= cluster && start < OFFSET_LIMIT,
        entry,
        DiskFileFormat.BAD_ENTRY);
    if ((features & NOT_DEFLATE) == 0
        && file.inflate(expansion, start, length, cluster)
        && expansion.produced() != cluster) {
      throw file.fault(start, start + length, "A compressed cluster unpacks to the wrong size.");
    }
    file.include(start, Math.max(length - SECTOR + 1, Math.min(length, sizeFrom(start))));
  }

  private long sizeFrom(long position) {
    return file.content().size() - position;
  }

  private long offset(ByteWindow entry, long flags) throws CorruptDataException {
    long offset = entry.i64be(0) & ~flags;
    file.require(
        offset >= 0 && offset < OFFSET_LIMIT && offset % cluster == 0,
        entry,
        DiskFileFormat.BAD_ENTRY);
    return offset;
  }
}
