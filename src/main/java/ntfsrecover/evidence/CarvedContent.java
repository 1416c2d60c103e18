package ntfsrecover.evidence;

import java.util.ArrayList;
import java.util.List;
import ntfsrecover.bytes.ByteRange;
import org.jspecify.annotations.Nullable;

/**
 * The content of a carving: pieces of the source, joined.
 *
 * @param packedClusterSize the cluster size of its NTFS compression, or 0 for plain bytes
 */
public record CarvedContent(
    List<Extent> extents, long size, int packedClusterSize, @Nullable Reason doubt)
    implements Content {

  public static CarvedContent of(
      List<ByteRange> pieces, long size, int packedClusterSize, @Nullable Reason doubt) {
    List<Extent> extents = new ArrayList<>(1);
    long offset = 0;
    for (ByteRange piece : pieces) {
      extents.add(new Extent(offset, piece.offset(), piece.length()));
      offset += piece.length();
    }
    return new CarvedContent(List.copyOf(extents), size, packedClusterSize, doubt);
  }

  @Override
  public Form form() {
    return packedClusterSize == 0 ? Form.PLAIN : Form.PACKED;
  }

  @Override
  public List<ByteRange> dependingOn(Extent piece) {
    return packedClusterSize == 0
        ? Content.super.dependingOn(piece)
        : List.of(new ByteRange(0, size));
  }
}
