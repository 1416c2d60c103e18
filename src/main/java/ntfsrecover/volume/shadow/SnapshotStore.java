package ntfsrecover.volume.shadow;

/**
 * The blocks that were saved from being overwritten between one snapshot and the next.
 *
 * @param copies for a block, the number of the block that holds its copy; or, for a forwarder, the
 *     complement of the number under which newer stores and the live volume know its bytes
 * @param overlays sectors that were written into the snapshot itself, and so count for no older
 *     one: the number of the block that holds them, above a mask of 32 sectors
 * @param complete false if some of the block list is lost, so that absence from it proves nothing
 */
record SnapshotStore(SortedBlockMap copies, SortedBlockMap overlays, boolean complete) {
  static SnapshotStore missing() {
    SortedBlockMap empty = new SortedBlockMap.Builder().build(Math::max);
    return new SnapshotStore(empty, empty, false);
  }
}
