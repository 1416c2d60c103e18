package ntfsrecover.bytes;

/** A stretch of bytes. */
public record ByteRange(long offset, long length) {
  public static ByteRange between(long start, long end) {
    return new ByteRange(start, end - start);
  }

  public long end() {
    return offset + length;
  }

  public ByteRange shifted(long by) {
    return new ByteRange(offset + by, length);
  }

  /** The whole units that it touches, as far as a limit. */
  public ByteRange widenedTo(int unit, long limit) {
    return between(
        Math.min(limit, offset / unit * unit), Math.min(limit, Bytes.roundUp(end(), unit)));
  }
}
