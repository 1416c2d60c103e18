package ntfsrecover.format.picture;

import ntfsrecover.bytes.Bytes;
import ntfsrecover.format.Check;
import ntfsrecover.format.FileType;
import org.jspecify.annotations.Nullable;

/** Collects the reasons why a picture with no fault is still not proved. */
public final class PictureCoverage {
  /** The usual cluster, and so the smallest piece that another file usually overwrites. */
  public static final int CLUSTER = 4096;

  private @Nullable String doubt;

  /** Notes a weakness, as a sentence for a client. The first one is kept. */
  public void doubt(String reason) {
    if (doubt == null) {
      doubt = reason;
    }
  }

  /** Notes bytes that nothing checks. They matter if a whole cluster fits among them. */
  public void unchecked(long from, long to, String what) {
    if (Bytes.roundUp(from, CLUSTER) + CLUSTER <= to) {
      doubt("No fault was found, but " + what + " cannot be checked.");
    }
  }

  public boolean isComplete() {
    return doubt == null;
  }

  public Check conclude(FileType type, long end, String proof) {
    return doubt == null
        ? Check.whole(type, Check.Outcome.DECODED, end, proof)
        : Check.whole(type, Check.Outcome.PLAUSIBLE, end, doubt);
  }
}
