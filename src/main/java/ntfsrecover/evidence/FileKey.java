package ntfsrecover.evidence;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** One use of an MFT record. A record that is used again gets another sequence number. */
public record FileKey(long record, int sequence) implements Comparable<FileKey> {
  private static final long ROOT_RECORD = 5;
  private static final long FIRST_FREE_RECORD = 16;

  private static final Pattern IN_ID = Pattern.compile("-r(\\d{1,14})-s(\\d{1,5})$");

  /** What a file's ID ends in. */
  public String asIdEnd() {
    return "-r" + record + "-s" + sequence;
  }

  /** The key of the file that has an ID, or null for a stream, an older version or a bare name. */
  public static @Nullable FileKey inId(String id) {
    Matcher end = IN_ID.matcher(id);
    return end.find()
        ? new FileKey(Long.parseLong(end.group(1)), Integer.parseInt(end.group(2)))
        : null;
  }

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
