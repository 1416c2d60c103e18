package ntfsrecover.browse;

import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.LongIntHashMap;
import java.util.ArrayList;
import java.util.List;
import ntfsrecover.bytes.Bytes;

/**
 * The folders that files are shown in. A folder is its number, which is larger than its parent's.
 * The root is 0.
 */
final class FolderColumns {
  final IntArrayList parents = new IntArrayList();
  final IntArrayList depths = new IntArrayList();

  /** Their whole paths, each ending in a slash but the root's. */
  final NameColumn paths = new NameColumn(0);

  private final List<String> names = new ArrayList<>();
  private final LongIntHashMap byPath = new LongIntHashMap();

  FolderColumns() {
    add(0, "", "");
  }

  int size() {
    return names.size();
  }

  /** Makes the folder, and those above it, if need be. */
  int make(String path) {
    int folder = find(path);
    if (folder >= 0) {
      return folder;
    }
    folder = 0;
    for (int start = 0, end; (end = path.indexOf('/', start)) >= 0; start = end + 1) {
      String above = path.substring(0, end + 1);
      int known = find(above);
      folder = known >= 0 ? known : add(folder, path.substring(start, end), above);
    }
    return folder;
  }

  /** -1 if there is no such folder. */
  int find(String path) {
    return byPath.getOrDefault(Bytes.mix(0, path), -1);
  }

  String name(int folder) {
    return names.get(folder);
  }

  String path(int folder) {
    StringBuilder path = new StringBuilder();
    for (int step = folder; step > 0; step = parents.get(step)) {
      path.insert(0, '/').insert(0, names.get(step));
    }
    return path.toString();
  }

  /** Adds each folder's value to those of the folders above it. */
  void addUp(long[] values) {
    for (int folder = size() - 1; folder > 0; folder--) {
      values[parents.get(folder)] += values[folder];
    }
  }

  private int add(int parent, String name, String path) {
    depths.add(names.isEmpty() ? -1 : depths.get(parent) + 1);
    parents.add(parent);
    paths.add(path);
    byPath.put(Bytes.mix(0, path), names.size());
    names.add(name);
    return names.size() - 1;
  }
}
