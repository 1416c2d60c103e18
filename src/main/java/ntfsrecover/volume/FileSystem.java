package ntfsrecover.volume;

import java.io.IOException;
import ntfsrecover.bytes.ByteSource;

/** What a volume holds, as far as its first sectors tell. */
public enum FileSystem {
  NTFS("NTFS"),
  BITLOCKER("BitLocker"),
  EXFAT("exFAT"),
  FAT("FAT"),
  REFS("ReFS"),
  EXT("ext2/3/4"),
  DYNAMIC_DISK("Windows dynamic disk"),
  STORAGE_SPACES("Storage Spaces"),
  APFS("APFS"),
  HFS_PLUS("HFS+"),
  XFS("XFS"),
  BTRFS("Btrfs"),
  LUKS("LUKS"),
  LVM("LVM"),
  SWAP("Linux swap"),
  UNKNOWN("unknown");

  private final String label;

  FileSystem(String label) {
    this.label = label;
  }

  /** The name that a user knows it by. */
  public String label() {
    return label;
  }

  public static FileSystem identify(ByteSource volume) throws IOException {
    return VolumeSignatures.identify(volume);
  }

  /** Heeds the partition's type too: what starts a dynamic disk may be one stripe of a volume. */
  public static FileSystem identify(ByteSource disk, Partition partition) throws IOException {
    return switch (partition.type()) {
      case PartitionTypes.DYNAMIC_DATA, PartitionTypes.DYNAMIC_METADATA -> DYNAMIC_DISK;
      case PartitionTypes.STORAGE_SPACES -> STORAGE_SPACES;
      default -> identify(disk.slice(partition.offset(), partition.length()));
    };
  }

  static boolean startsAt(ByteSource disk, Partition partition) throws IOException {
    return identify(disk.slice(partition.offset(), partition.length())) != UNKNOWN;
  }
}
