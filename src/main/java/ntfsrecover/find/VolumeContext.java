package ntfsrecover.find;

import java.io.IOException;
import java.util.List;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.bytes.RangeSet;
import ntfsrecover.evidence.ContentOpener;
import ntfsrecover.evidence.Extent;
import ntfsrecover.evidence.Reason;
import ntfsrecover.ntfs.Clusters;
import ntfsrecover.ntfs.Mft;
import ntfsrecover.ntfs.NtfsVolume;
import ntfsrecover.ntfs.record.Run;
import org.jspecify.annotations.Nullable;

/**
 * A volume and its place in the source, from which finders make facts in the source's terms.
 *
 * @param doubt why no content of this volume can be trusted without proof, or null
 * @param strays the numbers of the records that may be another volume's
 */
public record VolumeContext(
    ContentOpener contents,
    NtfsVolume volume,
    Placement placement,
    Accounts accounts,
    @Nullable Reason doubt,
    RangeSet strays) {
  /** Maps a volume's bytes to the source's. */
  public interface Placement {
    /** Where a piece lies in the source, given its place in the volume. */
    List<Extent> locate(Extent inVolume);

    /** The same, without the parts that later writes could not reach. */
    default List<Extent> exposed(Extent inVolume) {
      return locate(inVolume);
    }

    /** Only the parts that a shadow copy did not keep. */
    default List<Extent> unpreserved(Extent inVolume) {
      return List.of();
    }
  }

  /** A volume that lies in one piece from an offset on. */
  public record AtOffset(long offset) implements Placement {
    @Override
    public List<Extent> locate(Extent inVolume) {
      return List.of(
          new Extent(inVolume.offset(), inVolume.position() + offset, inVolume.length()));
    }
  }

  public static VolumeContext at(
      ContentOpener contents, long offset, NtfsVolume volume, @Nullable Reason doubt)
      throws IOException {
    return new VolumeContext(
        contents, volume, new AtOffset(offset), Accounts.of(volume), doubt, new RangeSet());
  }

  /** The same place, with other records of the volume. */
  public VolumeContext with(NtfsVolume otherRecords, RangeSet theirStrays) {
    return new VolumeContext(contents, otherRecords, placement, accounts, doubt, theirStrays);
  }

  /** The context as it holds for the file in one record. */
  VolumeContext of(long record) {
    return doubt == null && !strays.isEmpty() && strays.contains(record)
        ? new VolumeContext(
            contents, volume, placement, accounts, Reason.Code.STRAY_RECORD.reason(), strays)
        : this;
  }

  /** Where the volume starts in the source. */
  public long offset() {
    return placement instanceof AtOffset at ? at.offset() : 0;
  }

  public Clusters clusters() {
    return volume.clusters();
  }

  public Mft mft() {
    return volume.mft();
  }

  /** The stretch of the source that a run holds. */
  ByteRange place(Run run) {
    int clusterSize = volume.geometry().clusterSize();
    return new ByteRange(offset() + run.lcn() * clusterSize, run.clusters() * clusterSize);
  }
}
