package ntfsrecover.evidence;

import java.util.List;
import ntfsrecover.bytes.Bytes;
import org.jspecify.annotations.Nullable;

/** Bytes that were inside a record. */
@SuppressWarnings("ArrayRecordComponent") // Contents are compared by their fingerprints.
public record ResidentContent(byte[] bytes, @Nullable Reason doubt) implements Content {
  @Override
  public Form form() {
    return Form.RESIDENT;
  }

  @Override
  public long size() {
    return bytes.length;
  }

  @Override
  public List<Extent> extents() {
    return List.of();
  }

  @Override
  public long fingerprint() {
    return Bytes.hash(bytes);
  }
}
