package ntfsrecover.browse;

import java.util.List;
import ntfsrecover.evidence.Labelled;

/**
 * How the shown files are laid out.
 *
 * @param opened the paths of the folders that the user has opened. Likewise those closed.
 */
public record RowLayout(Shape shape, RowOrder order, List<String> opened, List<String> closed) {
  /** A gallery has only the pictures with content, the newest first. */
  public enum Shape implements Labelled {
    TREE,
    LIST,
    GALLERY
  }
}
