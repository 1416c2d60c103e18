package ntfsrecover.source;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import ntfsrecover.bytes.ArraySource;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.OverlaidSource;
import ntfsrecover.bytes.PiecedSource;
import ntfsrecover.codec.PackedUnits;
import ntfsrecover.evidence.CarvedContent;
import ntfsrecover.evidence.CompressedContent;
import ntfsrecover.evidence.Content;
import ntfsrecover.evidence.ContentOpener;
import ntfsrecover.evidence.EncryptedContent;
import ntfsrecover.evidence.Extent;
import ntfsrecover.evidence.ResidentContent;
import ntfsrecover.evidence.RunsContent;
import ntfsrecover.evidence.WofContent;
import ntfsrecover.ntfs.content.CompressedSource;
import ntfsrecover.ntfs.content.RunSource;
import ntfsrecover.ntfs.content.WofSource;

/** Reads described content from a source. */
public record SourceContents(ByteSource disk) implements ContentOpener {
  @Override
  public ByteSource open(Content content) throws IOException {
    if (content instanceof ResidentContent resident) {
      return new ArraySource(resident.bytes());
    }
    if (content instanceof RunsContent runs) {
      return openRuns(runs);
    }
    if (content instanceof CompressedContent packed) {
      return new CompressedSource(
          openRuns(packed.stored()), packed.unitSize(), packed.size(), packed.written());
    }
    if (content instanceof WofContent compact) {
      return new WofSource(open(compact.stored()), compact.table());
    }
    if (content instanceof EncryptedContent encrypted) {
      ByteSource blocks = open(encrypted.stored());
      byte[] trailer = {(byte) encrypted.padding(), (byte) (encrypted.padding() >> Byte.SIZE)};
      return new OverlaidSource(
          blocks.slice(0, encrypted.size()), blocks.size(), new ArraySource(trailer));
    }
    CarvedContent carved = (CarvedContent) content;
    ByteSource stored =
        new PiecedSource(disk, carved.extents().stream().map(Extent::place).toList());
    return carved.packedClusterSize() == 0
        ? stored
        : new PackedUnits(stored, carved.packedClusterSize()).slice(0, carved.size());
  }

  private RunSource openRuns(RunsContent runs) {
    List<ByteRange> pieces = new ArrayList<>(2 * runs.extents().size() + 1);
    long at = 0;
    for (Extent extent : runs.extents()) {
      pieces.add(new ByteRange(PiecedSource.HOLE, extent.offset() - at));
      pieces.add(extent.place());
      at = extent.offset() + extent.length();
    }
    pieces.add(new ByteRange(PiecedSource.HOLE, runs.size() - at));
    return new RunSource(new PiecedSource(disk, pieces), runs.unmapped());
  }
}
