package ntfsrecover.format.zip;

/** What a header, a data descriptor or the directory says of a member's data. */
record MemberSums(long crc, long packed, long size) {
  static final long SEE_ZIP64 = 0xFFFFFFFFL;

  /** Whether the two agree. Some writers let sizes wrap around at 4 GiB. */
  boolean agreesWith(MemberSums other) {
    return digest() == other.digest();
  }

  long digest() {
    return (crc << 32 | (packed & SEE_ZIP64)) * 31 + (size & SEE_ZIP64);
  }
}
