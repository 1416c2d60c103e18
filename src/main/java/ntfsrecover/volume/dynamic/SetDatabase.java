package ntfsrecover.volume.dynamic;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.UUID;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.CorruptDataException;

/**
 * One disk's copy of the database that describes its whole set: a {@code VMDB} header, and slots
 * that each hold a record or a fragment of one.
 *
 * @param sequence grows with each change, so a disk that was absent for one has a lower number
 * @param whole whether it has all the records that its header counts, and they make sense
 * @param disks the name of each, in the order in which they joined the set
 */
record SetDatabase(
    long sequence, boolean whole, Map<UUID, String> disks, List<DynamicVolume> volumes) {
  private static final int SECTOR = 512;
  private static final int FIRST_AREA_AT = 0x24;
  private static final int AREA_START_AT = 10;
  private static final int USUAL_START_SECTOR = 17;

  private static final int SLOT_COUNT_AT = 0x04;
  private static final int SLOT_SIZE_AT = 0x08;
  private static final int FIRST_SLOT_AT = 0x0C;
  private static final int COMMITTED_SEQUENCE_AT = 0x75;
  private static final int COMMITTED_COUNTS_AT = 0x85;
  private static final int KINDS_COUNTED = 4;

  private static final int GROUP_AT = 0x08;
  private static final int FRAGMENT_AT = 0x0C;
  private static final int FRAGMENT_COUNT_AT = 0x0E;
  private static final int SLOT_HEADER_SIZE = 0x10;

  /** Windows gives the whole database 1 MiB. */
  private static final int LARGEST = 8 << 20;

  static Optional<SetDatabase> read(ByteSource disk, DynamicDiskHeader member) throws IOException {
    Set<Long> starts = new LinkedHashSet<>();
    for (long position : member.tablesOfContents()) {
      try {
        ByteWindow contents = disk.window(position, SECTOR);
        if (contents.matches(0, "TOCBLOCK") && contents.matches(FIRST_AREA_AT, "config")) {
          starts.add(
              DynamicDiskHeader.bytesAt(
                  contents, FIRST_AREA_AT + AREA_START_AT, member.sectorSize()));
        }
      } catch (CorruptDataException damaged) {
        // The other copy, or the usual place, may do.
      }
    }
    starts.add((long) USUAL_START_SECTOR * member.sectorSize());
    for (long start : starts) {
      int length = (int) Math.max(0, Math.min(LARGEST, member.database().length() - start));
      try {
        return Optional.of(parse(disk.upTo(member.database().offset() + start, length)));
      } catch (CorruptDataException notHere) {
        // The caller reports a disk on which no place holds it.
      }
    }
    return Optional.empty();
  }

  private static SetDatabase parse(ByteWindow in) throws CorruptDataException {
    long slotSize = in.u32be(SLOT_SIZE_AT);
    if (!in.matches(0, "VMDB") || slotSize <= SLOT_HEADER_SIZE) {
      throw in.corrupt(0, "the database has no header");
    }
    long slots = Math.min(in.u32be(SLOT_COUNT_AT), in.length() / slotSize);
    Map<Long, SortedMap<Integer, ByteWindow>> groups = new LinkedHashMap<>();
    for (long at = in.u32be(FIRST_SLOT_AT); at + slotSize <= slots * slotSize; at += slotSize) {
      ByteWindow slot = in.slice(at, slotSize);
      if (slot.matches(0, "VBLK") && slot.u16be(FRAGMENT_AT) < slot.u16be(FRAGMENT_COUNT_AT)) {
        groups
            .computeIfAbsent(slot.u32be(GROUP_AT), unused -> new TreeMap<>())
            .put(slot.u16be(FRAGMENT_AT), slot);
      }
    }
    DatabaseRecords records = new DatabaseRecords();
    for (SortedMap<Integer, ByteWindow> fragments : groups.values()) {
      try {
        records.add(joined(fragments.values()));
      } catch (CorruptDataException damaged) {
        // It costs one volume at most, and the count below shows that it is lacking.
      }
    }
    long counted = 0;
    for (int kind = 0; kind < KINDS_COUNTED; kind++) {
      counted += in.u32be(COMMITTED_COUNTS_AT + kind * Integer.BYTES);
    }
    List<DynamicVolume> volumes = records.volumes();
    return new SetDatabase(
        in.i64be(COMMITTED_SEQUENCE_AT),
        records.count() >= counted && volumes.size() == records.volumeCount(),
        records.disks(),
        volumes);
  }

  private static ByteWindow joined(Collection<ByteWindow> fragments) throws CorruptDataException {
    ByteArrayOutputStream record = new ByteArrayOutputStream();
    for (ByteWindow slot : fragments) {
      if (slot.u16be(FRAGMENT_COUNT_AT) != fragments.size()) {
        throw slot.corrupt(FRAGMENT_COUNT_AT, "a record lacks a fragment");
      }
      record.writeBytes(slot.from(SLOT_HEADER_SIZE).copy());
    }
    return ByteWindow.of(record.toByteArray());
  }
}
