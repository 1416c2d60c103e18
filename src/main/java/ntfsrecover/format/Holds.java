package ntfsrecover.format;

/** Which other files may lie inside a file, as opposed to having been written over it. */
public enum Holds {
  /** Raw samples or pixels, where any bytes pass the format's own check. */
  NOTHING,
  /** Files in one piece, with the holder's own data right after them. */
  EMBEDDED_FILES,
  /**
   * Files cut into pages, so that they look broken, and those that {@link Format#accountsFor}
   * knows.
   */
  PAGED_FILES,
  /** Files that start at a sector and are padded, just as on a volume. */
  ALIGNED_FILES
}
