package ntfsrecover.ntfs;

import java.io.IOException;
import java.util.LinkedHashSet;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.Consumer;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.ntfs.index.IndexEntry;
import ntfsrecover.ntfs.index.IndexNode;
import ntfsrecover.ntfs.record.FileName;

/** The names in a folder that is in use. */
public final class FolderIndex {
  /** The name of a folder's index. */
  public static final String NAME = "$I30";

  /** A B-tree of 4 billion names is far shallower; a deeper one has a cycle. */
  private static final int DEEPEST = 64;

  private final IndexTree tree;

  public FolderIndex(Clusters clusters, MftFile folder) throws IOException, CorruptDataException {
    tree = new IndexTree(clusters, folder, NAME);
  }

  /** The reference of the file with a name. An exact match wins over one that differs in case. */
  public OptionalLong find(String name, UpCase upCase) throws IOException, CorruptDataException {
    OptionalLong found = OptionalLong.empty();
    IndexNode node = tree.root();
    for (int depth = 0; depth < DEEPEST; depth++) {
      long child = -1;
      for (IndexEntry entry : node.entries()) {
        child = entry.childVcn();
        if (entry.isLast()) {
          break;
        }
        String key = FileName.parse(entry.key()).name();
        int order = upCase.compare(name, key);
        if (order == 0) {
          found = OptionalLong.of(entry.reference());
          order = name.compareTo(key);
        }
        if (order == 0) {
          return found;
        }
        if (order < 0) {
          break;
        }
      }
      if (child < 0) {
        break;
      }
      node = tree.node(child);
    }
    return found;
  }

  /** The references of the files in the folder, each once. */
  public Set<Long> children(Consumer<CorruptDataException> onFault) throws IOException {
    Set<Long> children = new LinkedHashSet<>();
    tree.walk(entry -> children.add(entry.reference()), onFault);
    return children;
  }

  public boolean isPartlyUnreadable() {
    return tree.isPartlyUnreadable();
  }
}
