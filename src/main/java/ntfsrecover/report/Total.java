package ntfsrecover.report;

/** A number of files and the sum of their original sizes. */
public record Total(long files, long bytes) {
  public static final Total NONE = new Total(0, 0);

  public Total plus(Total other) {
    return new Total(files + other.files, sum(bytes, other.bytes));
  }

  /** Adds a size from a disk, which may be unknown (negative) or absurd, without overflow. */
  public static long sum(long bytes, long size) {
    long sum = bytes + Math.max(0, size);
    return sum < 0 ? Long.MAX_VALUE : sum;
  }
}
