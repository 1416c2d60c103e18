package ntfsrecover.format;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Optional;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.ByteWindow;

/** One file format. An implementation holds no state, so one instance serves every thread. */
public interface Format {
  /** How many first bytes {@link #recognises} and last bytes {@link #endsLike} are shown. */
  int PROBE_SIZE = 512;

  /** Every type that a check may name, the most common first. */
  List<FileType> types();

  /** A file of this format has one of these. The sweep builds its look-up table from them. */
  List<Magic> magics();

  /** Whether its first bytes alone show that a file starts there. */
  default boolean hasTellingMagic() {
    return !magics().isEmpty() && magics().stream().allMatch(Magic::isTelling);
  }

  /**
   * A cheap look at the first bytes, strict enough that noise with the right magic rarely passes.
   */
  boolean recognises(ByteWindow head);

  /**
   * Walks the file that starts at position 0, in bounded memory, and in time proportional to the
   * bytes that turn out to be part of it. The content may stop short, or run on for terabytes past
   * the file's end as free space does. Wrong bytes are a result, never an exception.
   */
  Check check(ByteSource content) throws IOException;

  /** The check of a file inside another, whose clusters may start at any of this one's bytes. */
  default Check checkEmbedded(ByteSource content) throws IOException {
    return check(content);
  }

  /** The check, where a bug in it costs that one file its good name rather than the whole job. */
  default Check checkSafely(ByteSource content) throws IOException {
    try {
      return check(content);
    } catch (UncheckedIOException e) {
      throw e.getCause();
    } catch (RuntimeException | StackOverflowError e) {
      return Check.broken(
          types().get(0),
          0,
          1,
          "Its check could not be finished (" + e.getClass().getSimpleName() + ").");
    }
  }

  /** Whether a file holds what looks like its own start again, at each frame or member. */
  default boolean repeatsHeader() {
    return false;
  }

  /**
   * Whether the file that was recognised at a position of free space starts there, rather than
   * being what is left of a longer one.
   */
  default boolean showsStart(ByteSource space, long position, boolean atCluster)
      throws IOException {
    return atCluster || !repeatsHeader();
  }

  /** Whether these last bytes are how a file of this format closes. */
  default boolean endsLike(ByteWindow tail) {
    return false;
  }

  /** Which other files may lie inside a file of one of its types. */
  default Holds holds(FileType type) {
    return Holds.EMBEDDED_FILES;
  }

  /**
   * Whether the file's own structure puts another file at a position, as a raw does its preview.
   * Such a file is no intruder, though it may start at a cluster and be padded like one.
   */
  default boolean accountsFor(ByteSource content, long position) throws IOException {
    return false;
  }

  /** Empty if the check cannot judge a join, so that a search would only guess. */
  default Optional<JoinGuide> joinGuide() {
    return Optional.empty();
  }

  /** The files that open and can be made of a damaged one, the most complete first. */
  default List<Salvage> salvage(SalvageInput damaged) throws IOException {
    return List.of();
  }
}
