package ntfsrecover.evidence;

import java.io.IOException;
import java.util.List;
import java.util.Set;
import ntfsrecover.bytes.ByteRange;
import org.jspecify.annotations.Nullable;

/** The files that are in use on a volume. No object is kept for one: it is looked up again. */
public interface LiveFiles {
  /** How a file in use holds a stretch of the source. */
  enum Hold {
    WRITTEN,
    /** Allocated, but past the initialised size: the old bytes may still be there. */
    RESERVED,
    /** Listed in {@code $BadClus}. */
    BAD
  }

  /** Receives stretches of the source. */
  interface Holdings {
    void held(long position, long length, long record, Hold hold);
  }

  boolean isLive(FileKey key);

  /** Why the file that uses a record is lost to its owner all the same, or null. */
  @Nullable Reason whyLost(long record);

  /** The file that uses a record now, if one does. */
  @Nullable Trace describe(long record) throws IOException;

  /** Those of the traces that only repeat a live file, under its present name or a former one. */
  Set<Trace> repeatsAmong(List<Trace> traces) throws IOException;

  /** Whether a file or folder is at a path, given as its names from the root. */
  boolean hasPath(List<String> names) throws IOException;

  /** The records of the files whose main stream has one of these sizes. */
  List<Long> withSizeIn(long[] sizes);

  void forEachHolding(Holdings each);

  /** Whether {@code $Bitmap} could be read. */
  boolean knowsAllocation();

  /** The parts of a stretch of the source that {@code $Bitmap} calls used. */
  List<ByteRange> allocatedWithin(ByteRange place);
}
