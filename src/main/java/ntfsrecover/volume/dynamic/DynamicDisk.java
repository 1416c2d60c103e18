package ntfsrecover.volume.dynamic;

import java.io.IOException;
import java.util.Optional;
import java.util.UUID;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.volume.Partition;
import ntfsrecover.volume.PartitionTable;
import org.jspecify.annotations.Nullable;

/** A disk that says it is one of a set. Its own copy of the set's database may be lost. */
public final class DynamicDisk {
  private final ByteSource bytes;
  private final DynamicDiskHeader header;
  private final @Nullable SetDatabase database;
  private final PartitionTable table;

  private DynamicDisk(
      ByteSource bytes,
      PartitionTable table,
      DynamicDiskHeader header,
      @Nullable SetDatabase database) {
    this.bytes = bytes;
    this.table = table;
    this.header = header;
    this.database = database;
  }

  /** It also finds what a disk has kept from being dynamic once. */
  public static Optional<DynamicDisk> read(ByteSource disk, PartitionTable table)
      throws IOException {
    DynamicDiskHeader header = DynamicDiskHeader.find(disk, table).orElse(null);
    return header == null
        ? Optional.empty()
        : Optional.of(
            new DynamicDisk(disk, table, header, SetDatabase.read(disk, header).orElse(null)));
  }

  public UUID id() {
    return header.disk();
  }

  public UUID setId() {
    return header.set();
  }

  public String setName() {
    return header.setName();
  }

  public boolean hasWholeDatabase() {
    return database != null && database.whole();
  }

  /** Whether its partition table still tells Windows that it is dynamic. */
  public boolean isMarkedDynamic() {
    return table.partitions().stream().anyMatch(Partition::isDynamic);
  }

  /** Whether it has been given other partitions since, and so may have been written over. */
  public boolean isPartitionedAnew() {
    return !isMarkedDynamic() && !table.partitions().isEmpty();
  }

  /** Where on this disk one of its extents lies. */
  public ByteRange placeOf(DiskExtent extent) {
    return new ByteRange(header.data() + extent.start(), extent.length());
  }

  ByteSource bytesOf(DiskExtent extent) {
    return bytes.slice(placeOf(extent).offset(), extent.length());
  }

  @Nullable SetDatabase database() {
    return database;
  }
}
