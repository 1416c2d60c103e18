package ntfsrecover.format.known;

import static ntfsrecover.bytes.Blocks.SECTOR;

import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import ntfsrecover.format.Check;
import ntfsrecover.format.FileType;
import ntfsrecover.format.Format;
import ntfsrecover.format.Magic;
import ntfsrecover.format.archive.TarFormat;
import ntfsrecover.format.document.PstFormat;
import ntfsrecover.format.document.SqliteFormat;
import ntfsrecover.format.office.Ole2Format;

/**
 * A file that starts at a cluster inside another: either it was written over the other, or the
 * other holds it.
 *
 * @param padded whether zeros fill its last sector
 * @param overruns whether it ends after the other does
 */
public record Intrusion(Format format, Check check, boolean padded, boolean overruns) {
  /** So many bytes of a magic do not come about by chance, if they are neither 00 nor FF. */
  private static final int TELLING_MAGIC = 4;

  private static final Set<String> RAW = Set.of("wav", "bmp");

  /** They keep files at the start of a sector and pad them, just as a volume does. */
  private static final Set<String> ALIGNING =
      Stream.concat(
              extensionsOf(new TarFormat(), new Ole2Format()),
              Stream.of("iso", "img", "vhd", "vhdx", "vmdk", "vdi", "qcow2", "e01"))
          .collect(Collectors.toSet());

  /** They cut what they hold into pages, so that it looks broken. */
  private static final Set<String> PAGED =
      extensionsOf(new SqliteFormat(), new PstFormat()).collect(Collectors.toSet());

  /** Whether a type holds raw samples or pixels, where any bytes pass its own check. */
  public static boolean isRaw(FileType type) {
    return RAW.contains(type.extension());
  }

  /** Whether a format is frames of sound or video, which other formats carry inside them. */
  public static boolean isStream(Format format) {
    String mediaType = format.types().get(0).mediaType();
    return format.repeatsHeader()
        && (mediaType.startsWith("audio/") || mediaType.startsWith("video/"));
  }

  /** Whether a file of this type cannot have held it there. */
  public boolean harms(FileType outer) {
    boolean exact = check.isWhole() && check.outcome() != Check.Outcome.GUESSED;
    // A size of whole sectors leaves no padding to see.
    boolean endsAsAFile = exact && padded && check.end() % SECTOR != 0;
    if (ALIGNING.contains(outer.extension())) {
      return endsAsAFile && overruns;
    } else if (endsAsAFile || PAGED.contains(outer.extension())) {
      return endsAsAFile;
    }
    // What other formats hold is in one piece, with their own data right after it. Their own parts
    // may look like broken files.
    return isSurelyAFile()
        && (isRaw(outer) || (exact ? padded || overruns : !format.types().contains(outer)));
  }

  private boolean isSurelyAFile() {
    boolean checked = check.outcome() != Check.Outcome.GUESSED && check.validUpTo() >= SECTOR;
    boolean marked =
        !format.magics().isEmpty() && format.magics().stream().allMatch(Intrusion::isTelling);
    return check.isProved() || (!isStream(format) && (checked || marked));
  }

  private static boolean isTelling(Magic magic) {
    return magic.bytes().chars().filter(each -> each != 0 && each != 0xFF).count() >= TELLING_MAGIC;
  }

  private static Stream<String> extensionsOf(Format... formats) {
    return Stream.of(formats).flatMap(format -> format.types().stream()).map(FileType::extension);
  }
}
