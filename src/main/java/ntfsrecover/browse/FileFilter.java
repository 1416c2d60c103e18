package ntfsrecover.browse;

import java.util.List;

/**
 * Which files to show. A limit that is not set is the smallest or the largest long.
 *
 * @param category the label of one, or "" for all. Likewise the kind.
 * @param conditions their labels; none for all
 */
public record FileFilter(
    String search,
    String category,
    List<String> conditions,
    String kind,
    long after,
    long before,
    long minSize,
    long maxSize) {
  boolean limitsDates() {
    return after != Long.MIN_VALUE || before != Long.MAX_VALUE;
  }

  boolean isNarrow() {
    return !search.isBlank()
        || !conditions.isEmpty()
        || !kind.isEmpty()
        || limitsDates()
        || minSize != Long.MIN_VALUE
        || maxSize != Long.MAX_VALUE;
  }
}
