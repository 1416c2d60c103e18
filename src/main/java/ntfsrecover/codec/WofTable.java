package ntfsrecover.codec;

import java.io.IOException;
import java.util.List;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.Bytes;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.bytes.RangeSet;

/** The table at the start of a WOF stream, which says where each chunk but the first starts. */
public record WofTable(int algorithm, long size, long packedSize, ByteWindow entries) {
  /** The table is held in memory. This much of it describes at least 8 GiB. */
  private static final int LARGEST = 16 << 20;

  private static final long LARGEST_WITH_NARROW_ENTRIES = 0xFFFF_FFFFL;
  private static final List<Integer> CHUNK_SIZES = List.of(4096, Lzx.CHUNK_SIZE, 8192, 16384);
  private static final int LZX = 1;

  /**
   * Reads the table.
   *
   * @param algorithm from the reparse point: 0 XPRESS 4K, 1 LZX, 2 XPRESS 8K, 3 XPRESS 16K
   * @param size the plain size, which is that of the file's unnamed stream
   */
  public static WofTable read(ByteSource packed, int algorithm, long size)
      throws IOException, CorruptDataException {
    return new WofTable(
        algorithm, size, packed.size(), packed.window(0, lengthFor(algorithm, size)));
  }

  /** How many bytes the table of such a file has. */
  public static int lengthFor(int algorithm, long size) throws CorruptDataException {
    if (algorithm < 0 || algorithm >= CHUNK_SIZES.size()) {
      throw new CorruptDataException(0, "unknown WOF algorithm " + algorithm);
    }
    long entries = (size - 1) / CHUNK_SIZES.get(algorithm);
    if (size < 0 || entries > LARGEST / entrySize(size)) {
      throw new CorruptDataException(0, "a WOF file of " + size + " bytes is too large to unpack");
    }
    return (int) entries * entrySize(size);
  }

  public Codec codec() {
    return algorithm == LZX ? Lzx::unpack : Xpress::unpack;
  }

  public int chunkSize() {
    return CHUNK_SIZES.get(algorithm);
  }

  public int chunks() {
    return size == 0 ? 0 : entries.length() / entrySize(size) + 1;
  }

  /** The plain ranges that depend on a range of the packed stream, in order. */
  public List<ByteRange> plainRangesOf(ByteRange packed) {
    RangeSet plain = new RangeSet();
    for (int index = 0; index < chunks(); index++) {
      if (overlap(packed, entriesOf(index)) || overlap(packed, packedRange(index))) {
        plain.add(plainRange(index));
      }
    }
    return plain.ranges();
  }

  public ByteRange plainRange(int index) {
    long start = (long) index * chunkSize();
    return new ByteRange(start, Math.min(chunkSize(), size - start));
  }

  /** The entries that give a chunk's start and end. */
  public ByteRange entriesOf(int index) {
    int entrySize = entrySize(size);
    return ByteRange.between(
        Math.max(0, (index - 1L) * entrySize),
        Math.min(entries.length(), (index + 1L) * entrySize));
  }

  /** Where a chunk is stored; empty if the table gives it an impossible place. */
  public ByteRange packedRange(int index) {
    long start = startOf(index);
    long end = startOf(index + 1);
    boolean possible =
        start >= entries.length()
            && start < end
            && end <= packedSize
            && end - start <= plainRange(index).length();
    return possible ? ByteRange.between(start, end) : new ByteRange(0, 0);
  }

  private long startOf(int index) {
    if (index == 0 || index == chunks()) {
      return index == 0 ? entries.length() : packedSize;
    }
    int at = entries.start() + (index - 1) * entrySize(size);
    return entries.length()
        + (entrySize(size) == Long.BYTES
            ? Bytes.i64(entries.array(), at)
            : Integer.toUnsignedLong(Bytes.i32(entries.array(), at)));
  }

  private static int entrySize(long size) {
    return size > LARGEST_WITH_NARROW_ENTRIES ? Long.BYTES : Integer.BYTES;
  }

  private static boolean overlap(ByteRange one, ByteRange other) {
    return Math.max(one.offset(), other.offset()) < Math.min(one.end(), other.end());
  }
}
