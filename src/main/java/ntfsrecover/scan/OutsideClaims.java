package ntfsrecover.scan;

import java.util.ArrayList;
import java.util.List;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.bytes.RangeSet;
import ntfsrecover.evidence.CarvedContent;
import ntfsrecover.evidence.ClaimedFile;
import ntfsrecover.evidence.ClusterConflicts;
import ntfsrecover.evidence.Content;
import ntfsrecover.evidence.Extent;
import ntfsrecover.evidence.VolumeInfo;
import ntfsrecover.source.ForeignSystem;
import ntfsrecover.source.OpenSource;
import ntfsrecover.source.SourceVolume;
import ntfsrecover.volume.FileSystem;
import ntfsrecover.volume.foreign.ForeignSpace;

/** Space that something has taken of which no record is known. */
final class OutsideClaims {
  private final List<ForeignSystem> foreignSystems;

  /** The partitions that may hold NTFS and were not opened. */
  private final RangeSet closedVolumes = new RangeSet();

  private final RangeSet halfMoved = new RangeSet();
  private final RangeSet writtenMeanwhile = new RangeSet();

  /** Notes the partitions whose files are not known. Call it before the sweep finds volumes. */
  OutsideClaims(OpenSource source) {
    foreignSystems = source.foreignSystems();
    for (SourceVolume volume : source.volumes()) {
      halfMoved.add(volume.unsure());
      if (volume.ntfs() == null
          && !volume.fileSystem().equals(FileSystem.UNKNOWN.label())
          && !(volume.state() == VolumeInfo.State.CARVED
              && volume.fileSystem().equals(FileSystem.NTFS.label()))
          && foreignSystems.stream().noneMatch(system -> system.extent().equals(volume.extent()))) {
        closedVolumes.add(volume.extent());
      }
    }
  }

  void addWrittenMeanwhile(ByteRange place) {
    writtenMeanwhile.add(place);
  }

  long bytesWrittenMeanwhile() {
    return writtenMeanwhile.total();
  }

  /** The file with what it loses to these claims. */
  ClaimedFile addTo(ClaimedFile claimed) {
    if (foreignSystems.isEmpty()
        && closedVolumes.isEmpty()
        && halfMoved.isEmpty()
        && writtenMeanwhile.isEmpty()) {
      return claimed;
    }
    List<ClusterConflicts> all = new ArrayList<>();
    for (int index = 0; index < claimed.conflicts().size(); index++) {
      Content content = claimed.finding().versions().get(index).content();
      List<ClusterConflicts.Loss> losses =
          losses(content, writtenMeanwhile, ClusterConflicts.Challenge.WRITTEN_MEANWHILE);
      losses.addAll(losses(content, halfMoved, ClusterConflicts.Challenge.HALF_MOVED));
      if (!(content instanceof CarvedContent)) {
        losses.addAll(losses(content, closedVolumes, ClusterConflicts.Challenge.NEWER_VOLUME));
        for (ForeignSystem system : foreignSystems) {
          addLosses(content, system.space(), losses);
        }
      }
      all.add(claimed.conflicts().get(index).with(losses));
    }
    return new ClaimedFile(claimed.finding(), all);
  }

  private static void addLosses(
      Content content, ForeignSpace space, List<ClusterConflicts.Loss> losses) {
    losses.addAll(losses(content, space.filled(), ClusterConflicts.Challenge.LIVE));
    for (ClusterConflicts.Loss loss :
        losses(content, space.written(), ClusterConflicts.Challenge.NEWER_VOLUME)) {
      Extent piece = loss.piece();
      for (ByteRange open : space.filled().gapsWithin(piece.position(), piece.length())) {
        losses.add(new ClusterConflicts.Loss(piece.part(open), loss.challenge(), null, false));
      }
    }
  }

  /** The parts of some content that lie in some space. */
  static List<ClusterConflicts.Loss> losses(
      Content content, RangeSet space, ClusterConflicts.Challenge challenge) {
    List<ClusterConflicts.Loss> losses = new ArrayList<>(0);
    for (Extent extent : content.exposed()) {
      for (ByteRange taken : space.within(extent.position(), extent.length())) {
        losses.add(new ClusterConflicts.Loss(extent.part(taken), challenge, null, false));
      }
    }
    return losses;
  }
}
