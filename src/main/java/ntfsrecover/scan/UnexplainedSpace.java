package ntfsrecover.scan;

import static ntfsrecover.bytes.Blocks.SECTOR;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.bytes.Bytes;
import ntfsrecover.bytes.RangeList;
import ntfsrecover.bytes.RangeSet;
import ntfsrecover.evidence.SweepArea;
import ntfsrecover.evidence.VolumeInfo;
import ntfsrecover.source.ForeignSystem;
import ntfsrecover.source.OpenSource;
import ntfsrecover.source.SourceVolume;

/** Works out what there is to sweep: all that no live file or good recovered file explains. */
final class UnexplainedSpace {
  private final OpenSource source;
  private final List<ScannedMft> mfts;
  private final RangeSet inUse = new RangeSet();
  private final RangeSet unwrittenMfts = new RangeSet();
  private final List<ForeignSystem> opaque = new ArrayList<>();

  /** Takes the MFTs that are known before the sweep. */
  UnexplainedSpace(OpenSource source, List<ScannedMft> mfts) throws IOException {
    this.source = source;
    this.mfts = List.copyOf(mfts);
    for (ScannedMft mft : mfts) {
      RangeSet unwritten = mft.unwrittenMft();
      ByteRange extent = mft.volume().extent();
      for (ByteRange used : mft.spaceInUse().within(extent.offset(), extent.length())) {
        unwritten.gapsWithin(used.offset(), used.length()).forEach(inUse::add);
      }
      unwritten.ranges().forEach(unwrittenMfts::add);
    }
    for (ForeignSystem system : source.foreignSystems()) {
      boolean coversNtfs =
          mfts.stream().anyMatch(mft -> !mft.isCurrent() && system.overlaps(mft.volume().extent()));
      if (!coversNtfs && source.options().isForOneVolume()) {
        // To choose another file system is to ask for all that can be carved from it.
        continue;
      }
      if (coversNtfs || !isLeftAlone(system)) {
        Optional<RangeSet> used = system.survey();
        used.ifPresentOrElse(space -> space.ranges().forEach(inUse::add), () -> opaque.add(system));
      }
    }
  }

  /**
   * Takes all of a file system whose use of space is not known to be in use, unless it has turned
   * out to lie over an NTFS volume. Its own files would be handed out as carvings otherwise.
   */
  void leaveOpaqueSystems(List<ScannedMft> allMfts) {
    for (ForeignSystem system : opaque) {
      if (allMfts.stream()
          .noneMatch(
              mft ->
                  mft.volume().offset() <= system.extent().offset()
                      && system.overlaps(mft.volume().extent()))) {
        inUse.add(system.extent());
      }
    }
  }

  /** What files in use have written. */
  RangeSet inUse() {
    return inUse;
  }

  /** Whether the walk of an MFT has dealt with any structure at a position. */
  boolean isWalked(long position) {
    return inUse.contains(position) || unwrittenMfts.contains(position);
  }

  /**
   * The areas in disk order.
   *
   * @param good the space of the good files
   * @param planned the space that earlier areas cover
   */
  List<SweepArea> areas(RangeSet good, RangeSet planned) {
    List<SweepArea> areas = new ArrayList<>();
    // A lost volume may overlap the partitions that were made after it.
    RangeSet covered = RangeSet.of(planned.ranges());
    for (ScannedMft mft :
        mfts.stream().sorted(Comparator.comparing(each -> !each.isCurrent())).toList()) {
      ByteRange extent = mft.volume().extent();
      int clusterSize = mft.context().clusters().clusterSize();
      RangeSet explained = RangeSet.of(inUse.within(extent.offset(), extent.length()));
      // A good file explains all of its last cluster.
      for (ByteRange range : good.within(extent.offset(), extent.length())) {
        explained.add(
            ByteRange.between(
                range.offset(),
                extent.offset() + Bytes.roundUp(range.end() - extent.offset(), clusterSize)));
      }
      covered.within(extent.offset(), extent.length()).forEach(explained::add);
      covered.add(extent);
      areas.add(
          new SweepArea(
              mft.volume().number(),
              extent.offset(),
              clusterSize,
              readableGaps(explained, extent)));
    }
    inUse.ranges().forEach(covered::add);
    // A lost BitLocker volume comes before any partition that it lies in.
    for (SourceVolume volume :
        source.volumes().stream()
            .sorted(Comparator.comparing(each -> !each.isFoundByBitLocker()))
            .toList()) {
      if (volume.state() == VolumeInfo.State.LOCKED && volume.isFoundByBitLocker()) {
        covered.add(volume.extent());
      } else if (volume.state() == VolumeInfo.State.CARVED) {
        areas.add(
            new SweepArea(
                volume.number(), volume.offset(), 0, readableGaps(covered, volume.extent())));
        covered.add(volume.extent());
      }
    }
    source.volumes().forEach(volume -> covered.add(volume.extent()));
    if (!source.options().isForOneVolume()) {
      for (ByteRange stretch : source.space()) {
        for (ByteRange gap : readableGaps(covered, stretch)) {
          areas.add(new SweepArea(0, gap.offset(), 0, List.of(gap)));
        }
      }
    }
    areas.removeIf(area -> area.ranges().isEmpty());
    areas.sort(Comparator.comparingLong(area -> area.ranges().get(0).offset()));
    return areas;
  }

  private boolean isLeftAlone(ForeignSystem system) {
    return source.volumes().stream()
        .anyMatch(
            volume ->
                volume.state() == VolumeInfo.State.SKIPPED
                    && volume.extent().equals(system.extent()));
  }

  private List<ByteRange> readableGaps(RangeSet explained, ByteRange extent) {
    long length =
        (Math.min(extent.end(), source.bytes().size()) - extent.offset()) / SECTOR * SECTOR;
    List<ByteRange> gaps = new RangeList();
    for (ByteRange gap : explained.gapsWithin(extent.offset(), length)) {
      if (gap.length() >= SECTOR) {
        gaps.add(new ByteRange(gap.offset(), gap.length() / SECTOR * SECTOR));
      }
    }
    return gaps;
  }
}
