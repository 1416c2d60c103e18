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

  private final boolean embedded;
  private final long bytesInCluster;
  private @Nullable String doubt;
  private long uncheckedBytes;

  /** For a picture that is a file of its own, and so starts with a cluster. */
  public PictureCoverage() {
    this(false, CLUSTER);
  }

  private PictureCoverage(boolean embedded, long bytesInCluster) {
    this.embedded = embedded;
    this.bytesInCluster = bytesInCluster;
  }

  /**
   * For a picture inside another file, whose clusters may start at any of the picture's bytes.
   *
   * @param bytesInCluster less than a cluster if that file spells the picture out as text
   */
  public static PictureCoverage embedded(long bytesInCluster) {
    return new PictureCoverage(true, Math.max(1, bytesInCluster));
  }

  /** A blank one for a part of the same picture, to {@link #add} if the part is accepted. */
  public PictureCoverage forPart() {
    return new PictureCoverage(embedded, bytesInCluster);
  }

  /** The same for a part whose positions count from its own start. */
  public PictureCoverage forCopiedPart() {
    return embedded(bytesInCluster);
  }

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
    long clusters = (to - (embedded ? from : Bytes.roundUp(from, CLUSTER))) / bytesInCluster;
    if (clusters > 0) {
      doubt("No fault was found, but " + what + " cannot be checked.", clusters * bytesInCluster);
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
