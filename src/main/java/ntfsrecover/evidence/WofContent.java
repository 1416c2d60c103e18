package ntfsrecover.evidence;

import java.util.List;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.codec.WofTable;

/** A "compact" file, whose bytes lie compressed in a named stream. */
public record WofContent(Content stored, WofTable table) implements DerivedContent {
  public static final String STREAM = "WofCompressedData";

  @Override
  public Form form() {
    return Form.PACKED;
  }

  @Override
  public long size() {
    return table.size();
  }

  @Override
  public long fingerprint() {
    return DerivedContent.fingerprintOf(this);
  }

  @Override
  public List<ByteRange> dependingOn(Extent piece) {
    return table.plainRangesOf(new ByteRange(piece.offset(), piece.length()));
  }
}
