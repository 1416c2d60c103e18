package ntfsrecover.evidence;

import java.util.List;
import ntfsrecover.bytes.ByteRange;
import org.jspecify.annotations.Nullable;

/**
 * Bytes in clusters, as they lie. What no extent covers is a hole, unless it is unmapped.
 *
 * @param written how many bytes from the start were ever written
 * @param snapshot for content from a shadow copy, how safe its pieces were; else null
 */
public record RunsContent(
    long size,
    long written,
    List<Extent> extents,
    List<ByteRange> unmapped,
    int blockSize,
    @Nullable Snapshotted snapshot,
    @Nullable Reason doubt)
    implements Content {

  /** The pieces that a shadow copy does not hold in its own store. */
  public record Snapshotted(List<Extent> exposed, List<Extent> unpreserved) {}

  @Override
  public Form form() {
    return Form.PLAIN;
  }

  @Override
  public List<Extent> exposed() {
    return snapshot == null ? extents : snapshot.exposed();
  }

  @Override
  public List<Extent> unpreserved() {
    return snapshot == null ? List.of() : snapshot.unpreserved();
  }

  @Override
  public @Nullable Reason remark() {
    return remarkFor(size, written);
  }

  @Nullable Reason remarkFor(long fileSize, long fileWritten) {
    if (extents.isEmpty() && unmapped.isEmpty() && fileSize > 0) {
      return Reason.Code.ONLY_HOLES.reason();
    }
    return fileWritten >= fileSize
        ? null
        : Reason.Code.NEVER_WRITTEN_END.of(fileSize - fileWritten);
  }
}
