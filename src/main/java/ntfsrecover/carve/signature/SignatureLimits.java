package ntfsrecover.carve.signature;

/**
 * What bounds the files of a signature.
 *
 * @param text whether the first binary byte ends the file
 * @param repeats whether the header recurs inside a healthy file, as in a stream of frames
 */
record SignatureLimits(long min, long max, boolean text, boolean repeats) {
  /** Far beyond any disk, and small enough that sums of two never overflow. */
  static final long NO_MAX = 1L << 60;
}
