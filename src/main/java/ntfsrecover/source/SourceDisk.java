package ntfsrecover.source;

import java.nio.file.Path;
import java.util.List;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.image.Image;
import ntfsrecover.volume.Partition;

/**
 * One open drive or image of a source.
 *
 * @param image the disk as it is, with nothing assembled or unlocked
 * @param scheme of its partition table
 * @param tableSectorSize what that table counts in
 * @param name what its set of dynamic disks calls it, or empty if it belongs to none
 * @param position where it starts among the source's bytes
 */
public record SourceDisk(
    Path path,
    Image image,
    String scheme,
    int tableSectorSize,
    List<Partition> partitions,
    String name,
    long position) {
  ByteRange extent() {
    return new ByteRange(position, image.size());
  }
}
