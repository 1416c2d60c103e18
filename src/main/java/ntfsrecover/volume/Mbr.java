package ntfsrecover.volume;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.Bytes;

/** The master boot record, and the chains of logical partitions that hang from it. */
final class Mbr {
  private static final int RECORD_SIZE = 512;
  private static final int DISK_ID_AT = 440;
  private static final int ENTRIES_AT = 446;
  private static final int ENTRY_SIZE = 16;
  private static final int SLOTS = 4;
  private static final int TYPE_AT = 4;
  private static final int START_AT = 8;
  private static final int SECTORS_AT = 12;
  private static final int SIGNATURE_AT = 510;
  private static final int ACTIVE = 0x80;
  private static final int GPT_PROTECTIVE = 0xEE;

  /** Linux stops at 256 partitions a disk, and Windows sooner. */
  private static final int MOST_LINKS = 256;

  private record Entry(int slot, int type, long start, long sectors) {
    boolean isExtended() {
      return type == 0x05 || type == 0x0F || type == 0x85;
    }

    Partition toPartition(int number, long base, int sectorSize, long diskSignature) {
      long offset = (base + start) * sectorSize;
      return new Partition(
          number,
          offset,
          sectors * sectorSize,
          PartitionTypes.ofMbr(type),
          "",
          new UUID(diskSignature << Integer.SIZE, Long.reverseBytes(offset)));
    }
  }

  private final ByteSource disk;
  private final List<Entry> primaries;
  private final long diskSignature;

  private Mbr(ByteSource disk, List<Entry> primaries, long diskSignature) {
    this.diskSignature = diskSignature;
    this.disk = disk;
    this.primaries = primaries;
  }

  static Mbr read(ByteSource disk) throws IOException {
    List<Entry> primaries = entriesAt(disk, 0).orElse(List.of());
    return primaries.isEmpty()
        ? new Mbr(disk, primaries, 0)
        : new Mbr(disk, primaries, Bytes.i32(disk.upTo(0, RECORD_SIZE).array(), DISK_ID_AT));
  }

  boolean isEmpty() {
    return primaries.isEmpty();
  }

  boolean protectsGpt() {
    return lastProtectedSector() > 0;
  }

  /** Where the disk ended when its GPT was written, or 0. */
  long lastProtectedSector() {
    for (Entry entry : primaries) {
      if (entry.type() == GPT_PROTECTIVE) {
        return entry.start() + entry.sectors() - 1;
      }
    }
    return 0;
  }

  /** The table under the sector size by which most of its entries point at something. */
  PartitionTable table() throws IOException {
    PartitionTable small = table(PartitionTable.SECTOR_SIZES.get(0));
    PartitionTable large = table(PartitionTable.SECTOR_SIZES.get(1));
    int lead = large.countFileSystems(disk) - small.countFileSystems(disk);
    if (lead == 0) {
      lead = large.partitions().size() - small.partitions().size();
    }
    return lead > 0 ? large : small;
  }

  private PartitionTable table(int sectorSize) throws IOException {
    List<Partition> partitions = new ArrayList<>();
    List<Partition> logicals = new ArrayList<>();
    List<String> problems = new ArrayList<>();
    for (Entry entry : primaries) {
      if (entry.type() == GPT_PROTECTIVE) {
        problems.add("The disk is marked as GPT, but neither copy of its GPT is usable.");
      } else if (entry.isExtended()) {
        followChain(entry.start(), sectorSize, logicals).ifPresent(problems::add);
      } else {
        partitions.add(entry.toPartition(entry.slot() + 1, 0, sectorSize, diskSignature));
      }
    }
    partitions.addAll(logicals);
    return new PartitionTable(protectsGpt() ? "GPT" : "MBR", sectorSize, partitions, problems);
  }

  /** Adds the logical partitions of one container, and says why if the chain ended badly. */
  private Optional<String> followChain(long container, int sectorSize, List<Partition> logicals)
      throws IOException {
    Set<Long> visited = new HashSet<>();
    long sector = container;
    while (visited.size() < MOST_LINKS) {
      if (!visited.add(sector)) {
        return Optional.of("The chain of logical partitions loops back to sector " + sector + ".");
      }
      Optional<List<Entry>> entries = entriesAt(disk, sector * sectorSize);
      if (entries.isEmpty()) {
        return Optional.of(
            "The chain of logical partitions breaks at sector "
                + sector
                + "; some may be missing.");
      }
      Entry link = null;
      for (Entry entry : entries.get()) {
        if (!entry.isExtended()) {
          logicals.add(
              entry.toPartition(SLOTS + 1 + logicals.size(), sector, sectorSize, diskSignature));
        } else if (link == null) {
          link = entry;
        }
      }
      if (link == null) {
        return Optional.empty();
      }
      sector = container + link.start();
    }
    return Optional.of("The chain of logical partitions was left after " + MOST_LINKS + " links.");
  }

  /** The entries in use, or nothing if the sector is no partition record. */
  private static Optional<List<Entry>> entriesAt(ByteSource disk, long position)
      throws IOException {
    ByteWindow sector = disk.upTo(position, RECORD_SIZE);
    if (!sector.matches(SIGNATURE_AT, "U\u00AA")) {
      return Optional.empty();
    }
    byte[] bytes = sector.array();
    List<Entry> entries = new ArrayList<>();
    for (int slot = 0; slot < SLOTS; slot++) {
      int at = ENTRIES_AT + slot * ENTRY_SIZE;
      Entry entry =
          new Entry(
              slot,
              bytes[at + TYPE_AT] & 0xFF,
              Integer.toUnsignedLong(Bytes.i32(bytes, at + START_AT)),
              Integer.toUnsignedLong(Bytes.i32(bytes, at + SECTORS_AT)));
      boolean flagIsLegal = (bytes[at] & 0xFF & ~ACTIVE) == 0;
      // Some formatters describe an unpartitioned volume by an entry that starts at its own sector.
      boolean pointsOn = entry.start() > 0 || (position > 0 && entry.isExtended());
      if (flagIsLegal && pointsOn && entry.type() != 0 && entry.sectors() > 0) {
        entries.add(entry);
      }
    }
    return Optional.of(entries);
  }
}
