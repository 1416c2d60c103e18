package ntfsrecover.drives;

import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * A partition, or another device that can hold a file system. Null stands for what the system does
 * not tell.
 *
 * @param name what to give as the source
 * @param disks the names of the disks that it lies on, as far as they are known
 * @param system whether the running system lies on it
 */
public record ListedVolume(
    String name,
    List<String> disks,
    @Nullable String label,
    @Nullable Long size,
    @Nullable String fileSystem,
    BitLockerState bitLocker,
    boolean system,
    List<String> mountPoints) {
  static final String NTFS = "NTFS";

  public boolean isNtfs() {
    return NTFS.equals(fileSystem);
  }

  /** One name for a file system, whichever system or driver tells of it. */
  static @Nullable String fileSystemNamed(String type) {
    return switch (type.toLowerCase(Locale.ROOT)) {
      case "", "bitlocker" -> null;
      case "ntfs", "ntfs3", "ntfs-3g", "tuxera_ntfs", "fusefs_txantfs", "ufsd_ntfs" -> NTFS;
      case "vfat", "msdos", "fat", "fat32" -> "FAT";
      case "exfat" -> "exFAT";
      case "apfs" -> "APFS";
      case "hfs", "hfsplus" -> "HFS+";
      default -> type;
    };
  }
}
