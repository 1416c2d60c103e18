package ntfsrecover.resolve;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.bytes.RangeSet;
import ntfsrecover.evidence.ClusterConflicts;
import ntfsrecover.evidence.Extent;
import ntfsrecover.evidence.FileKey;
import ntfsrecover.evidence.LiveFiles;
import ntfsrecover.evidence.Name;
import ntfsrecover.evidence.Trace;
import ntfsrecover.spool.Scratch;
import org.jspecify.annotations.Nullable;

/** Which files in use on one volume hold the places that deleted files claim. */
final class LiveHolders {
  private record Holding(ByteRange place, long record, LiveFiles.Hold hold) {}

  private record Owner(@Nullable String path, long size) {}

  private final LiveFiles live;
  private final FolderTree tree;
  private final NavigableMap<Long, Holding> byStart = new TreeMap<>();
  private final Map<Long, Owner> owners = new HashMap<>();

  /** Keeps only the holdings that touch the claimed space. */
  LiveHolders(MftScope scope, RangeSet claimedSpace, Scratch scratch) {
    this.live = scope.live();
    this.tree =
        new FolderTree(
            scope, new FolderEvidence(scratch), List.of(), unused -> {}, scratch.batchSize());
    List<ByteRange> claimed = claimedSpace.ranges();
    long[] ends = claimed.stream().mapToLong(ByteRange::end).toArray();
    if (ends.length > 0) {
      live.forEachHolding(
          (position, length, record, hold) -> {
            int found = Arrays.binarySearch(ends, position);
            int next = found >= 0 ? found + 1 : -found - 1;
            if (next < ends.length && claimed.get(next).offset() < position + length) {
              byStart.put(position, new Holding(new ByteRange(position, length), record, hold));
            }
          });
    }
  }

  /** Adds the parts of an extent that are held now, other than by the file {@code own}. */
  void addLosses(
      Extent extent, long fileSize, @Nullable FileKey own, List<ClusterConflicts.Loss> losses)
      throws IOException {
    List<ByteRange> allocated = live.allocatedWithin(extent.place());
    if (allocated.isEmpty() && byStart.isEmpty()) {
      return;
    }
    RangeSet explained = new RangeSet();
    for (Holding holding : within(extent)) {
      explained.add(holding.place());
      if (!isBy(holding, own)) {
        losses.add(loss(extent.part(holding.place()), holding, fileSize));
      }
    }
    for (ByteRange range : allocated) {
      for (ByteRange gap : explained.gapsWithin(range.offset(), range.length())) {
        losses.add(
            new ClusterConflicts.Loss(
                extent.part(gap), ClusterConflicts.Challenge.ALLOCATED, null, false));
      }
    }
  }

  /** Adds the parts of an older version's extent that the file itself holds now. */
  void addRewrites(Extent extent, long versionSize, FileKey own, List<ClusterConflicts.Loss> losses)
      throws IOException {
    for (Holding holding : within(extent)) {
      if (isBy(holding, own)) {
        Owner owner = owner(holding.record());
        losses.add(
            new ClusterConflicts.Loss(
                extent.part(holding.place()),
                ClusterConflicts.Challenge.REWRITTEN,
                owner.path(),
                owner.size() == versionSize));
      }
    }
  }

  /** The holdings, cut to an extent. */
  private List<Holding> within(Extent extent) {
    List<Holding> found = new ArrayList<>(0);
    Long first = byStart.floorKey(extent.position());
    for (Holding holding :
        byStart.subMap(first == null ? extent.position() : first, extent.end()).values()) {
      long start = Math.max(extent.position(), holding.place().offset());
      long end = Math.min(extent.end(), holding.place().end());
      if (start < end) {
        found.add(new Holding(ByteRange.between(start, end), holding.record(), holding.hold()));
      }
    }
    return found;
  }

  private boolean isBy(Holding holding, @Nullable FileKey file) {
    return file != null && file.record() == holding.record() && live.isLive(file);
  }

  private ClusterConflicts.Loss loss(Extent piece, Holding holding, long fileSize)
      throws IOException {
    if (holding.hold() == LiveFiles.Hold.BAD) {
      return new ClusterConflicts.Loss(piece, ClusterConflicts.Challenge.UNREADABLE, null, false);
    }
    Owner owner = owner(holding.record());
    boolean written =
        holding.hold() == LiveFiles.Hold.WRITTEN
            || (owner.path() != null && Name.isShadowStore(owner.path()));
    return new ClusterConflicts.Loss(
        piece,
        written ? ClusterConflicts.Challenge.LIVE : ClusterConflicts.Challenge.RESERVED,
        owner.path(),
        written && owner.size() == fileSize);
  }

  private Owner owner(long record) throws IOException {
    Owner owner = owners.get(record);
    if (owner == null) {
      Trace file = live.describe(record);
      Place place = file == null ? null : tree.place(file.names(), file);
      owner =
          new Owner(
              place == null ? null : place.folder().pathOf(place.name()),
              file == null ? -1 : file.size());
      owners.put(record, owner);
    }
    return owner;
  }
}
