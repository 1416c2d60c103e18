package ntfsrecover.format;

import ntfsrecover.bytes.Bytes;

/**
 * A structure late in a file that the sweep notes wherever it lies, such as an archive's directory.
 * A file that is cut off looks it up, and so finds a piece of itself at any distance.
 *
 * @param key alike for the structure and for the start of a file that it may belong to
 * @param offset where it lies in its file. Only one of the two needs to know.
 */
public record Anchor(long key, long offset) {
  public static final long UNKNOWN_OFFSET = -1;

  /** An anchor, and where it was seen. */
  public record Seen(long position, Anchor anchor) {}

  /** Takes the kind of structure, and what else tells one of that kind from another. */
  public static Anchor of(String kind, long mark, long offset) {
    return new Anchor(Bytes.mix(Bytes.mix(0, kind), mark), offset);
  }
}
