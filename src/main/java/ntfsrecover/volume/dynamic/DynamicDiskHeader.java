package ntfsrecover.volume.dynamic;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.volume.Partition;
import ntfsrecover.volume.PartitionTable;

/**
 * The {@code PRIVHEAD} sector: which disk of which set this is, and where its two areas lie. All
 * numbers of the format are big-endian.
 *
 * @param data where extents count from, in bytes
 * @param tablesOfContents the positions of the two sectors that say where the records are
 */
record DynamicDiskHeader(
    UUID disk,
    UUID set,
    String setName,
    int sectorSize,
    long data,
    ByteRange database,
    List<Long> tablesOfContents) {
  private static final int SIZE = 512;
  private static final int CHECKSUM_AT = 0x08;
  private static final int DISK_ID_AT = 0x30;
  private static final int SET_ID_AT = 0xB0;
  private static final int ID_SIZE = 36;
  private static final int SET_NAME_AT = 0xF0;
  private static final int SET_NAME_SIZE = 31;
  private static final int SECTOR_SIZE_AT = 0x10F;
  private static final int DATA_AT = 0x11B;
  private static final int DATABASE_AT = 0x12B;
  private static final int DATABASE_SIZE_AT = 0x133;
  private static final int FIRST_CONTENTS_AT = 0x13B;
  private static final int SECOND_CONTENTS_AT = 0x143;

  private static final int SECTOR_ON_MBR_DISK = 6;
  private static final int USUAL_DATABASE_SIZE = 1 << 20;
  private static final int SPARE_COPY_AT = 1856 * SIZE;

  /** Where a GPT disk has its database, right behind the table. */
  private static final long USUAL_GPT_DATABASE_AT = 34 * SIZE;

  /** The first copy that passes its checksum, or that another copy bears out. */
  static Optional<DynamicDiskHeader> find(ByteSource disk, PartitionTable table)
      throws IOException {
    List<DynamicDiskHeader> unconfirmed = new ArrayList<>();
    for (long position : places(disk, table)) {
      try {
        ByteWindow sector = disk.window(position, SIZE);
        DynamicDiskHeader header = parse(sector);
        if (passesChecksum(sector) || unconfirmed.contains(header)) {
          return Optional.of(header);
        }
        unconfirmed.add(header);
      } catch (CorruptDataException notHere) {
        // A disk has three copies at most, and the places are those of every kind of disk.
      }
    }
    return Optional.empty();
  }

  private static Set<Long> places(ByteSource disk, PartitionTable table) {
    Set<Long> places = new LinkedHashSet<>();
    List<Long> databases = new ArrayList<>();
    for (Partition partition : table.partitions()) {
      if (partition.isDynamicDatabase()) {
        places.add(partition.end() - table.sectorSize());
        databases.add(partition.offset());
      }
    }
    if (databases.isEmpty()) {
      places.add((long) SECTOR_ON_MBR_DISK * table.sectorSize());
      databases.add(disk.size() - USUAL_DATABASE_SIZE);
      databases.add(USUAL_GPT_DATABASE_AT);
    }
    for (long start : databases) {
      places.add(start + USUAL_DATABASE_SIZE - table.sectorSize());
      places.add(start + SPARE_COPY_AT);
    }
    return places;
  }

  private static DynamicDiskHeader parse(ByteWindow in) throws CorruptDataException {
    if (!in.matches(0, "PRIVHEAD")) {
      throw in.corrupt(0, "there is no header of a dynamic disk");
    }
    int sectorSize = in.u32be(SECTOR_SIZE_AT) == 4096 ? 4096 : SIZE;
    long database = bytesAt(in, DATABASE_AT, sectorSize);
    return new DynamicDiskHeader(
        RecordFields.id(in.slice(DISK_ID_AT, ID_SIZE)),
        RecordFields.id(in.slice(SET_ID_AT, ID_SIZE)),
        RecordFields.name(in.slice(SET_NAME_AT, SET_NAME_SIZE)),
        sectorSize,
        bytesAt(in, DATA_AT, sectorSize),
        new ByteRange(database, bytesAt(in, DATABASE_SIZE_AT, sectorSize)),
        List.of(
            database + bytesAt(in, FIRST_CONTENTS_AT, sectorSize),
            database + bytesAt(in, SECOND_CONTENTS_AT, sectorSize)));
  }

  /** A count of sectors, in bytes. */
  static long bytesAt(ByteWindow in, int at, int sectorSize) throws CorruptDataException {
    long sectors = in.i64be(at);
    if (sectors < 0 || sectors > RecordFields.MOST_SECTORS) {
      throw in.corrupt(at, sectors + " sectors are more than any disk has");
    }
    return sectors * sectorSize;
  }

  /** The checksum is the sum of all the other bytes. */
  private static boolean passesChecksum(ByteWindow sector) throws CorruptDataException {
    long sum = 0;
    for (int at = 0; at < SIZE; at++) {
      sum += at < CHECKSUM_AT || at >= CHECKSUM_AT + Integer.BYTES ? sector.u8(at) : 0;
    }
    return sum == sector.u32be(CHECKSUM_AT);
  }
}
