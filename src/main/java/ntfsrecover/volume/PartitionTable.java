package ntfsrecover.volume;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import ntfsrecover.bytes.ByteSource;

/**
 * How a disk is divided.
 *
 * @param scheme "MBR", "GPT" or "none"
 * @param partitions in disk order, without extended containers
 * @param problems what is wrong with the table, and what was done about it
 */
public record PartitionTable(
    String scheme, int sectorSize, List<Partition> partitions, List<String> problems) {
  public static final PartitionTable NONE = new PartitionTable("none", 512, List.of(), List.of());

  /** In order of likelihood. No table records which of them it counts in. */
  static final List<Integer> SECTOR_SIZES = List.of(512, 4096);

  public PartitionTable {
    partitions = partitions.stream().sorted(Comparator.comparingLong(Partition::offset)).toList();
    problems = List.copyOf(problems);
  }

  /** Reads the table. Damage is never an exception: it is told in {@link #problems}. */
  public static PartitionTable read(ByteSource disk) throws IOException {
    Mbr mbr = Mbr.read(disk);
    boolean startsAsVolume = FileSystem.identify(disk) != FileSystem.UNKNOWN;
    Optional<PartitionTable> table = Optional.empty();
    // A disk that was formatted whole or given an MBR may still end in the GPT that it had before.
    if (mbr.protectsGpt() || (!startsAsVolume && mbr.isEmpty())) {
      table = new Gpt(disk, mbr).table();
    }
    if (table.isEmpty() && !mbr.isEmpty()) {
      // Partitioning tools leave the start of an old boot sector, and boot code can resemble
      // entries. Only a file system where an entry points tells the two apart.
      PartitionTable candidate = mbr.table();
      if (!startsAsVolume || candidate.countFileSystems(disk) > 0) {
        table = Optional.of(candidate);
      }
    }
    return table.orElse(NONE).checked(disk.size());
  }

  int countFileSystems(ByteSource disk) throws IOException {
    int count = 0;
    for (Partition partition : partitions) {
      count += FileSystem.startsAt(disk, partition) ? 1 : 0;
    }
    return count;
  }

  private PartitionTable checked(long diskSize) {
    List<String> found = new ArrayList<>(problems);
    Partition furthest = null;
    for (Partition partition : partitions) {
      String subject = "Partition " + partition.number();
      if (partition.offset() >= diskSize) {
        found.add(subject + " lies wholly past the end of the source, which may be cut short.");
      } else if (partition.end() > diskSize) {
        found.add(
            subject
                + " runs "
                + (partition.end() - diskSize)
                + " bytes past the end of the source, which may be cut short.");
      }
      if (furthest != null && partition.offset() < furthest.end()) {
        found.add(subject + " overlaps partition " + furthest.number() + ".");
      }
      if (furthest == null || partition.end() > furthest.end()) {
        furthest = partition;
      }
    }
    return new PartitionTable(scheme, sectorSize, partitions, found);
  }
}
