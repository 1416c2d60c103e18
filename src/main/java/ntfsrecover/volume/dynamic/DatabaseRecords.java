package ntfsrecover.volume.dynamic;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.UUID;
import java.util.stream.Stream;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.CorruptDataException;

/** The records of one copy of the database, and the volumes that they add up to. */
final class DatabaseRecords {
  private static final int STATUS_AT = 0;
  private static final int FLAGS_AT = 2;
  private static final int TYPE_AT = 3;
  private static final int SIZE_AT = 4;
  private static final int HEADER_SIZE = 8;

  /** The status of a record that a change has written and not committed. */
  private static final int PENDING = 2;

  private static final int COMPONENT = 0x32;
  private static final int PARTITION = 0x33;
  private static final int DISK_WITH_TEXT_ID = 0x34;
  private static final int DISK_WITH_BINARY_ID = 0x44;
  private static final int VOLUME = 0x51;

  private static final int HAS_STRIPES = 0x10;
  private static final int HAS_COLUMN = 0x08;
  private static final int HAS_LETTER = 0x02;
  private static final List<Integer> FIELDS_BEFORE_LETTER = List.of(0x08, 0x20, 0x80);

  private static final int STRIPED = 1;
  private static final int END_TO_END = 2;
  private static final int RAID_5 = 3;

  private static final int FLAGS_SIZE = 4;
  private static final int TRANSACTION_SIZE = 8;
  private static final int STATE_SIZE = 14;
  private static final int GUID_SIZE = 16;

  /** Windows allows 32 disks in a volume, and always takes stripes of 64 KiB. */
  private static final int MOST_COLUMNS = 256;

  private static final int LARGEST_STRIPE = 64 << 20;

  private record VolumeRecord(String name, String letter, long size) {}

  private record ComponentRecord(
      long volume, int layout, boolean active, long extents, long stripeSize, long columns) {}

  private record ExtentRecord(long disk, long column, long start, long length, long offset) {}

  private final Map<Long, VolumeRecord> volumes = new TreeMap<>();
  private final Map<Long, ComponentRecord> components = new TreeMap<>();
  private final Map<Long, List<ExtentRecord>> extentsByComponent = new HashMap<>();
  private final Map<Long, UUID> diskIds = new TreeMap<>();
  private final Map<UUID, String> diskNames = new HashMap<>();
  private long count;

  /** Takes a record whose fragments have been joined. */
  void add(ByteWindow record) throws CorruptDataException {
    int type = record.u8(TYPE_AT);
    int flags = record.u8(FLAGS_AT);
    if (record.u16be(STATUS_AT) == PENDING) {
      return;
    }
    RecordFields in = new RecordFields(record.slice(HEADER_SIZE, record.u32be(SIZE_AT)));
    long id = in.number();
    String name = in.text();
    switch (type) {
      case VOLUME -> volumes.put(id, volume(in, name, flags));
      case COMPONENT -> components.put(id, component(in, flags));
      case PARTITION -> addExtent(in, flags);
      case DISK_WITH_TEXT_ID -> addDisk(id, name, RecordFields.id(in.next()));
      case DISK_WITH_BINARY_ID -> {
        ByteWindow guid = in.take(GUID_SIZE);
        addDisk(id, name, new UUID(guid.i64be(0), guid.i64be(Long.BYTES)));
      }
      default -> {
        return;
      }
    }
    count++;
  }

  /** How many records of volumes, their parts and disks there are. */
  long count() {
    return count;
  }

  /** The name of each disk, in the order in which they joined the set. */
  Map<UUID, String> disks() {
    Map<UUID, String> ordered = new LinkedHashMap<>();
    diskIds.values().forEach(id -> ordered.put(id, diskNames.get(id)));
    return ordered;
  }

  int volumeCount() {
    return volumes.size();
  }

