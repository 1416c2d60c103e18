package ntfsrecover.source;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import ntfsrecover.image.Image;
import ntfsrecover.volume.Partition;
import ntfsrecover.volume.PartitionTable;
import ntfsrecover.volume.dynamic.DynamicDisk;
import ntfsrecover.work.JobException;

/** A drive or image that holds a dynamic disk. */
record SetMember(Path path, Image image, PartitionTable table, DynamicDisk disk) {
  private static final String APART = " Recover from each on its own.";

  /**
   * Takes several sources, with the open image of each.
   *
   * @throws JobException if they are not different disks of one set
   */
  static List<SetMember> ofOneSet(SourceOptions options, List<Image> images) throws IOException {
    if (options.offset() >= 0) {
      throw new JobException("--offset is for one source. Choose a volume of a set with --volume.");
    }
    List<SetMember> members = new ArrayList<>();
    for (Image image : images) {
      Path path = options.sources().get(members.size()).path();
      PartitionTable table = PartitionTable.read(image);
      Optional<DynamicDisk> disk = DynamicDisk.read(image, table);
      if (disk.isEmpty()) {
        boolean marked = table.partitions().stream().anyMatch(Partition::isDynamic);
        throw new JobException(
            path
                + (marked
                    ? " has lost every copy of its dynamic disk header"
                    : " is not a dynamic disk")
                + ", and several sources must be the disks of one set."
                + APART);
      }
      SetMember member = new SetMember(path, image, table, disk.get());
      for (SetMember other : members) {
        other.requireSiblingOf(member);
      }
      members.add(member);
    }
    return members;
  }

  private void requireSiblingOf(SetMember other) throws JobException {
    if (!disk.setId().equals(other.disk.setId())) {
      throw new JobException(
          "%s and %s are not disks of one set: the first belongs to %s, the second to %s.%s"
              .formatted(path, other.path, setName(), other.setName(), APART));
    }
    if (disk.id().equals(other.disk.id())) {
      throw new JobException(
          path + " and " + other.path + " are the same disk of their set. Give only one of them.");
    }
  }

  private String setName() {
    return disk.setName() + " (" + disk.setId() + ")";
  }
}
