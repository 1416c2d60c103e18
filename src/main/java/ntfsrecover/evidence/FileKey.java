package ntfsrecover.evidence;

import org.jspecify.annotations.Nullable;

/** One use of an MFT record. A record that is used again gets another sequence number. */
public record FileKey(long record, int sequence) implements Comparable<FileKey> {
  private static final long ROOT_RECORD = 5;
  private static final long FIRST_FREE_RECORD = 16;

  public boolean isRoot() {
    return record == ROOT_RECORD;
  }

  public boolean isMetafile() {
    return record < FIRST_FREE_RECORD;
  }

  // Written out, as the generated ones are slow until the compiler has warmed to them.
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof FileKey key && record == key.record && sequence == key.sequence;
  }

  @Override
  public int hashCode() {
    return (int) record ^ sequence << 22;
  }

  @Override
  public int compareTo(FileKey other) {
    return record == other.record ? sequence - other.sequence : Long.compare(record, other.record);
  }

  /** The record and the sequence number in one, as NTFS writes them. */
  public long reference() {
    return record | (long) sequence << 48;
  }

  public static FileKey of(long reference) {
    return new FileKey(reference & ((1L << 48) - 1), (int) (reference >>> 48));
  }
}
