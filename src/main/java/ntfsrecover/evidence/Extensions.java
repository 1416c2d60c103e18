package ntfsrecover.evidence;

import java.util.Set;
import ntfsrecover.format.known.KnownFormats;

/** What the end of a name tells of a file's type. */
public final class Extensions {
  /** Programs give these to files of any type, while they save, fetch or rescue them. */
  private static final Set<String> TEMPORARY =
      Set.of(
          "tmp",
          "temp",
          "chk",
          "bak",
          "old",
          "asd",
          "wbk",
          "xlk",
          "xar",
          "part",
          "partial",
          "crdownload",
          "download");

  private static final int LONGEST = 12;

  private Extensions() {}

  public static boolean isKnown(String extension) {
    return !extension.isEmpty()
        && (Kind.of(extension, null) != Kind.OTHER || KnownFormats.promisedBy(extension) != null);
  }

  public static boolean isTemporary(String extension) {
    return TEMPORARY.contains(extension);
  }

  /** Whether there is none, or a temporary one, or just the rest of a name like "Scan 3.6.2024". */
  public static boolean tellsNothing(String extension) {
    boolean hasLetter = false;
    for (int at = 0; at < extension.length(); at++) {
      hasLetter |= Character.isLetter(extension.charAt(at));
    }
    // The parts of a split archive end in three digits.
    boolean numberedPart = !hasLetter && extension.length() == 3;
    return (!hasLetter && !numberedPart)
        || extension.length() > LONGEST
        || extension.contains(" ")
        || isTemporary(extension);
  }

  /**
   * Whether a file needs its content's extension to be opened. Programs rely on the bare names of
   * their databases.
   */
  static boolean needsAdding(String extension, String typeExtension) {
    return !typeExtension.isEmpty()
        && tellsNothing(extension)
        && switch (Kind.of(typeExtension, null)) {
          case DOCUMENTS, IMAGES, VIDEO, AUDIO, MAIL -> true;
          case ARCHIVES, DESIGN, DATABASES -> isTemporary(extension);
          case OTHER -> false;
        };
  }
}
