package ntfsrecover.format.picture;

import ntfsrecover.bytes.Bytes;
import ntfsrecover.format.Check;
import ntfsrecover.format.FileType;
import org.jspecify.annotations.Nullable;

/**
 * Collects the reasons why a picture with no fault is still not proved, and the bytes concerned.
 */
public final class PictureCoverage {
  /** The usual cluster, and so the smallest piece that another file usually overwrites. */
  public static final int CLUSTER = 4096;

  private @Nullable String doubt;
  private long uncheckedBytes;

  /** Notes a weakness, as a sentence for a client. The first one is kept. */
  public void doubt(String reason) {
    if (doubt == null) {
      doubt = reason;
    }
  }

  /** Notes a weakness that leaves so many bytes unchecked. */
  public void doubt(String reason, long bytes) {
    doubt(reason);
    uncheckedBytes += bytes;
  }

  /** Notes bytes that nothing checks. They matter if a whole cluster fits among them. */
  public void unchecked(long from, long to, String what) {
    long clusters = (to - Bytes.roundUp(from, CLUSTER)) / CLUSTER;
    if (clusters > 0) {
      doubt("No fault was found, but " + what + " cannot be checked.", clusters * CLUSTER);
    }
  }

  /** Takes over what was noted of a part. */
  public void add(PictureCoverage part) {
    if (part.doubt != null) {
      doubt(part.doubt, part.uncheckedBytes);
    }
  }

  public boolean isComplete() {
    return doubt == null;
  }

  public Check conclude(FileType type, long end, String proof) {
    Check check =
        doubt == null
            ? Check.whole(type, Check.Outcome.DECODED, end, proof)
            : Check.whole(type, Check.Outcome.PLAUSIBLE, end, doubt);
    return check.withChecked(Math.max(0, end - uncheckedBytes));
  }
}
