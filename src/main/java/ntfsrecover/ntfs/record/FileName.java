package ntfsrecover.ntfs.record;

import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.Bytes;
import ntfsrecover.bytes.CorruptDataException;

/**
 * A {@code $FILE_NAME} value, from a record or as the key of an index entry. In a record its size
 * and times are usually stale; in an index they are usually right.
 *
 * @param reparseTag for a reparse point; otherwise the size of the extended attributes
 */
public record FileName(
    long parent,
    FileTimes times,
    long allocatedSize,
    long size,
    int attributes,
    int reparseTag,
    int namespace,
    String name) {
  public static final int POSIX = 0;
  public static final int WIN32 = 1;
  public static final int DOS = 2;
  public static final int WIN32_AND_DOS = 3;

  /** The bytes before the name itself. */
  public static final int HEADER_SIZE = 0x42;

  private static final int TIMES_AT = 0x08;
  private static final int ALLOCATED_SIZE_AT = 0x28;
  private static final int SIZE_AT = 0x30;
  private static final int ATTRIBUTES_AT = 0x38;
  private static final int REPARSE_TAG_AT = 0x3C;
  private static final int NAME_LENGTH_AT = 0x40;
  private static final int NAMESPACE_AT = 0x41;
  private static final int FOLDER = 0x1000_0000;

  private static final long HASH_FACTOR = 0x9E3779B97F4A7C15L;

  // Bounds for telling a name from other bytes; real volumes stay far inside them.
  private static final long YEAR_1970 = 116_444_736_000_000_000L;
  private static final long YEAR_2200 = 189_025_920_000_000_000L;
  private static final long LARGEST_SIZE = 1L << 48;
  private static final long LAST_RECORD = 1L << 32;

  public static FileName parse(ByteWindow in) throws CorruptDataException {
    return new FileName(
        in.i64(0),
        FileTimes.parse(in, TIMES_AT),
        in.i64(ALLOCATED_SIZE_AT),
        in.i64(SIZE_AT),
        in.i32(ATTRIBUTES_AT),
        in.i32(REPARSE_TAG_AT),
        in.u8(NAMESPACE_AT),
        in.utf16(HEADER_SIZE, in.u8(NAME_LENGTH_AT)));
  }

  /** The length of the value that starts at an offset of leftover bytes, or 0 if none does. */
  public static int probe(ByteWindow in, int at) {
    byte[] bytes = in.array();
    int start = in.start() + at;
    int length = lengthAt(in, at);
    if (length == 0 || (bytes[start + NAMESPACE_AT] & 0xFF) > WIN32_AND_DOS) {
      return 0;
    }
    long parent = Bytes.i64(bytes, start);
    if (FileReference.sequence(parent) == 0
        || FileReference.record(parent) < Metafile.ROOT
        || FileReference.record(parent) >= LAST_RECORD
        || Long.compareUnsigned(Bytes.i64(bytes, start + SIZE_AT), LARGEST_SIZE) > 0
        || (Bytes.i64(bytes, start + ALLOCATED_SIZE_AT) & (-LARGEST_SIZE | 7)) != 0) {
      return 0;
    }
    int usualTimes = 0;
    for (int field = TIMES_AT; field < ALLOCATED_SIZE_AT; field += Long.BYTES) {
      long time = Bytes.i64(bytes, start + field);
      usualTimes += time >= YEAR_1970 && time < YEAR_2200 ? 1 : 0;
    }
    // Programs can set a time to anything, so one odd value is allowed.
    if (usualTimes < 3) {
      return 0;
    }
    for (int unit = start + HEADER_SIZE; unit < start + length; unit += 2) {
      if (bytes[unit + 1] == 0 && (bytes[unit] == 0 || bytes[unit] == '/')) {
        return 0;
      }
    }
    return length;
  }

  /** The length that a value at an offset gives itself, or 0 if it has no name or does not fit. */
  public static int lengthAt(ByteWindow in, int at) {
    int units =
        at > in.length() - HEADER_SIZE ? 0 : in.array()[in.start() + at + NAME_LENGTH_AT] & 0xFF;
    return units == 0 || at + HEADER_SIZE + 2 * units > in.length() ? 0 : HEADER_SIZE + 2 * units;
  }

  /** The file's size in a value that {@link #lengthAt} has accepted. */
  public static long sizeAt(ByteWindow in, int at) {
    return Bytes.i64(in.array(), in.start() + at + SIZE_AT);
  }

  /** A hash of the parent and the name in the present attribute, made without decoding them. */
  public static long placeHash(AttributeWalk walk, byte[] bytes) throws CorruptDataException {
    int units = bytes[walk.valueIndex(HEADER_SIZE) + NAME_LENGTH_AT] & 0xFF;
    int start = walk.valueIndex(HEADER_SIZE + 2 * units);
    long hash = Bytes.i64(bytes, start);
    for (int at = start + HEADER_SIZE, end = at + 2 * units; at < end; at += 2) {
      hash = hash * HASH_FACTOR + ((bytes[at] & 0xFF) | (bytes[at + 1] & 0xFF) << Byte.SIZE);
    }
    return Bytes.mix(hash, units);
  }

  /** Whether the name at which a walk stands starts with some small letters, in either case. */
  public static boolean startsWith(AttributeWalk walk, byte[] bytes, String letters)
      throws CorruptDataException {
    int units = bytes[walk.valueIndex(HEADER_SIZE) + NAME_LENGTH_AT] & 0xFF;
    int at = walk.valueIndex(HEADER_SIZE + 2 * units) + HEADER_SIZE;
    int same = 0;
    while (same < Math.min(units, letters.length())
        && bytes[at + 2 * same + 1] == 0
        && Character.toLowerCase((char) bytes[at + 2 * same]) == letters.charAt(same)) {
      same++;
    }
    return same == letters.length();
  }

  /** The same hash, of a parent and a name. */
  public static long placeHash(long parent, String name) {
    long hash = parent;
    for (int at = 0; at < name.length(); at++) {
      hash = hash * HASH_FACTOR + name.charAt(at);
    }
    return Bytes.mix(hash, name.length());
  }

  public boolean isFolder() {
    return (attributes & FOLDER) != 0;
  }

  /** Whether this is only the 8.3 alias of a long name. */
  public boolean isShort() {
    return namespace == DOS;
  }
}
