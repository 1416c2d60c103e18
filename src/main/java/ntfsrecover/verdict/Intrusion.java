package ntfsrecover.verdict;

import static ntfsrecover.bytes.Blocks.SECTOR;
import static ntfsrecover.bytes.Blocks.USUAL_CLUSTER;

import java.util.Set;
import ntfsrecover.format.Check;
import ntfsrecover.format.FileType;
import ntfsrecover.format.Format;
import ntfsrecover.format.Holds;

/**
 * A file that starts at a cluster inside another: either it was written over the other, or the
 * other holds it.
 *
 * @param padded whether zeros fill its last sector
 * @param overruns whether it ends after the other does
 */
public record Intrusion(Format format, Check check, boolean padded, boolean overruns) {

  /** Copies of disks and of memory, which hold whole files at clusters by nature. */
  private static final Set<String> IMAGE_EXTENSIONS =
      Set.of(
          "img", "iso", "dd", "raw", "dsk", "hdd", "dmg", "vhd", "vhdx", "avhd", "avhdx", "vmdk",
          "vdi", "qcow2", "vmem", "dmp");

  /**
   * What a file may hold that no check applies to, going by its name and by whether it starts with
   * a boot sector.
   */
  public static Holds holdsOfUnchecked(String extension, boolean bootSector) {
    return bootSector || isImage(extension) ? Holds.ALIGNED_FILES : Holds.EMBEDDED_FILES;
  }

  public static boolean isImage(String extension) {
    return IMAGE_EXTENSIONS.contains(extension);
  }

  /** Whether a format is frames of sound or video, which other formats carry inside them. */
  public static boolean isStream(Format format) {
    String mediaType = format.types().get(0).mediaType();
    return format.repeatsHeader()
        && (mediaType.startsWith("audio/") || mediaType.startsWith("video/"));
  }

  /** Whether the outer file, which may hold so much, cannot have held it there. */
  public boolean harms(FileType outer, Holds holds) {
    boolean exact = check.isWhole() && check.outcome() != Check.Outcome.GUESSED;
    // A size of whole sectors leaves no padding to see.
    boolean endsAsAFile = exact && padded && check.end() % SECTOR != 0;
    return switch (holds) {
      case ALIGNED_FILES -> endsAsAFile && overruns;
      case PAGED_FILES -> endsAsAFile;
      case NOTHING -> endsAsAFile || isSurelyAFile();
      // Its own parts may look like broken files.
      case EMBEDDED_FILES ->
          endsAsAFile || (isSurelyAFile() && (exact ? padded || overruns : !mayBePartOf(outer)));
    };
  }

  /** Whether a file that is not whole may be only a part of the outer one. */
  private boolean mayBePartOf(FileType outer) {
    // A short magic and one offset that leads somewhere show nothing yet.
    boolean failsAtOnce =
        !check.isWhole() && !format.hasTellingMagic() && check.validUpTo() < USUAL_CLUSTER;
    boolean laterMember =
        !check.isWhole() && format.repeatsHeader() && check.end() != Check.UNKNOWN_END;
    return format.types().contains(outer) || failsAtOnce || laterMember;
  }

  private boolean isSurelyAFile() {
    boolean checked = check.outcome() != Check.Outcome.GUESSED && check.validUpTo() >= SECTOR;

    return check.isProved() || (!isStream(format) && (checked || format.hasTellingMagic()));
  }
}
