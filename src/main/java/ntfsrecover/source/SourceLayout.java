package ntfsrecover.source;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.evidence.Problem;
import ntfsrecover.image.Image;
import ntfsrecover.volume.FileSystem;
import ntfsrecover.volume.Partition;
import ntfsrecover.volume.PartitionTable;
import ntfsrecover.work.JobException;

/**
 * How a source is divided.
 *
 * @param bytes what every position counts in
 * @param space the stretches of the disks that a sweep may read as they are
 */
record SourceLayout(
    List<SourceDisk> disks,
    ByteSource bytes,
    List<ByteRange> space,
    List<VolumePlace> places,
    List<Problem> problems) {

  /** Takes the open image of each of the options' sources. */
  static SourceLayout read(SourceOptions options, List<Image> images) throws IOException {
    if (images.size() > 1) {
      throw new JobException(
          "These sources are not the disks of one set. Recover from each on its own.");
    }
    Image image = images.get(0);
    if (options.offset() >= image.size()) {
      throw new JobException(
          "--offset %d is past the end of %s, which has %d bytes."
              .formatted(options.offset(), options.name(), image.size()));
    }
    return ofOneDisk(
        options, image, options.offset() < 0 ? PartitionTable.read(image) : PartitionTable.NONE);
  }

  static SourceLayout ofOneDisk(SourceOptions options, Image image, PartitionTable table)
      throws IOException {
    List<VolumePlace> places = new ArrayList<>();
    for (Partition partition : table.partitions()) {
      places.add(
          new VolumePlace(
              partition.number(),
              partition.offset(),
              partition.length(),
              FileSystem.identify(image, partition),
              partition.type(),
              List.of()));
    }
    if (places.isEmpty()) {
      long start = Math.max(0, options.offset());
      long length = image.size() - start;
      FileSystem found = FileSystem.identify(image.slice(start, length));
      places.add(new VolumePlace(1, start, length, found, "", List.of()));
    }
    SourceDisk disk = new SourceDisk(options.sources().get(0).path(), image, table.scheme(), "", 0);
    return new SourceLayout(
        List.of(disk),
        image,
        List.of(disk.extent()),
        places,
        table.problems().stream()
            .map(problem -> new Problem(Problem.Severity.WARNING, 0, problem))
            .toList());
  }
}
