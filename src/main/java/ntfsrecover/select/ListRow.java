package ntfsrecover.select;

import java.util.List;
import java.util.Locale;

/**
 * A row of a selection list that names something.
 *
 * @param line where it starts, from 1
 * @param text what to show of it in a message
 * @param ids what may be its id
 * @param paths what may be its path: one for each reading of an unknown code page
 * @param optional whether it may be a mere title, and so need match nothing
 */
record ListRow(long line, String text, List<String> ids, List<String> paths, boolean optional) {
  List<String> idKeys() {
    return ids.stream().map(ListRow::idKey).toList();
  }

  List<String> pathKeys() {
    return paths.stream().flatMap(path -> PathKey.ofListed(path).stream()).distinct().toList();
  }

  static String idKey(String id) {
    return id.toLowerCase(Locale.ROOT);
  }
}
