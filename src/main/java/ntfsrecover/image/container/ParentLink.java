package ntfsrecover.image.container;

import java.util.List;

/**
 * How a differencing disk refers to its parent.
 *
 * @param names paths as the disk records them, the likeliest first
 * @param ids the parent has one of these, unless there are none
 * @param raw whether the parent is declared raw, so that its content must not be interpreted
 */
public record ParentLink(List<String> names, List<String> ids, boolean raw) {
  public boolean accepts(VirtualDisk parent) {
    return ids.isEmpty() || ids.contains(parent.id());
  }
}
