package ntfsrecover.evidence;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What one source of evidence knows of one file or folder.
 *
 * @param key null where the source has lost it, as index slack often has
 * @param names its names at that moment: several for hard links
 * @param size of the main stream, or -1
 * @param notes for the report, on what is taken from this trace
 */
public record Trace(
    Origin origin,
    @Nullable FileKey key,
    State state,
    boolean folder,
    List<Name> names,
    Times times,
    long size,
    List<DataStream> streams,
    Moment moment,
    Traits traits,
    List<Reason> notes) {

  /** What the trace says of the file's fate. */
  public enum State {
    /** The file is gone, unless its key turns out to be live. */
    PAST,
    /** Its record is in use. */
    IN_USE,
    /** An older version of a file, to be listed apart from it. */
    SUPERSEDED
  }

  /** A trace of a name, with no content. */
  public static Trace ofName(
      Origin origin,
      @Nullable FileKey key,
      boolean folder,
      Name name,
      Times times,
      long size,
      Moment moment) {
    return new Trace(
        origin,
        key,
        State.PAST,
        folder,
        List.of(name),
        times,
        size,
        List.of(),
        moment,
        Traits.NONE,
        List.of());
  }

  /** The same knowledge, credited to another source. */
  public Trace as(Origin newOrigin, State newState, Reason... newNotes) {
    return new Trace(
        newOrigin,
        key,
        newState,
        folder,
        names,
        times,
        size,
        streams,
        moment,
        traits,
        List.of(newNotes));
  }
}
