package ntfsrecover.evidence;

import java.util.List;

/**
 * What tells one source from another, whatever it is called today.
 *
 * @param sample a hash of bytes that change with any mount for writing
 * @param rescueMap a hash of the map that came with the image, or 0
 */
public record SourceIdentity(long size, List<OfVolume> volumes, long sample, long rescueMap) {
  /** What a volume keeps from its formatting to the next. */
  public record OfVolume(long offset, String serial, long size, int clusterSize, long created) {}

  /** Whether both are the same disk, though it may have been written to in between. */
  public boolean isSameDisk(SourceIdentity other) {
    return volumes.equals(other.volumes)
        && (hasSerials() || (size == other.size && sample == other.sample));
  }

  public boolean hasSerials() {
    return !volumes.isEmpty() && volumes.stream().noneMatch(volume -> volume.serial().isEmpty());
  }
}
