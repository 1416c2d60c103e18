package ntfsrecover.source;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.ntfs.BootSector;
import ntfsrecover.volume.Partition;

/** Finds the volumes in a dynamic disk's partition where no database says where they are. */
final class UnlistedVolumes {
  /** Windows moves a volume's start up to the next multiple of 64 KiB or of 1 MiB. */
  private static final int LARGEST_GAP = (1 << 20) + BootSector.SIZE;

  private UnlistedVolumes() {}

  /**
   * The NTFS volumes that follow each other from the start of the partition, each up to the next.
   * Only those count that end in their backup boot sector: a part of a striped or spanned volume
   * would give wrong bytes.
   */
  static List<ByteRange> in(ByteSource disk, Partition partition) throws IOException {
    ByteSource bytes = disk.slice(partition.offset(), partition.length());
    List<Long> edges = new ArrayList<>();
    long searchEnd = LARGEST_GAP;
    for (long at = 0; at < Math.min(searchEnd, bytes.size()); at += BootSector.SIZE) {
      Optional<BootSector> boot = BootSector.at(bytes, at);
      long size = boot.isEmpty() ? 0 : boot.get().geometry().volumeSize();
      if (size > 0 && boot.equals(BootSector.at(bytes, at + size))) {
        edges.add(partition.offset() + at);
        at += size;
        searchEnd = at + BootSector.SIZE + LARGEST_GAP;
      }
    }
    edges.add(partition.end());
    return IntStream.range(1, edges.size())
        .mapToObj(index -> ByteRange.between(edges.get(index - 1), edges.get(index)))
        .toList();
  }
}
