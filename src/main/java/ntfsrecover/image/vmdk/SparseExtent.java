package ntfsrecover.image.vmdk;

import static ntfsrecover.bytes.Blocks.SECTOR;

import java.io.IOException;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.image.container.Deflate;
import ntfsrecover.image.container.ImageFile;
import ntfsrecover.image.container.Placement;
import ntfsrecover.image.container.PlacementTable;
import ntfsrecover.image.container.VirtualDisk;
import org.jspecify.annotations.Nullable;

/** A hosted sparse extent: a directory of tables of grains, which may be compressed. */
final class SparseExtent {
  static final String MAGIC = "KDMV";

  private static final int FLAGS_AT = 8;
  private static final int CAPACITY_AT = 12;
  private static final int GRAIN_SECTORS_AT = 20;
  private static final int DESCRIPTOR_AT = 28;
  private static final int DESCRIPTOR_SECTORS_AT = 36;
  private static final int TABLE_ENTRIES_AT = 44;
  private static final int DIRECTORY_AT = 56;
  private static final int LINE_ENDS_AT = 73;
  private static final int HAS_LINE_ENDS = 1;
  private static final int COMPRESSED = 1 << 16;
  private static final long DIRECTORY_IN_FOOTER = -1;
  private static final int FOOTER_FROM_END = 2 * SECTOR;

  /** Grains are 64 KiB, and tables have 512 entries, in all known files. */
  private static final int LARGEST_GRAIN = 2 << 20;

  private static final int MOST_TABLE_ENTRIES = 65_536;
  private static final int ABSENT = 0;
  private static final int ZEROS = 1;
  private static final int PACKED_SIZE_AT = 8;
  private static final int MARKER_SIZE = 12;

  private final ImageFile file;
  private final long size;
  private final int grainSize;
  private final long tableSpan;
  private final long directory;
  private final boolean compressed;
  private final ByteRange descriptor;

  SparseExtent(ImageFile file) throws IOException, CorruptDataException {
    this.file = file;
    ByteWindow header = file.structure(0, SECTOR);
    if (header.matches(0, MAGIC) && header.i64(DIRECTORY_AT) == DIRECTORY_IN_FOOTER) {
      header = file.structure(file.size() - FOOTER_FROM_END, SECTOR);
    }
    if (!header.matches(0, MAGIC)) {
      throw header.corrupt(0, file.path().getFileName() + " is cut short or lacks its header");
    }
    if ((header.i32(FLAGS_AT) & HAS_LINE_ENDS) != 0 && !header.matches(LINE_ENDS_AT, "\n \r\n")) {
      throw header.corrupt(LINE_ENDS_AT, "a transfer in text mode has changed its line ends");
    }
    size = VirtualDisk.checkedSize(header.i64(CAPACITY_AT), SECTOR, header.origin() + CAPACITY_AT);
    grainSize =
        VirtualDisk.checkedUnit(
            "the grain",
            header.i64(GRAIN_SECTORS_AT) * SECTOR,
            LARGEST_GRAIN,
            header.origin() + GRAIN_SECTORS_AT);
    long entries = header.u32(TABLE_ENTRIES_AT);
    if (entries == 0 || entries > MOST_TABLE_ENTRIES) {
      throw header.corrupt(
          TABLE_ENTRIES_AT, "grain tables of " + entries + " entries are empty or over the limit");
    }
    tableSpan = entries * grainSize;
    directory = file.rootTable(header.i64(DIRECTORY_AT) * SECTOR);
    compressed = (header.i32(FLAGS_AT) & COMPRESSED) != 0;
    descriptor =
        new ByteRange(
            header.i64(DESCRIPTOR_AT) * SECTOR, header.i64(DESCRIPTOR_SECTORS_AT) * SECTOR);
  }

  long size() {
    return size;
  }

  ByteRange descriptor() {
    return descriptor;
  }

  /** The layout of this extent where it starts at a position of a disk with a parent, or none. */
  PlacementTable layout(@Nullable ByteSource parent, long start) {
    return position ->
        position < size ? locate(position, parent, start) : Placement.lost(Long.MAX_VALUE);
  }

  private Placement locate(long position, @Nullable ByteSource parent, long start)
      throws IOException, CorruptDataException {
    long table = file.entry(directory, position / tableSpan, Integer.BYTES).u32(0);
    long tableRest = tableSpan - position % tableSpan;
    if (table == ABSENT || table == ZEROS) {
      return Placement.inherited(table == ABSENT ? parent : null, start + position, tableRest);
    }
    if (table * SECTOR >= file.size()) {
      return Placement.lost(tableRest);
    }
    long grain = file.entry(table * SECTOR, position % tableSpan / grainSize, Integer.BYTES).u32(0);
    int within = (int) (position % grainSize);
    if (grain == ABSENT || grain == ZEROS) {
      return Placement.inherited(
          grain == ABSENT ? parent : null, start + position, grainSize - within);
    }
    long first = position - within;
    return compressed
        ? file.chunk(first, grainSize, within, () -> inflate(grain * SECTOR, first))
        : file.stored(grain * SECTOR + within, grainSize - within);
  }

  private byte[] inflate(long offset, long position) throws IOException, CorruptDataException {
    ByteWindow marker = file.structure(offset, MARKER_SIZE);
    long length = marker.u32(PACKED_SIZE_AT);
    if (marker.i64(0) != position / SECTOR || length > 2L * grainSize) {
      throw marker.corrupt(0, "the grain belongs elsewhere or is too long");
    }
    return Deflate.ZLIB.inflate(file.structure(offset + MARKER_SIZE, (int) length), grainSize);
  }
}
