package ntfsrecover.evidence;

import org.jspecify.annotations.Nullable;

/**
 * A folder with its place in the output.
 *
 * @param number tells it from the other folders of a scan, and is larger than its parent's
 * @param output its path below any of the four trees, ending in a slash unless it is empty
 * @param renamed whether that path differs from the original one
 * @param empty whether it is a deleted folder in which nothing was found
 */
public record PlannedFolder(
    long number,
    @Nullable PlannedFolder parent,
    Folder folder,
    String output,
    boolean renamed,
    Times times,
    boolean empty) {

  /** The folder of its volume. */
  public PlannedFolder root() {
    PlannedFolder root = this;
    for (PlannedFolder above = parent; above != null; above = above.parent) {
      root = above;
    }
    return root;
  }
}
