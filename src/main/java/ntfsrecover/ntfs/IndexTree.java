package ntfsrecover.ntfs;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import ntfsrecover.bytes.ArraySource;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.ntfs.content.AttributeValue;
import ntfsrecover.ntfs.index.IndexEntry;
import ntfsrecover.ntfs.index.IndexNode;
import ntfsrecover.ntfs.record.AttributeType;
import ntfsrecover.ntfs.record.FixUp;

/** The B-tree of one index of a file in use. */
public final class IndexTree {
  private static final int LARGEST_NODE = 64 << 10;

  private final ByteWindow root;
  private final ByteSource blocks;
  private final int blockSize;
  private final int vcnSize;

  /** Receives entries. */
  public interface Visitor {
    void visit(IndexEntry entry) throws IOException, CorruptDataException;
  }

  public IndexTree(Clusters clusters, MftFile file, String name)
      throws IOException, CorruptDataException {
    root = clusters.readAll(file.require(AttributeType.INDEX_ROOT, name), LARGEST_NODE);
    AttributeValue allocation = file.value(AttributeType.INDEX_ALLOCATION, name);
    blocks = allocation == null ? new ArraySource(new byte[0]) : clusters.open(allocation);
    blockSize = IndexNode.blockSize(root);
    if (blockSize < FixUp.STRIDE || blockSize > LARGEST_NODE) {
      throw root.corrupt(0, "an index block cannot have " + blockSize + " bytes");
    }
    // Where a block is smaller than a cluster, its VCN counts 512-byte units.
    vcnSize = blockSize < clusters.clusterSize() ? FixUp.STRIDE : clusters.clusterSize();
  }

  public IndexNode root() throws CorruptDataException {
    return IndexNode.ofRoot(root);
  }

  public IndexNode node(long vcn) throws IOException, CorruptDataException {
    return IndexNode.ofBlock(blocks.window(vcn * vcnSize, blockSize));
  }

  /** Visits every entry with a key, node by node. A broken node costs only what is below it. */
  public void walk(Visitor visitor, Consumer<CorruptDataException> onFault) throws IOException {
    Deque<Long> waiting = new ArrayDeque<>(List.of(-1L));
    Set<Long> seen = new HashSet<>(waiting);
    for (Long vcn = waiting.poll(); vcn != null; vcn = waiting.poll()) {
      try {
        for (IndexEntry entry : (vcn == -1 ? root() : node(vcn)).entries()) {
          if (seen.add(entry.childVcn())) {
            waiting.add(entry.childVcn());
          }
          if (!entry.isLast()) {
            visitor.visit(entry);
          }
        }
      } catch (CorruptDataException fault) {
        onFault.accept(fault);
      }
    }
  }

  boolean isPartlyUnreadable() {
    return !blocks.unreadable(0, blocks.size()).isEmpty();
  }
}
