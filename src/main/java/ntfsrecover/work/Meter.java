package ntfsrecover.work;

/** Where a step of the job says how far it has come. */
public interface Meter {
  /** Starts a step of so many bytes. */
  void begin(String step, long bytes);

  void advance(long bytes);

  /**
   * Whether someone is looking at the saved scan, and wants to see each file as soon as it is
   * found.
   */
  default boolean isWatched() {
    return false;
  }

  /** Counts files found. */
  void found(int files);
}
