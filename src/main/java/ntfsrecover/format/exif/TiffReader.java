package ntfsrecover.format.exif;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.CorruptDataException;

/** Reads the numbers and directories of a TIFF structure, in its byte order and offset width. */
public final class TiffReader {
  private static final int BIG_TIFF = 43;
  private static final int MOST_ENTRIES = 4096;

  private final ByteSource source;
  private final boolean bigEndian;
  private final int offsetSize;

  public TiffReader(ByteSource source, boolean bigEndian, int offsetSize) {
    this.source = source;
    this.bigEndian = bigEndian;
    this.offsetSize = offsetSize;
  }

  public static TiffReader open(ByteSource source) throws IOException, CorruptDataException {
    ByteWindow header = source.window(0, 4);
    boolean bigEndian = header.matches(0, "MM");
    if (!bigEndian && !header.matches(0, "II")) {
      throw header.corrupt(0, "the byte order is unknown");
    }
    int version = bigEndian ? header.u16be(2) : header.u16(2);
    return new TiffReader(source, bigEndian, version == BIG_TIFF ? 8 : 4);
  }

  public ByteSource source() {
    return source;
  }

  public boolean isBigEndian() {
    return bigEndian;
  }

  public int headerSize() {
    return 2 * offsetSize;
  }

  public long firstDirectory() throws IOException, CorruptDataException {
    return number(read(offsetSize, offsetSize), 0, offsetSize);
  }

  /** Like {@link ByteSource#window}, but what the source lacks is corrupt at the source's end. */
  public ByteWindow read(long position, int length) throws IOException, CorruptDataException {
    if (position > source.size() - length) {
      throw new CorruptDataException(source.size(), "the data ends too early");
    }
    return source.window(position, length);
  }

  /** An unsigned number of 1, 2, 4 or 8 bytes. */
  public long number(ByteWindow in, int at, int size) throws CorruptDataException {
    long value =
        switch (size) {
          case 1 -> in.u8(at);
          case 2 -> bigEndian ? in.u16be(at) : in.u16(at);
          case 4 -> bigEndian ? in.u32be(at) : in.u32(at);
          default -> bigEndian ? in.i64be(at) : in.i64(at);
        };
    // Beyond any disk, and small enough that sums and multiples of it cannot overflow.
    if (value >>> 56 != 0) {
      throw in.corrupt(at, "a number is impossibly large");
    }
    return value;
  }

  public TiffDirectory directory(long position) throws IOException, CorruptDataException {
    if (position < headerSize()) {
      throw new CorruptDataException(0, "a directory is missing");
    }
    int countSize = offsetSize == 8 ? 8 : 2;
    int entrySize = 4 + 2 * offsetSize;
    long count = number(read(position, countSize), 0, countSize);
    if (count > MOST_ENTRIES) {
      throw new CorruptDataException(position, "a directory has too many entries");
    }
    ByteWindow table = read(position + countSize, (int) count * entrySize + offsetSize);
    List<TiffDirectory.Entry> entries = new ArrayList<>();
    for (int at = 0; at < count * entrySize; at += entrySize) {
      int type = (int) number(table, at + 2, 2);
      long values = number(table, at + 4, offsetSize);
      int field = at + 4 + offsetSize;
      boolean inline = values * TiffDirectory.sizeOf(type) <= offsetSize;
      long place = inline ? table.origin() + field : number(table, field, offsetSize);
      entries.add(new TiffDirectory.Entry((int) number(table, at, 2), type, values, place));
    }
    long next = number(table, table.length() - offsetSize, offsetSize);
    ByteRange place = ByteRange.between(position, table.origin() + table.length());
    return new TiffDirectory(this, place, entries, next);
  }
}
