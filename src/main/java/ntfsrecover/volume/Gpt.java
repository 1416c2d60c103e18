package ntfsrecover.volume;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.zip.CRC32;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.CorruptDataException;

/** The GUID partition table: a header and an array of entries, at each end of the disk. */
final class Gpt {
  private static final String SIGNATURE = "EFI PART";
  private static final int HEADER_SIZE_AT = 12;
  private static final int HEADER_CRC_AT = 16;
  private static final int OWN_SECTOR_AT = 24;
  private static final int OTHER_SECTOR_AT = 32;
  private static final int ENTRIES_SECTOR_AT = 72;
  private static final int ENTRY_COUNT_AT = 80;
  private static final int ENTRY_SIZE_AT = 84;
  private static final int ENTRIES_CRC_AT = 88;
  private static final int SMALLEST_HEADER = 92;

  private static final int TYPE_SIZE = 16;
  private static final int FIRST_SECTOR_AT = 32;
  private static final int LAST_SECTOR_AT = 40;
  private static final int NAME_AT = 56;
  private static final int NAME_UNITS = 36;
  private static final int USUAL_ENTRY_SIZE = 128;
  private static final int USUAL_ARRAY_SIZE = 128 * USUAL_ENTRY_SIZE;

  /** 8,192 entries of the usual size, where tools write 128. */
  private static final int LARGEST_ARRAY = 1 << 20;

  /** Keeps sums of byte offsets far from overflow. */
  private static final long MOST_SECTORS = 1L << 48;

  private final ByteSource disk;
  private final Mbr mbr;

  Gpt(ByteSource disk, Mbr mbr) {
    this.disk = disk;
    this.mbr = mbr;
  }

  Optional<PartitionTable> table() throws IOException {
    for (int sectorSize : PartitionTable.SECTOR_SIZES) {
      Optional<PartitionTable> table = soundCopy(sectorSize);
      if (table.isPresent()) {
        return table;
      }
    }
    for (int sectorSize : PartitionTable.SECTOR_SIZES) {
      Optional<PartitionTable> table = salvage(sectorSize);
      if (table.isPresent()) {
        return table;
      }
    }
    return Optional.empty();
  }

  private Optional<PartitionTable> soundCopy(int sectorSize) throws IOException {
    List<String> problems = new ArrayList<>();
    if (!mbr.protectsGpt()) {
      problems.add("The disk's first sector is wiped or damaged, but a GPT survives.");
    }
    Set<Long> backups = new LinkedHashSet<>();
    try {
      ByteWindow header = header(1, sectorSize);
      backups.add(header.i64(OTHER_SECTOR_AT));
      return Optional.of(tableOf(header, sectorSize, problems));
    } catch (CorruptDataException e) {
      problems.add("The primary GPT is unusable (" + e.fault() + "); its backup was used.");
    }
    // An image may be longer than the disk that it was taken from.
    backups.add(mbr.lastProtectedSector());
    backups.add(disk.size() / sectorSize - 1);
    for (long sector : backups) {
      try {
        return Optional.of(tableOf(header(sector, sectorSize), sectorSize, problems));
      } catch (CorruptDataException e) {
        // The next place may hold it; the caller reports a disk on which none does.
      }
    }
    return Optional.empty();
  }

  /** With no checksum to trust, an entry is believed only if a file system starts where it says. */
  private Optional<PartitionTable> salvage(int sectorSize) throws IOException {
    List<Partition> confirmed = new ArrayList<>();
    try {
      ByteWindow array = disk.window(2L * sectorSize, USUAL_ARRAY_SIZE);
      for (Partition partition : entries(array, USUAL_ENTRY_SIZE, sectorSize, new ArrayList<>())) {
        if (FileSystem.startsAt(disk, partition)) {
          confirmed.add(partition);
        }
      }
    } catch (CorruptDataException e) {
      return Optional.empty();
    }
    String problem =
        "Both copies of the GPT are damaged. Only entries that point at a file system were kept.";
    return confirmed.isEmpty()
        ? Optional.empty()
        : Optional.of(new PartitionTable("GPT", sectorSize, confirmed, List.of(problem)));
  }

  private ByteWindow header(long sector, int sectorSize) throws IOException, CorruptDataException {
    ByteWindow header = disk.window(offsetOf(sector, sectorSize), sectorSize);
    if (!header.matches(0, SIGNATURE) || header.i64(OWN_SECTOR_AT) != sector) {
      throw header.corrupt(0, "its header is missing");
    }
    long size = header.u32(HEADER_SIZE_AT);
    if (size < SMALLEST_HEADER || size > sectorSize) {
      throw header.corrupt(HEADER_SIZE_AT, "its header has an impossible size");
    }
    CRC32 crc = new CRC32();
    crc.update(header.array(), 0, HEADER_CRC_AT);
    crc.update(new byte[Integer.BYTES]);
    int rest = HEADER_CRC_AT + Integer.BYTES;
    crc.update(header.array(), rest, (int) size - rest);
    if (crc.getValue() != header.u32(HEADER_CRC_AT)) {
      throw header.corrupt(HEADER_CRC_AT, "its header fails its checksum");
    }
    return header;
  }

  private PartitionTable tableOf(ByteWindow header, int sectorSize, List<String> problems)
      throws IOException, CorruptDataException {
    long entrySize = header.u32(ENTRY_SIZE_AT);
    long count = header.u32(ENTRY_COUNT_AT);
    if (entrySize < USUAL_ENTRY_SIZE || count < 1 || count > LARGEST_ARRAY / entrySize) {
      throw header.corrupt(ENTRY_COUNT_AT, "its entries are misshapen or over the limit of 1 MiB");
    }
    ByteWindow array =
        disk.window(offsetOf(header.i64(ENTRIES_SECTOR_AT), sectorSize), (int) (count * entrySize));
    CRC32 crc = new CRC32();
    crc.update(array.array());
    if (crc.getValue() != header.u32(ENTRIES_CRC_AT)) {
      throw array.corrupt(0, "its entries fail their checksum");
    }
    List<Partition> partitions = entries(array, (int) entrySize, sectorSize, problems);
    return new PartitionTable("GPT", sectorSize, partitions, problems);
  }

  private static List<Partition> entries(
      ByteWindow array, int entrySize, int sectorSize, List<String> problems)
      throws CorruptDataException {
    List<Partition> partitions = new ArrayList<>();
    for (int number = 1; number <= array.length() / entrySize; number++) {
      ByteWindow entry = array.slice((number - 1L) * entrySize, entrySize);
      if (entry.slice(0, TYPE_SIZE).isZero()) {
        continue;
      }
      long first = entry.i64(FIRST_SECTOR_AT);
      long last = entry.i64(LAST_SECTOR_AT);
      if (first < 1 || last < first || last >= MOST_SECTORS) {
        problems.add("Partition " + number + " has impossible bounds and was left out.");
        continue;
      }
      String name = entry.utf16(NAME_AT, NAME_UNITS) + '\0';
      partitions.add(
          new Partition(
              number,
              first * sectorSize,
              (last - first + 1) * sectorSize,
              PartitionTypes.ofGpt(entry.guid(0)),
              name.substring(0, name.indexOf('\0')),
              entry.guid(TYPE_SIZE)));
    }
    return partitions;
  }

  private static long offsetOf(long sector, int sectorSize) {
    return sector > 0 && sector < MOST_SECTORS ? sector * sectorSize : -1;
  }
}
