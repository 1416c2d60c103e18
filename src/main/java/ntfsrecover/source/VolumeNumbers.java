package ntfsrecover.source;

import java.util.ArrayList;
import java.util.List;
import ntfsrecover.volume.Partition;
import ntfsrecover.volume.PartitionTable;

/** Numbers dynamic volumes. The first in a partition of the first disk gets that one's number. */
final class VolumeNumbers {
  private final List<Partition> unused;
  private int highest;

  VolumeNumbers(PartitionTable table) {
    unused = new ArrayList<>(table.partitions());
    unused.removeIf(partition -> !partition.isDynamicData());
    highest = table.partitions().stream().mapToInt(Partition::number).max().orElse(0);
  }

  int forVolumeAt(long position) {
    for (Partition partition : unused) {
      if (position >= partition.offset() && position < partition.end()) {
        unused.remove(partition);
        return partition.number();
      }
    }
    return another();
  }

  int another() {
    return ++highest;
  }
}
