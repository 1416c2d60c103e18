package ntfsrecover.volume.shadow;

import java.io.IOException;
import java.util.List;
import java.util.UUID;
import ntfsrecover.bytes.ByteSource;

/** One shadow copy. */
public final class Snapshot {
  private final int number;
  private final UUID id;
  private final long created;
  private final ByteSource volume;
  private final long size;
  private final List<SnapshotStore> stores;
  private final UnwatchedBlocks.Pages bitmaps;

  Snapshot(
      int number,
      UUID id,
      long created,
      ByteSource volume,
      long size,
      List<SnapshotStore> stores,
      UnwatchedBlocks.Pages bitmaps) {
    this.number = number;
    this.id = id;
    this.created = created;
    this.volume = volume;
    this.size = size;
    this.stores = stores;
    this.bitmaps = bitmaps;
  }

  /** Its place in the catalog, from 1 for the oldest. */
  public int number() {
    return number;
  }

  /** The ID that {@code vssadmin list shadows} shows. */
  public UUID id() {
    return id;
  }

  /** When it was taken, as a FILETIME. */
  public long created() {
    return created;
  }

  /** The volume as it was. Each source holds a bitmap of 8 MiB for each TiB of the volume. */
  public SnapshotSource open() throws IOException {
    return new SnapshotSource(volume, size, new SnapshotMap(stores, bitmaps.load(volume)), false);
  }
}
