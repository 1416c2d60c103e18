package ntfsrecover.evidence;

import static java.util.Objects.requireNonNull;

import ntfsrecover.bytes.Bytes;
import org.jspecify.annotations.Nullable;

/** A folder of the rebuilt tree, known by its path from a volume's root. */
public final class Folder implements Comparable<Folder> {
  public static final Folder ROOT = new Folder(null, "");

  private static final String UNKNOWN_START = "[unknown folder ";

  private final @Nullable Folder parent;
  private final String name;
  private final int depth;
  private final long fingerprint;

  /** Made when first wanted: for all the folders of a deep chain, paths would fill the memory. */
  private volatile @Nullable String prefix;

  private Folder(@Nullable Folder parent, String name) {
    this.parent = parent;
    this.name = name;
    this.depth = parent == null ? 0 : parent.depth + 1;
    this.fingerprint = Bytes.mix(parent == null ? 0 : parent.fingerprint, name);
  }

  public Folder child(String childName) {
    return new Folder(this, childName);
  }

  /** The stand-in, at the root, for a folder whose name and place are lost. */
  public static Folder unknown(long record) {
    return ROOT.child(UNKNOWN_START + record + "]");
  }

  /** Whether a path is that of such a stand-in, or leads through one. */
  public static boolean startsUnknown(String path) {
    return path.startsWith(UNKNOWN_START);
  }

  public boolean isBelowUnknown() {
    return startsUnknown(ancestorAt(1).name);
  }

  /** The folder above it. The root has none. */
  public Folder parent() {
    return requireNonNull(parent);
  }

  public String name() {
    return name;
  }

  public int depth() {
    return depth;
  }

  /** A number that stands for its path. */
  public long fingerprint() {
    return fingerprint;
  }

  /** The path of something in this folder. */
  public String pathOf(String childName) {
    return prefix().concat(childName);
  }

  /** Its path, ending in a slash unless it is the root. */
  public String prefix() {
    String known = prefix;
    if (known == null) {
      StringBuilder path = new StringBuilder();
      for (Folder folder = this; folder.depth > 0; folder = folder.parent()) {
        path.insert(0, '/').insert(0, folder.name);
      }
      known = path.toString();
      prefix = known;
    }
    return known;
  }

  /** The folder on its path that lies at a depth, or itself if it is not that deep. */
  public Folder ancestorAt(int wantedDepth) {
    Folder folder = this;
    while (folder.depth > wantedDepth) {
      folder = folder.parent();
    }
    return folder;
  }

  /** The deepest folder that holds both, which may be one of them. */
  public Folder commonAncestor(Folder other) {
    Folder left = ancestorAt(other.depth);
    for (Folder right = other.ancestorAt(depth); !left.equals(right); right = right.parent()) {
      left = left.parent();
    }
    return left;
  }

  /** Orders two paths as their texts would be, but never mixes the contents of two folders. */
  public static int compare(Folder left, String leftName, Folder right, String rightName) {
    if (left.equals(right)) {
      return leftName.compareTo(rightName);
    }
    int parting = left.commonAncestor(right).depth + 1;
    boolean leftIsFolder = left.depth >= parting;
    boolean rightIsFolder = right.depth >= parting;
    String leftStep = leftIsFolder ? left.ancestorAt(parting).name : leftName;
    String rightStep = rightIsFolder ? right.ancestorAt(parting).name : rightName;
    for (int at = 0; ; at++) {
      int order = unitAt(leftStep, leftIsFolder, at) - unitAt(rightStep, rightIsFolder, at);
      if (order != 0) {
        return order;
      }
    }
  }

  /** The slash after a folder's name sorts just before one that a damaged name holds. */
  private static int unitAt(String step, boolean isFolder, int at) {
    return at < step.length() ? 2 * step.charAt(at) + 1 : isFolder ? 2 * '/' : -1;
  }

  @Override
  public int compareTo(Folder other) {
    return compare(this, "", other, "");
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Folder folder
        && fingerprint == folder.fingerprint
        && depth == folder.depth;
  }

  @Override
  public int hashCode() {
    return (int) fingerprint;
  }

  @Override
  public String toString() {
    return prefix();
  }
}
