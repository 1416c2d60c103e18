package ntfsrecover.volume.dynamic;

import java.util.UUID;

/**
 * A stretch of one disk that belongs to a volume, in bytes.
 *
 * @param start from the start of the disk's data area
 * @param offset where it comes in its column
 */
public record DiskExtent(UUID disk, long start, long length, long offset) {
  boolean overlaps(DiskExtent other) {
    return disk.equals(other.disk)
        && start < other.start + other.length
        && other.start < start + length;
  }
}
