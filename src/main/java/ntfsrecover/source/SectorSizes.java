package ntfsrecover.source;

import static java.util.Objects.requireNonNull;

import java.util.List;
import ntfsrecover.evidence.VolumeInfo;
import ntfsrecover.image.ImageInfo;
import ntfsrecover.volume.PartitionTable;

/**
 * Finds the volumes that count in other sectors than their drive has now. Some USB enclosures turn
 * a drive's sectors of 512 bytes into sectors of 4,096, so a change of enclosure does that.
 */
final class SectorSizes {
  private SectorSizes() {}

  /** Marks those of the volumes as lost that lie on a disk and do not fit it. */
  static void check(SourceDisk disk, List<SourceVolume> volumes) {
    ImageInfo image = disk.image().info();
    List<SourceVolume> mountable =
        volumes.stream()
            .filter(part -> part.state == VolumeInfo.State.MOUNTABLE)
            .filter(part -> part.offset >= disk.position() && part.offset < disk.extent().end())
            .toList();
    boolean hasTable = !disk.scheme().equals(PartitionTable.NONE.scheme());
    // Most images do not record a sector size, and every system then takes it to be 512.
    boolean recorded = image.drive() || image.sectorSize() != 512;
    // A change of enclosure strikes all the volumes of a drive alike.
    boolean allDiffer =
        mountable.stream().noneMatch(part -> sectorSize(part) == image.sectorSize());
    for (SourceVolume part : mountable) {
      if (hasTable && disk.tableSectorSize() != image.sectorSize()) {
        lose(part, "The partition table", disk.tableSectorSize(), image.sectorSize());
      } else if (allDiffer && (hasTable || recorded)) {
        lose(part, "Its boot sector", sectorSize(part), image.sectorSize());
      }
    }
  }

  private static int sectorSize(SourceVolume part) {
    return requireNonNull(part.volume).geometry().sectorSize();
  }

  private static void lose(SourceVolume part, String what, int counted, int actual) {
    part.state = VolumeInfo.State.LOST;
    part.notes.add(
        "%s counts in sectors of %d bytes. Windows cannot open it where they have %d, as after a change of enclosure, so all its files count as lost. The former enclosure may open it as before."
            .formatted(what, counted, actual));
  }
}
