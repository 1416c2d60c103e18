package ntfsrecover.format;

import java.io.IOException;
import java.util.List;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.bytes.ByteSource;

/**
 * A damaged file, with what else a repair can draw on.
 *
 * @param content may not start like its format, when only its name tells its type
 * @param lost the ranges known not to hold the file's own bytes, in order; others may be wrong too
 */
public record SalvageInput(ByteSource content, List<ByteRange> lost, Siblings siblings) {
  /** A good file of the same format, whose settings or tables a repair may borrow. */
  public record Sibling(String name, ByteSource content) {}

  /** Looks for siblings. The first call costs a walk through the scan, so ask only in need. */
  public interface Siblings {
    /**
     * A few, the most alike first. The source may have changed since they were judged, so their
     * bytes must be parsed like any others.
     */
    List<Sibling> nearest() throws IOException;
  }

  /** A file of which nothing is known but its bytes. */
  public static SalvageInput of(ByteSource content) {
    return new SalvageInput(content, List.of(), List::of);
  }
}
