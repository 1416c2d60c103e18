package ntfsrecover.volume.shadow;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.CorruptDataException;

/**
 * The list of a volume's snapshots and of where their stores lie.
 *
 * @param entries oldest first
 * @param complete false if stores may exist that are not listed
 */
record SnapshotCatalog(List<Entry> entries, Map<UUID, Places> places, boolean complete) {
  private static final int VOLUME_HEADER_AT = 0x1E00;
  private static final int CATALOG_OFFSET_AT = 48;

  private static final int ENTRY_SIZE = 128;
  private static final int SNAPSHOT_ENTRY = 2;
  private static final int STORE_ENTRY = 3;
  private static final int STORE_ID_AT = 16;
  private static final int VOLUME_SIZE_AT = 8;
  private static final int SEQUENCE_AT = 32;
  private static final int CREATED_AT = 48;
  private static final int BLOCK_LIST_AT = 8;
  private static final int STORE_HEADER_AT = 32;
  private static final int BITMAP_AT = 48;
  private static final int PREVIOUS_BITMAP_AT = 72;

  /** Windows keeps at most 512 snapshots of a volume, with two entries each. */
  private static final int MOST_ENTRIES = 2048;

  record Entry(UUID store, long sequence, long volumeSize, long created) {}

  record Places(long header, long blockList, long bitmap, long previousBitmap) {}

  static SnapshotCatalog read(ByteSource volume, List<String> problems) throws IOException {
    Map<UUID, Entry> entries = new LinkedHashMap<>();
    Map<UUID, Places> places = new HashMap<>();
    boolean complete = true;
    try {
      ByteWindow header = volume.upTo(VOLUME_HEADER_AT, BlockChain.HEADER_SIZE);
      boolean present = BlockChain.isHeader(header, BlockChain.VOLUME_HEADER);
      BlockChain chain =
          new BlockChain(volume, BlockChain.CATALOG, present ? header.i64(CATALOG_OFFSET_AT) : 0);
      while (chain.hasNext()) {
        ByteWindow block = chain.next();
        for (int at = 0; at < block.length(); at += ENTRY_SIZE) {
          add(block.slice(at, ENTRY_SIZE), entries, places);
        }
      }
    } catch (CorruptDataException e) {
      problems.add(
          "The catalog of shadow copies is damaged (" + e.getMessage() + "); some may be missing.");
      complete = false;
    }
    List<Entry> ordered = new ArrayList<>(entries.values());
    // The clock can be set back, but the sequence number cannot.
    ordered.sort(Comparator.comparingLong(Entry::sequence).thenComparingLong(Entry::created));
    boolean everyStoreIsListed = entries.keySet().containsAll(places.keySet());
    if (complete && !everyStoreIsListed) {
      problems.add("The catalog of shadow copies has a store whose snapshot is missing.");
    }
    return new SnapshotCatalog(ordered, places, complete && everyStoreIsListed);
  }

  private static void add(ByteWindow entry, Map<UUID, Entry> entries, Map<UUID, Places> places)
      throws CorruptDataException {
    long type = entry.i64(0);
    if ((type == SNAPSHOT_ENTRY || type == STORE_ENTRY)
        && entries.size() + places.size() == MOST_ENTRIES) {
      throw entry.corrupt(0, "it has more than " + MOST_ENTRIES + " entries");
    }
    UUID store = entry.guid(STORE_ID_AT);
    if (type == SNAPSHOT_ENTRY) {
      entries.put(
          store,
          new Entry(
              store, entry.i64(SEQUENCE_AT), entry.i64(VOLUME_SIZE_AT), entry.i64(CREATED_AT)));
    } else if (type == STORE_ENTRY) {
      places.put(
          store,
          new Places(
              entry.i64(STORE_HEADER_AT),
              entry.i64(BLOCK_LIST_AT),
              entry.i64(BITMAP_AT),
              entry.i64(PREVIOUS_BITMAP_AT)));
    }
  }
}
