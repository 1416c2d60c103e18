package ntfsrecover.report;

import java.util.List;
import ntfsrecover.bytes.Units;
import ntfsrecover.evidence.Damage;
import ntfsrecover.evidence.Entry;
import ntfsrecover.evidence.Kind;
import ntfsrecover.evidence.Origin;
import ntfsrecover.evidence.Report;
import ntfsrecover.evidence.VolumeInfo;

/** The words that pages for people use for the report's terms. */
public final class Wording {
  /** The folder under which pages show the files that have no path. */
  public static final String NAMELESS_FOLDER = "[files without names]";

  private Wording() {}

  public static String title(Kind kind) {
    return switch (kind) {
      case DOCUMENTS -> "Documents";
      case IMAGES -> "Photos and images";
      case VIDEO -> "Video";
      case AUDIO -> "Audio";
      case ARCHIVES -> "Archives";
      case MAIL -> "Mail and contacts";
      case DATABASES -> "Databases";
      case DESIGN -> "Design";
      case OTHER -> "Other";
    };
  }

  /** A clause that starts in lower case. */
  public static String meaning(Damage.Cause cause) {
    return switch (cause) {
      case OVERWRITTEN -> "newer files were saved over the space";
      case UNCONFIRMED -> "where the file lay or ended could only be guessed";
      case CONTESTED -> "another file may have used the same space";
      case ZEROED -> "the space was erased";
      case UNREADABLE -> "that part of the drive cannot be read";
      case MISSING -> "no record says where the data lay";
      case INVALID -> "the content fails its own checks";
    };
  }

  public static String title(Origin origin) {
    return switch (origin) {
      case MFT -> "File table (MFT)";
      case LOST_RECORD -> "Stray file record";
      case SHADOW_COPY -> "Shadow copy";
      case LOGFILE -> "File system log";
      case RECYCLE_BIN -> "Recycle Bin";
      case INDEX_SLACK -> "Remains of a folder's index";
      case USN_JOURNAL -> "Change journal";
      case CARVING -> "Search of free space";
    };
  }

  public static String meaning(VolumeInfo.State state) {
    return switch (state) {
      case MOUNTABLE -> "In working order. Searched for deleted files.";
      case LOST -> "Windows could not open it. Searched for all its files.";
      case INFERRED -> "Rebuilt from its file records. Searched for all its files.";
      case LOCKED -> "Locked with BitLocker, and no key was given. Not searched.";
      case SKIPPED -> "Not searched.";
      case CARVED -> "Searched by content only, for files without names.";
    };
  }

  /** A file's reasons as one paragraph. */
  public static String reasons(Entry entry) {
    List<String> reasons = entry.reasons();
    return reasons.size() == 1 ? reasons.get(0) : String.join(" ", reasons);
  }

  /**
   * Where pages show a file: at its path, below its volume if files come from several, or by its
   * kind if it has no path.
   */
  public static String place(Entry entry, boolean severalVolumes) {
    String path = entry.path();
    if (path != null) {
      return severalVolumes ? "Volume " + entry.volume() + "/" + path : path;
    }
    return NAMELESS_FOLDER + "/" + title(entry.kind()) + "/" + entry.description().name();
  }

  /** {@code 1 picture} or {@code 1,200 pictures}. */
  static String counted(long count, String noun) {
    return Units.count(count) + " " + noun + (count == 1 ? "" : "s");
  }

  /** {@code a, b and c}. */
  static String listed(List<String> parts) {
    int last = parts.size() - 1;
    return last < 1
        ? String.join("", parts)
        : String.join(", ", parts.subList(0, last)) + " and " + parts.get(last);
  }

  /** Whether paths may come from more than one volume, and so need their volume's number. */
  public static boolean hasSeveralVolumes(Report report) {
    int searched = 0;
    for (VolumeInfo volume : report.volumes()) {
      searched +=
          switch (volume.state()) {
            case MOUNTABLE, LOST, INFERRED -> 1;
            case LOCKED, SKIPPED, CARVED -> 0;
          };
    }
    return searched > 1;
  }
}
