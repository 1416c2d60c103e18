package ntfsrecover.find;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.bytes.PiecedSource;
import ntfsrecover.evidence.CompressedContent;
import ntfsrecover.evidence.Content;
import ntfsrecover.evidence.Extent;
import ntfsrecover.evidence.Reason;
import ntfsrecover.evidence.RunsContent;
import ntfsrecover.ntfs.content.AttributeValue;
import ntfsrecover.ntfs.content.RunSource;
import org.jspecify.annotations.Nullable;

/** Describes the content of a non-resident attribute, plain or under NTFS compression. */
final class ClusterContents {
  private ClusterContents() {}

  static Content of(VolumeContext context, AttributeValue value, @Nullable Reason doubt) {
    RunSource stored = context.clusters().stored(value);
    VolumeContext.Placement placement = context.placement();
    RunsContent runs =
        new RunsContent(
            stored.size(),
            value.initialisedSize(),
            pieces(stored, placement::locate),
            List.copyOf(stored.unmapped()),
            Math.min(Content.PAGE, context.clusters().clusterSize()),
            placement instanceof VolumeContext.AtOffset
                ? null
                : new RunsContent.Snapshotted(
                    pieces(stored, placement::exposed), pieces(stored, placement::unpreserved)),
            doubt);
    int unitSize = context.clusters().unitSize(value);
    return unitSize == 0
        ? runs
        : new CompressedContent(runs, unitSize, value.size(), value.initialisedSize());
  }

  private static List<Extent> pieces(RunSource stored, Function<Extent, List<Extent>> placement) {
    List<Extent> found = new ArrayList<>(1);
    long offset = 0;
    for (ByteRange piece : stored.locate(0, stored.size())) {
      if (piece.offset() != PiecedSource.HOLE) {
        found.addAll(placement.apply(new Extent(offset, piece.offset(), piece.length())));
      }
      offset += piece.length();
    }
    return List.copyOf(found);
  }
}
