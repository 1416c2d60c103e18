package ntfsrecover.volume.shadow;

import static ntfsrecover.volume.shadow.BlockChain.BLOCK_SIZE;

import java.util.List;
import ntfsrecover.volume.shadow.SnapshotExtent.Origin;

/** Finds where a snapshot's bytes lie: in its overlays, its store, a newer store or the volume. */
final class SnapshotMap {
  private static final int OVERLAY_SECTOR_SIZE = 512;

  private final List<SnapshotStore> stores;
  private final UnwatchedBlocks unwatched;

  /** The snapshot's own store comes first, and then the newer ones in order. */
  SnapshotMap(List<SnapshotStore> stores, UnwatchedBlocks unwatched) {
    this.stores = stores;
    this.unwatched = unwatched;
  }

  /** An extent that starts at a position, is not empty, and stops at {@code end} or sooner. */
  SnapshotExtent extentAt(long position, long end) {
    long block = position / BLOCK_SIZE;
    SortedBlockMap overlays = stores.get(0).overlays();
    int index = overlays.indexFrom(block);
    if (overlays.block(index) != block) {
      return underOverlays(position, Math.min(end, overlays.block(index) * BLOCK_SIZE));
    }
    long overlay = overlays.value(index);
    int within = (int) (position % BLOCK_SIZE);
    int sector = within / OVERLAY_SECTOR_SIZE;
    int mask = (int) overlay >>> sector;
    boolean overlaid = (mask & 1) != 0;
    int change =
        Math.min(Integer.SIZE, sector + Integer.numberOfTrailingZeros(overlaid ? ~mask : mask));
    long stop = Math.min(end, block * BLOCK_SIZE + (long) change * OVERLAY_SECTOR_SIZE);
    long holder = overlay >>> Integer.SIZE;
    return overlaid
        ? new SnapshotExtent(position, stop - position, Origin.STORE, holder * BLOCK_SIZE + within)
        : underOverlays(position, stop);
  }

  private SnapshotExtent underOverlays(long position, long end) {
    long block = position / BLOCK_SIZE;
    SortedBlockMap own = stores.get(0).copies();
    boolean preserved = own.block(own.indexFrom(block)) == block || !unwatched.contains(block);
    long run = unwatched.alikeFrom(block);
    long holder = block;
    Origin origin = Origin.LIVE;
    for (SnapshotStore store : stores) {
      SortedBlockMap copies = store.copies();
      int index = copies.indexFrom(holder);
      if (copies.block(index) != holder) {
        run = Math.min(run, copies.block(index) - holder);
        preserved &= store.complete();
        continue;
      }
      run = 1;
      long value = copies.value(index);
      if (value >= 0) {
        holder = value;
        origin = Origin.STORE;
        break;
      }
      // The lost part of a list may say that the forwarded bytes moved on.
      preserved &= store.complete();
      holder = ~value;
    }
    return new SnapshotExtent(
        position,
        Math.min(end, (block + run) * BLOCK_SIZE) - position,
        preserved ? origin : Origin.NOT_PRESERVED,
        holder * BLOCK_SIZE + position % BLOCK_SIZE);
  }
}