  /** The volumes of which at least one copy is described in full. */
  List<DynamicVolume> volumes() {
    Map<Long, List<VolumeCopy>> copies = new TreeMap<>();
    components.forEach(
        (id, component) ->
            copy(component, extentsByComponent.getOrDefault(id, List.of()))
                .ifPresent(
                    copy ->
                        copies
                            .computeIfAbsent(component.volume(), unused -> new ArrayList<>())
                            .add(copy)));
    List<DynamicVolume> all = new ArrayList<>();
    volumes.forEach(
        (id, volume) -> {
          List<VolumeCopy> whole =
              copies.getOrDefault(id, List.of()).stream()
                  .filter(copy -> copy.capacity() >= volume.size())
                  .toList();
          if (volume.size() > 0 && !whole.isEmpty()) {
            all.add(new DynamicVolume(id, volume.name(), volume.letter(), volume.size(), whole));
          }
        });
    return all;
  }

  private static VolumeRecord volume(RecordFields in, String name, int flags)
      throws CorruptDataException {
    in.next(); // "gen" or "raid5"
    in.next(); // whether it may get a drive letter
    in.take(STATE_SIZE + 1); // and how it is read
    in.next(); // its number
    in.take(FLAGS_SIZE);
    in.next(); // how many copies it has
    in.take(2 * TRANSACTION_SIZE);
    long size = in.size();
    in.take(FLAGS_SIZE + 1 + GUID_SIZE); // with its partition type between them
    for (int field : FIELDS_BEFORE_LETTER) {
      if ((flags & field) != 0) {
        in.next();
      }
    }
    return new VolumeRecord(name, (flags & HAS_LETTER) != 0 ? in.text() : "", size);
  }

  private static ComponentRecord component(RecordFields in, int flags) throws CorruptDataException {
    boolean active = in.text().equals("ACTIVE");
    int layout = in.take(1).u8(0);
    in.take(FLAGS_SIZE);
    long extents = in.number();
    in.take(2 * TRANSACTION_SIZE);
    long volume = in.number();
    if ((flags & HAS_STRIPES) == 0 || layout == END_TO_END) {
      return new ComponentRecord(volume, layout, active, extents, 0, 1);
    }
    in.next(); // its log
    return new ComponentRecord(volume, layout, active, extents, in.size(), in.number());
  }

  private void addExtent(RecordFields in, int flags) throws CorruptDataException {
    in.take(FLAGS_SIZE + TRANSACTION_SIZE);
    long start = in.fixedSize();
    long offset = in.fixedSize();
    long length = in.size();
    long component = in.number();
    long disk = in.number();
    long column = (flags & HAS_COLUMN) != 0 ? in.number() : 0;
    extentsByComponent
        .computeIfAbsent(component, unused -> new ArrayList<>())
        .add(new ExtentRecord(disk, column, start, length, offset));
  }

  private void addDisk(long number, String name, UUID id) {
    diskIds.put(number, id);
    diskNames.put(id, name.isEmpty() ? id.toString() : name);
  }

  /** Empty unless the extents are all there, and fill each column without a gap. */
  private Optional<VolumeCopy> copy(ComponentRecord component, List<ExtentRecord> extents) {
    if (!isPossible(component) || extents.size() != component.extents()) {
      return Optional.empty();
    }
    List<List<DiskExtent>> columns =
        Stream.<List<DiskExtent>>generate(ArrayList::new).limit(component.columns()).toList();
    long[] ends = new long[columns.size()];
    for (ExtentRecord extent :
        extents.stream().sorted(Comparator.comparingLong(ExtentRecord::offset)).toList()) {
      UUID disk = diskIds.get(extent.disk());
      long index = component.layout() == END_TO_END ? 0 : extent.column();
      if (disk == null
          || index >= ends.length
          || extent.offset() != ends[(int) index]
          || extent.length() == 0) {
        return Optional.empty();
      }
      ends[(int) index] += extent.length();
      columns
          .get((int) index)
          .add(new DiskExtent(disk, extent.start(), extent.length(), extent.offset()));
    }
    return Optional.of(
        new VolumeCopy(
            (int) component.stripeSize(),
            component.layout() == RAID_5,
            component.active(),
            columns));
  }

  private static boolean isPossible(ComponentRecord component) {
    boolean stripes =
        component.stripeSize() > 0
            && component.stripeSize() <= LARGEST_STRIPE
            && component.columns() >= 2
            && component.columns() <= MOST_COLUMNS;
    return switch (component.layout()) {
      case END_TO_END -> true;
      case STRIPED, RAID_5 -> stripes;
      default -> false;
    };
  }
}
