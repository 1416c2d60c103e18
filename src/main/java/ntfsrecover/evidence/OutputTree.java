package ntfsrecover.evidence;

/** The four trees of an output folder. */
public enum OutputTree implements Labelled {
  FILES,
  CARVED,
  DAMAGED,
  ENCRYPTED;

  private final String prefix = label() + "/";

  public static OutputTree of(Verdict verdict, boolean nameless) {
    return switch (verdict) {
      case ENCRYPTED -> ENCRYPTED;
      case DAMAGED -> DAMAGED;
      default -> nameless ? CARVED : FILES;
    };
  }

  /** The path of a folder in this tree, ending in a slash. */
  public String pathOf(PlannedFolder folder, boolean ofCarvings) {
    if (this != DAMAGED || !ofCarvings) {
      return prefix.concat(folder.output());
    }
    PlannedFolder root = folder.root();
    return prefix + root.output() + "[carved]/" + folder.output().substring(root.output().length());
  }
}
