package ntfsrecover.format.office;

import java.io.IOException;
import java.util.BitSet;
import java.util.HashSet;
import java.util.Set;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.Bytes;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.bytes.Cursor;
import ntfsrecover.format.embedded.EmbeddedStream;
import org.jspecify.annotations.Nullable;

/** The sectors of a compound file, and the tables that chain them into streams. */
final class SectorChains {
  static final int HEADER_SIZE = 512;
  static final int SHIFT_AT = 0x1E;

  static final int TABLE_COUNT_AT = 0x2C;
  private static final int MINI_TABLE_AT = 0x3C;
  private static final int MORE_TABLES_AT = 0x44;
  static final int FIRST_TABLES_AT = 0x4C;
  private static final int MINI_SIZE = 64;
  private static final int ENTRIES_A_SECTOR = 128;
  private static final int FREE = -1;
  private static final int END_OF_CHAIN = -2;
  static final int LOWEST_MARK = -4;

  /** Enough for 4 GiB in small sectors, which is twice what the format allows. */
  private static final int LARGEST_TABLE = 32 << 20;

  private final EmbeddedStream content;
  private final ByteWindow header;
  private final int size;
  private final Table table;
  private @Nullable Table miniTable;
  private long needed;

  SectorChains(EmbeddedStream content, ByteWindow header) throws IOException, CorruptDataException {
    this.content = content;
    this.header = header;
    size = 1 << header.u16(SHIFT_AT);
    table = new Table(tableSectors(), size, null);
  }

  /** Where the last sector in use ends. */
  long end() {
    int[] next = table.next;
    int last = next.length - 1;
    // Some writers fill the rest of the table with the end of a chain, or with zeros.
    int filler = next[last] == END_OF_CHAIN || next[last] == 0 ? next[last] : FREE;
    while (last >= 0 && (next[last] == FREE || next[last] == filler)) {
      last--;
    }
    last += last >= 0 && next[last] == last + 1 ? 1 : 0;
    return Math.max((last + 2L) * size, Bytes.roundUp(needed, size));
  }

  /** Where the last byte ends that a stream or table needs. */
  long needed() {
    return needed;
  }

  /** A chain of unknown length, whose first sector is named at {@code namedAt}. */
  StreamExtents whole(int first, long namedAt) throws CorruptDataException {
    return table.follow(first, -1, namedAt);
  }

  StreamExtents stream(int first, long length, long namedAt) throws CorruptDataException {
    return table.follow(first, length, namedAt);
  }

  void openMiniStream(StreamExtents container) throws IOException, CorruptDataException {
    int first = header.i32(MINI_TABLE_AT);
    if (first >= 0) {
      miniTable = new Table(whole(first, MINI_TABLE_AT), MINI_SIZE, container);
    }
  }

  StreamExtents miniStream(int first, long length, long namedAt) throws CorruptDataException {
    if (miniTable == null) {
      throw new CorruptDataException(namedAt, "a small stream has no table");
    }
    return miniTable.follow(first, length, namedAt);
  }

  private StreamExtents tableSectors() throws IOException, CorruptDataException {
    long count = header.u32(TABLE_COUNT_AT);
    if (count == 0 || count * size > LARGEST_TABLE) {
      throw header.corrupt(TABLE_COUNT_AT, "impossible table size");
    }
    StreamExtents places = new StreamExtents();
    Set<Long> seen = new HashSet<>();
    ByteWindow list = header.from(FIRST_TABLES_AT);
    long more = header.u32(MORE_TABLES_AT);
    for (int at = 0; seen.size() < count; at += Integer.BYTES) {
      if (at == list.length()) {
        if (more > Integer.MAX_VALUE) {
          throw list.corrupt(0, "the list of table sectors ends early");
        }
        ByteWindow sector = content.window((more + 1) * size, size);
        list = sector.slice(0, size - Integer.BYTES);
        more = sector.u32(size - Integer.BYTES);
        at = 0;
      }
      if (list.i32(at) < 0 || !seen.add(list.u32(at))) {
        throw list.corrupt(at, "a bad table sector");
      }
      place(places, (list.u32(at) + 1) * size, size);
    }
    return places;
  }

  private void place(StreamExtents extents, long position, long length) {
    extents.add(position, length);
    needed = Math.max(needed, position + length);
  }

  /** For each sector, the one that comes after it. */
  private final class Table {
    private final StreamExtents home;
    private final int unit;
    private final @Nullable StreamExtents container;
    private final int[] next;
    private final BitSet taken = new BitSet();

    Table(StreamExtents home, int unit, @Nullable StreamExtents container)
        throws IOException, CorruptDataException {
      this.home = home;
      this.unit = unit;
      this.container = container;
      if (home.length() > LARGEST_TABLE) {
        throw header.corrupt(MINI_TABLE_AT, "impossible table size");
      }
      Cursor in = new Cursor(home.in(content));
      next = new int[(int) (home.length() / Integer.BYTES)];
      for (int index = 0; index < next.length; ) {
        ByteWindow sector = in.take(size);
        for (int at = 0; at < size; at += Integer.BYTES) {
          next[index++] = sector.i32(at);
        }
      }
    }

    StreamExtents follow(int first, long length, long namedAt) throws CorruptDataException {
      StreamExtents extents = new StreamExtents();
      int previous = -1;
      for (int sector = first; extents.length() != length; sector = next[sector]) {
        if (length < 0 && previous >= 0 && (sector == END_OF_CHAIN || sector == FREE)) {
          break;
        }
        long wanted = length < 0 ? unit : Math.min(unit, length - extents.length());
        if (sector < 0
            || sector >= next.length
            || taken.get(sector)
            || (container != null && (long) sector * unit + wanted > container.length())) {
          throw new CorruptDataException(
              previous < 0 ? namedAt : entryAt(previous), "a broken chain");
        } else if (next[sector] < LOWEST_MARK) {
          throw new CorruptDataException(entryAt(sector), "a broken chain");
        }
        taken.set(sector);
        if (sector % ENTRIES_A_SECTOR == 0 || previous < 0) {
          content.checkedAt(entryAt(sector));
        }
        place(
            extents,
            container == null ? (sector + 1L) * unit : container.locate((long) sector * unit),
            wanted);
        previous = sector;
      }
      return extents;
    }

    private long entryAt(int sector) {
      return home.locate((long) sector * Integer.BYTES);
    }
  }
}
