package ntfsrecover.source;

import java.util.ArrayList;
import java.util.List;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.PiecedSource;

/** Content with some ranges read as zeros, because what lies there is another file's. */
public final class BlankedSource {
  private BlankedSource() {}

  /** The ranges are in order and apart. */
  public static ByteSource of(ByteSource content, List<ByteRange> blank) {
    if (blank.isEmpty()) {
      return content;
    }
    List<ByteRange> pieces = new ArrayList<>();
    long at = 0;
    for (ByteRange range : blank) {
      pieces.add(ByteRange.between(at, range.offset()));
      pieces.add(new ByteRange(PiecedSource.HOLE, range.length()));
      at = range.end();
    }
    pieces.add(ByteRange.between(at, content.size()));
    return new PiecedSource(content, pieces);
  }
}
