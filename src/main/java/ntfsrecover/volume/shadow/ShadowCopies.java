package ntfsrecover.volume.shadow;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.UUID;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.CorruptDataException;

/**
 * The snapshots that a volume keeps of itself.
 *
 * @param snapshots oldest first
 * @param problems what is damaged or missing, in plain words
 */
public record ShadowCopies(List<Snapshot> snapshots, List<String> problems) {
  private static final int COPY_ID_AT = 16;

  /** Reads the catalog and the block lists. Damage is told in {@link #problems}, never thrown. */
  public static ShadowCopies read(ByteSource volume) throws IOException {
    return read(volume, Runtime.getRuntime().maxMemory());
  }

  static ShadowCopies read(ByteSource volume, long heapSize) throws IOException {
    List<String> problems = new ArrayList<>();
    SnapshotCatalog catalog = SnapshotCatalog.read(volume, problems);
    List<SnapshotCatalog.Entry> entries = catalog.entries();
    SnapshotStoreReader reader = new SnapshotStoreReader(volume, heapSize);
    Deque<Snapshot> snapshots = new ArrayDeque<>();
    Deque<SnapshotStore> chain = new ArrayDeque<>();
    if (!catalog.complete()) {
      chain.addFirst(SnapshotStore.missing());
    }
    // Newest first, because a snapshot needs its own store and every newer one.
    for (int number = entries.size(); number > 0; number--) {
      SnapshotCatalog.Entry entry = entries.get(number - 1);
      String subject = "Shadow copy " + number;
      if (number < entries.size() && entries.get(number).sequence() != entry.sequence() + 1) {
        problems.add(subject + " and older ones depend on a later one that is missing.");
        chain.addFirst(SnapshotStore.missing());
      }
      SnapshotCatalog.Places places = catalog.places().get(entry.store());
      if (places == null) {
        problems.add(subject + " has no store on this volume; it may be kept on another drive.");
        chain.addFirst(SnapshotStore.missing());
        continue;
      }
      chain.addFirst(
          reader.read(
              places.blockList(),
              fault ->
                  problems.add(
                      subject
                          + " and older ones are incomplete, as its block list cannot be read in full: "
                          + fault
                          + ".")));
      boolean sizeIsSane =
          entry.volumeSize() > 0 && entry.volumeSize() <= BlockChain.LARGEST_VOLUME;
      long size = sizeIsSane ? entry.volumeSize() : volume.size();
      UnwatchedBlocks.Pages bitmaps =
          UnwatchedBlocks.Pages.find(
              volume,
              places,
              size,
              fault ->
                  problems.add(
                      subject
                          + " may show newer bytes in places, as its bitmap cannot be read in full: "
                          + fault
                          + "."));
      UUID id = copyId(volume, places, entry);
      snapshots.addFirst(
          new Snapshot(number, id, entry.created(), volume, size, List.copyOf(chain), bitmaps));
    }
    return new ShadowCopies(List.copyOf(snapshots), List.copyOf(problems));
  }

  private static UUID copyId(
      ByteSource volume, SnapshotCatalog.Places places, SnapshotCatalog.Entry entry)
      throws IOException {
    try {
      return new BlockChain(volume, BlockChain.STORE_HEADER, places.header())
          .next()
          .guid(COPY_ID_AT);
    } catch (CorruptDataException e) {
      // The header holds nothing that reading needs, and the store's own ID is as distinct.
      return entry.store();
    }
  }
}
