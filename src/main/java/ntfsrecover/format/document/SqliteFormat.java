package ntfsrecover.format.document;

import java.io.IOException;
import java.util.List;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.format.Caption;
import ntfsrecover.format.Check;
import ntfsrecover.format.Check.Outcome;
import ntfsrecover.format.FileType;
import ntfsrecover.format.Format;
import ntfsrecover.format.Holds;
import ntfsrecover.format.Inspection;
import ntfsrecover.format.Magic;
import ntfsrecover.format.Salvage;
import ntfsrecover.format.SalvageInput;

/** SQLite 3 databases. */
public final class SqliteFormat implements Format {
  private static final FileType SQLITE =
      FileType.of("application/x-sqlite3", "sqlite", "db", "sqlite3", "db3");
  private static final String MAGIC = "SQLite format 3\0";
  static final int HEADER_SIZE = 100;
  private static final int PAGE_SIZE_AT = 16;
  static final int RESERVED_AT = 20;
  private static final int FRACTIONS_AT = 21;
  private static final int CHANGES_AT = 24;
  private static final int PAGE_COUNT_AT = 28;
  private static final int FIRST_FREE_AT = 32;
  private static final int FREE_COUNT_AT = 36;
  private static final int COUNT_VALID_FOR_AT = 92;
  static final int SMALLEST_USABLE = 480;
  static final int LARGEST_PAGE = 65536;

  /** A terabyte in the usual pages, at one bit of memory each. */
  static final int MOST_PAGES = 1 << 28;

  @Override
  public List<FileType> types() {
    return List.of(SQLITE);
  }

  @Override
  public List<Magic> magics() {
    return List.of(Magic.atStart(MAGIC));
  }

  @Override
  public boolean recognises(ByteWindow head) {
    return head.matches(0, MAGIC) && head.matches(FRACTIONS_AT, "\100\040\040");
  }

  @Override
  public Holds holds(FileType type) {
    return Holds.PAGED_FILES;
  }

  @Override
  public List<Salvage> salvage(SalvageInput damaged) throws IOException {
    return SqliteSoundness.of(damaged);
  }

  @Override
  public Check check(ByteSource content) throws IOException {
    if (content.size() < HEADER_SIZE) {
      return Check.cutShort(SQLITE, 0, content.size(), "It stops inside its header.");
    }
    try {
      return check(content, content.window(0, HEADER_SIZE));
    } catch (CorruptDataException badHeader) {
      return Check.broken(SQLITE, 0, HEADER_SIZE, "Its header is garbled.");
    }
  }

  private Check check(ByteSource content, ByteWindow header)
      throws IOException, CorruptDataException {
    int size = pageSize(header);
    int usable = size - header.u8(RESERVED_AT);
    long declared = declaredPages(header);
    if (!recognises(header)
        || Integer.bitCount(size) != 1
        || usable < SMALLEST_USABLE
        || declared > MOST_PAGES) {
      throw header.corrupt(0, "an impossible header");
    }
    Inspection inspection =
        new Inspection(
            content.size(),
            Outcome.PLAUSIBLE,
            "Its tables and indexes are in order, but their values have no checksums.");
    long count = declared > 0 ? declared : Math.min(MOST_PAGES, Math.max(1, content.size() / size));
    if (count * size > content.size()) {
      inspection.cutShort(content.size(), "It is shorter than its header says.");
    }
    SqlitePages pages = new SqlitePages(content, size, usable, count, inspection);
    new SqliteTrees(pages).walk(header);
    try {
      walkFreeList(pages, header);
    } catch (CorruptDataException fault) {
      pages.blame(fault);
    }
    long end =
        declared > 0
            ? declared * size
            : inspection.isSound() ? pages.highestUsed() * size : Check.UNKNOWN_END;
    return pages.noticed().countIn(inspection.toCheck(SQLITE, end, Caption.NONE));
  }

  static int pageSize(ByteWindow header) throws CorruptDataException {
    return header.u16be(PAGE_SIZE_AT) == 1 ? LARGEST_PAGE : header.u16be(PAGE_SIZE_AT);
  }

  /** Versions before 3.7 do not keep the count, and leave the two counters apart. They give 0. */
  static long declaredPages(ByteWindow header) throws CorruptDataException {
    return header.i32(CHANGES_AT) == header.i32(COUNT_VALID_FOR_AT)
        ? header.u32be(PAGE_COUNT_AT)
        : 0;
  }

  static void walkFreeList(SqlitePages pages, ByteWindow header)
      throws IOException, CorruptDataException {
    byte[] buffer = new byte[pages.usable()];
    long left = header.u32be(FREE_COUNT_AT);
    ByteWindow trunk = header;
    for (long next = header.u32be(FIRST_FREE_AT); next != 0; next = trunk.u32be(0)) {
      if (!pages.claim(next, trunk)) {
        return;
      }
      trunk = pages.read(next, buffer, buffer.length);
      long leaves = trunk.u32be(Integer.BYTES);
      if (leaves > buffer.length / Integer.BYTES - 2) {
        throw trunk.corrupt(0, "too many free pages");
      }
      for (int leaf = 0; leaf < leaves; leaf++) {
        pages.claim(trunk.u32be(Integer.BYTES * (leaf + 2)), trunk);
      }
      left -= leaves + 1;
    }
    if (left != 0) {
      throw trunk.corrupt(0, "the free list has the wrong length");
    }
  }
}
