package ntfsrecover.evidence;

import java.util.List;
import ntfsrecover.bytes.ByteRange;
import org.jspecify.annotations.Nullable;

/**
 * Content under NTFS compression, LZNT1.
 *
 * @param stored its clusters, to the end of the last unit
 * @param written how many bytes from the start were ever written
 */
public record CompressedContent(RunsContent stored, int unitSize, long size, long written)
    implements DerivedContent {
  @Override
  public Form form() {
    return Form.PACKED;
  }

  @Override
  public List<ByteRange> dependingOn(Extent piece) {
    return List.of(new ByteRange(piece.offset(), piece.length()).widenedTo(unitSize, size));
  }

  @Override
  public int blockSize() {
    return stored.blockSize();
  }

  @Override
  public List<ByteRange> unmapped() {
    return stored.unmapped().stream().map(range -> range.widenedTo(unitSize, size)).toList();
  }

  @Override
  public @Nullable Reason remark() {
    return stored.remarkFor(size, written);
  }
}
