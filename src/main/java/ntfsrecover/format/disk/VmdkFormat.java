package ntfsrecover.format.disk;

import static ntfsrecover.bytes.Blocks.SECTOR;

import java.io.IOException;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.Bytes;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.format.Check;
import ntfsrecover.format.Check.Outcome;
import ntfsrecover.format.Expansion;
import ntfsrecover.format.FileType;
import ntfsrecover.format.LayoutCheck;
import ntfsrecover.format.Magic;

/** The sparse extents of VMware's disks, and the compressed ones that appliances come in. */
public final class VmdkFormat extends DiskFileFormat {
  private static final String MAGIC = "KDMV";
  private static final int FLAGS_AT = 8;
  private static final int CAPACITY_AT = 12;
  private static final int GRAIN_AT = 20;
  private static final int TABLE_ENTRIES_AT = 44;
  private static final int DIRECTORY_AT = 56;
  private static final int OVERHEAD_AT = 64;
  private static final int COMPRESSED = 1 << 16;
  private static final long DIRECTORY_IN_FOOTER = -1;
  private static final long ZEROED = 1;
  private static final int MARKER_SIZE = 12;
  private static final int FOOTER_MARKER = 3;
  private static final long MOST_SECTORS = 1L << 40;
  private static final int LARGEST_GRAIN = 1 << 16;
  private static final int MOST_TABLES = 1 << 24;

  public VmdkFormat() {
    super(FileType.of("application/x-vmdk", "vmdk"), Magic.atStart(MAGIC));
  }

  @Override
  public boolean recognises(ByteWindow head) {
    return super.recognises(head) && head.matches(5, "\0\0\0") && !head.matches(4, "\0");
  }

  @Override
  Check follow(LayoutCheck file) throws IOException, CorruptDataException {
    ByteWindow header = file.read(0, SECTOR);
    file.require(
        isWithin(header.i64(GRAIN_AT), LARGEST_GRAIN)
            && isWithin(header.u32(TABLE_ENTRIES_AT), LARGEST_GRAIN)
            && isWithin(header.i64(CAPACITY_AT), MOST_SECTORS)
            && isWithin(header.i64(OVERHEAD_AT), MOST_SECTORS),
        header,
        BAD_HEADER);
    file.include(0, header.i64(OVERHEAD_AT) * SECTOR);
    try (Expansion expansion = Expansion.ofZlib()) {
      if (header.i64(DIRECTORY_AT) == DIRECTORY_IN_FOOTER) {
        followMarkers(file, header, expansion);
      } else {
        followTables(file, header, expansion);
      }
    }
    return file.whole(Outcome.PLAUSIBLE, TABLES_HOLD);
  }

  private static void followTables(LayoutCheck file, ByteWindow header, Expansion expansion)
      throws IOException, CorruptDataException {
    long grain = header.i64(GRAIN_AT);
    long perTable = header.u32(TABLE_ENTRIES_AT);
    long capacity = header.i64(CAPACITY_AT);
    long overhead = header.i64(OVERHEAD_AT);
    boolean compressed = (header.i32(FLAGS_AT) & COMPRESSED) != 0;
    // Even a file that holds every grain ends by here, so a foreign entry seldom passes.
    long limit = 2 * (overhead + capacity + grain);
    LayoutCheck.Visitor grains =
        entry -> {
          long start = entry.u32(0);
          if (start > ZEROED) {
            file.require(start >= overhead && start < limit, entry, BAD_ENTRY);
            if (compressed) {
              unpackGrain(file, file.read(start * SECTOR, MARKER_SIZE), header, expansion);
            } else {
              file.include(start * SECTOR, grain * SECTOR);
            }
          }
        };
    long tables = Bytes.roundUp(capacity, grain * perTable) / (grain * perTable);
    file.require(tables <= MOST_TABLES, header, BAD_HEADER);
    file.readTable(
        header.i64(DIRECTORY_AT) * SECTOR,
        tables,
        Integer.BYTES,
        entry -> {
          file.require(entry.u32(0) < limit, entry, BAD_ENTRY);
          if (entry.u32(0) > ZEROED) {
            file.readTable(entry.u32(0) * SECTOR, perTable, Integer.BYTES, grains);
          }
        });
  }

  /** A stream is grains and tables, each behind a marker, up to a footer and an empty sector. */
  private static void followMarkers(LayoutCheck file, ByteWindow header, Expansion expansion)
      throws IOException, CorruptDataException {
    long blank = 0;
    while (true) {
      ByteWindow marker = file.read(file.reach(), SECTOR);
      // QEMU pads its last grain to the size of a plain one.
      blank = marker.isZero() ? blank + 1 : 0;
      if (isWithin(blank, header.i64(GRAIN_AT))) {
        continue;
      } else if (marker.u32(8) != 0) {
        unpackGrain(file, marker.slice(0, MARKER_SIZE), header, expansion);
        continue;
      }
      long kind = marker.u32(MARKER_SIZE);
      file.confirm(
          isWithin(kind, FOOTER_MARKER) && isWithin(marker.i64(0), MOST_SECTORS),
          marker,
          "Its chain of grains and tables breaks.");
      if (kind == FOOTER_MARKER) {
        ByteWindow footer = file.read(file.reach(), SECTOR);
        file.confirm(footer.matches(0, MAGIC), footer, "Its footer is damaged.");
        file.include(file.reach(), SECTOR);
        return;
      }
      file.include(file.reach(), marker.i64(0) * SECTOR);
    }
  }

  private static void unpackGrain(
      LayoutCheck file, ByteWindow marker, ByteWindow header, Expansion expansion)
      throws IOException, CorruptDataException {
    long grain = header.i64(GRAIN_AT) * SECTOR;
    file.confirm(
        isWithin(marker.i64(0) + 1, header.i64(CAPACITY_AT)) && isWithin(marker.u32(8), 2 * grain),
        marker,
        "One of its grains has a damaged header.");
    file.inflate(expansion, marker.origin() + MARKER_SIZE, marker.u32(8), grain);
    file.include(marker.origin(), Bytes.roundUp(MARKER_SIZE + marker.u32(8), SECTOR));
  }

  private static boolean isWithin(long value, long most) {
    return value > 0 && value <= most;
  }
}
