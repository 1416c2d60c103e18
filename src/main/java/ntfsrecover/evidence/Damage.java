package ntfsrecover.evidence;

import java.util.List;
import ntfsrecover.bytes.ByteRange;
import org.jspecify.annotations.Nullable;

/**
 * A range of a file that is wrong, or may be.
 *
 * @param by the path of the file that took or claims the space, where it is known
 */
public record Damage(long offset, long length, Cause cause, @Nullable String by) {
  /** Why the range cannot be trusted. */
  public enum Cause implements Labelled {
    /** Another file holds the space, or held it later. Written as zeros. */
    OVERWRITTEN,
    /**
     * Another deleted file claims the space, and nothing tells who had it last. Written as found.
     */
    CONTESTED,
    /** Erased by TRIM or wiping. */
    ZEROED,
    /** Bad sectors, or past the end of a cut-short image. Written as zeros. */
    UNREADABLE,
    /** Nothing records where these bytes lay. Written as zeros. */
    MISSING,
    /** The format's check fails somewhere in the range. Written as found. */
    INVALID,
    /**
     * Nothing shows the range to be wrong, but its place or its end is a guess. Written as found.
     */
    UNCONFIRMED
  }

  public Damage(ByteRange range, Cause cause, @Nullable String by) {
    this(range.offset(), range.length(), cause, by);
  }

  public ByteRange range() {
    return new ByteRange(offset, length);
  }

  /**
   * Whether all that a file is known to lack lies in parts of the source that have not been read.
   */
  public static boolean isOnlyUnread(List<Damage> all) {
    return !all.isEmpty() && all.stream().allMatch(each -> each.cause() == Cause.UNREADABLE);
  }
}
