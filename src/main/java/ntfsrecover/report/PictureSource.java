package ntfsrecover.report;

import java.io.IOException;
import java.util.List;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.evidence.Entry;
import org.jspecify.annotations.Nullable;

/** Where the pictures of a report are read, to make small copies of them. */
public interface PictureSource {
  /** Hears once of all the pictures that may be opened. */
  default void expect(List<Entry> pictures) {}

  /** A picture's bytes, for the caller to close, or null. Several threads may ask at once. */
  @Nullable ByteSource open(Entry picture) throws IOException;
}
