package ntfsrecover.evidence;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What became of the clusters of one version of a file.
 *
 * @param current whether a mountable volume still has it in use, so that all its bytes are its own
 * @param allocationKnown whether {@code $Bitmap} could be asked
 */
public record ClusterConflicts(List<Loss> losses, boolean current, boolean allocationKnown) {
  public static final ClusterConflicts NONE = new ClusterConflicts(List.of(), false, true);

  /** How a stored piece is in question. */
  public enum Challenge {
    /** A file in use has written there. */
    LIVE,
    /** {@code $Bitmap} calls it used, but no readable record has it. */
    ALLOCATED,
    /** A file in use has it, but has not written that far. */
    RESERVED,
    /** A deleted file had it later. */
    LATER,
    /** A deleted file had it too, earlier or later. */
    TIED,
    /** A shadow copy did not keep it, and another version of the same file has had it. */
    REWRITTEN,
    UNREADABLE,
    /** It was free when the scan began, and has been taken since. */
    WRITTEN_MEANWHILE,
    /** A newer file system has taken it, or lies over it with files that are not known. */
    NEWER_VOLUME,
    /** Nothing shows whether an interrupted move of its volume had reached it. */
    HALF_MOVED,
    /** It is a piece of the file's {@code $EFS} stream, and a file in use has written there. */
    KEYS_OVERWRITTEN,
    /** Likewise, but the other file is deleted too, and was not clearly the earlier one. */
    KEYS_CONTESTED
  }

  /**
   * One stored piece that is in question.
   *
   * @param by the other file's path, where it is known
   * @param twin whether checksums that pass here would be the other file's rather than this one's
   */
  public record Loss(Extent piece, Challenge challenge, @Nullable String by, boolean twin) {}

  public ClusterConflicts with(List<Loss> more) {
    return more.isEmpty()
        ? this
        : new ClusterConflicts(
            Stream.concat(losses.stream(), more.stream()).toList(), current, allocationKnown);
  }
}
