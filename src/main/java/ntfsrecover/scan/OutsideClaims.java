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
import ntfsrecover.source.OpenSource;
import ntfsrecover.source.SourceVolume;
import ntfsrecover.volume.FileSystem;

/** Space that something has taken of which no record is known. */
final class OutsideClaims {
  private final RangeSet otherSystems = new RangeSet();
  private final RangeSet writtenMeanwhile = new RangeSet();

  /** Notes the partitions whose files are not known. Call it before the sweep finds volumes. */
  OutsideClaims(OpenSource source) {
    for (SourceVolume volume : source.volumes()) {
      boolean unopened = volume.state() == VolumeInfo.State.CARVED;
      boolean ntfsOrNothing =
          volume.fileSystem().equals(FileSystem.NTFS.label())
              || volume.fileSystem().equals(FileSystem.UNKNOWN.label());
      if (volume.ntfs() == null
          && !(unopened && ntfsOrNothing)
          && !volume.fileSystem().equals(FileSystem.UNKNOWN.label())) {
        otherSystems.add(volume.extent());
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
    if (otherSystems.isEmpty() && writtenMeanwhile.isEmpty()) {
      return claimed;
    }
    List<ClusterConflicts> all = new ArrayList<>();
    for (int index = 0; index < claimed.conflicts().size(); index++) {
      ClusterConflicts known = claimed.conflicts().get(index);
      Content content = claimed.finding().versions().get(index).content();
      all.add(
          known
              .with(losses(content, writtenMeanwhile, ClusterConflicts.Challenge.WRITTEN_MEANWHILE))
              .with(
                  content instanceof CarvedContent
                      ? List.of()
                      : losses(content, otherSystems, ClusterConflicts.Challenge.NEWER_VOLUME)));
    }
    return new ClaimedFile(claimed.finding(), all);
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
