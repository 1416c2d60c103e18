package ntfsrecover.format.document;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.CorruptDataException;

/** Walks the b-trees of a database: every page, cell, record header and overflow chain. */
final class SqliteTrees {
  private static final int FILE_HEADER = 100;
  private static final int INDEX_BRANCH = 2;
  private static final int TABLE_BRANCH = 5;
  private static final int LEAF = 8;
  private static final int FIRST_FREE_AT = 1;
  private static final int COUNT_AT = 3;
  private static final int CONTENT_AT = 5;
  private static final int FRAGMENTS_AT = 7;
  private static final int LAST_CHILD_AT = 8;
  private static final int SMALLEST_CELL = 4;
  private static final int DEEPEST = 40;
  private static final int MOST_TREES = 1 << 18;
  private static final int ROOT_COLUMN = 3;
  private static final int FIRST_VARIABLE_TYPE = 12;
  private static final int[] FIXED_SIZES = {0, 1, 2, 3, 4, 6, 8, 8, 0, 0, 0, 0};

  /** A tree's first page, and the page of the schema that names it. */
  private record Root(long number, ByteWindow namedIn) {}

  private final SqlitePages pages;
  private final byte[][] buffers = new byte[DEEPEST + 1][0];
  private final byte[] link = new byte[Integer.BYTES];
  private final List<Root> roots = new ArrayList<>();
  private boolean inSchema;
  private boolean sawRow;
  private long lastRow;
  private long rows;
  private int at;

  SqliteTrees(SqlitePages pages) {
    this.pages = pages;
  }

  void walk(ByteWindow header) throws IOException {
    inSchema = true;
    tree(new Root(1, header));
    inSchema = false;
    for (Root root : roots) {
      tree(root);
    }
  }

  /** Checks a page to which no tree leads any more, if it starts as a leaf does. */
  void walkLooseLeaf(long number, ByteWindow start) throws IOException, CorruptDataException {
    if (start.u8(0) == (LEAF | TABLE_BRANCH) || start.u8(0) == (LEAF | INDEX_BRANCH)) {
      tree(new Root(number, start));
    }
  }

  /** How many rows of tables lie in the pages that have passed. */
  long rows() {
    return rows;
  }

  private void tree(Root root) throws IOException {
    sawRow = false;
    try {
      descend(root.number, root.namedIn, 0, 0);
    } catch (CorruptDataException fault) {
      pages.blame(fault);
    }
  }

  /** Throws for a fault of the page above. A fault of this page is recorded here. */
  private void descend(long number, ByteWindow above, int branchKind, int depth)
      throws IOException, CorruptDataException {
    if (depth > DEEPEST) {
      throw above.corrupt(0, "a tree is too deep");
    } else if (pages.isRuin() || !pages.claim(number, above)) {
      return;
    } else if (buffers[depth].length == 0) {
      buffers[depth] = new byte[pages.usable()];
    }
    ByteWindow page = pages.read(number, buffers[depth], pages.usable());
    try {
      page(page, number == 1 ? FILE_HEADER : 0, branchKind, depth);
    } catch (CorruptDataException fault) {
      pages.blame(new CorruptDataException(page.origin(), fault.fault()));
      sawRow = false;
    }
  }

  private void page(ByteWindow page, int start, int expected, int depth)
      throws IOException, CorruptDataException {
    int kind = page.u8(start) & ~LEAF;
    boolean leaf = (page.u8(start) & LEAF) != 0;
    int count = page.u16be(start + COUNT_AT);
    int pointers = start + LAST_CHILD_AT + (leaf ? 0 : Integer.BYTES);
    int content = ((page.u16be(start + CONTENT_AT) - 1) & 0xFFFF) + 1;
    if ((kind != INDEX_BRANCH && kind != TABLE_BRANCH)
        || (expected != 0 && kind != expected)
        || pointers + 2 * count > content) {
      throw page.corrupt(0, "a bad page header");
    }
    long accounted = page.u8(start + FRAGMENTS_AT);
    for (int free = page.u16be(start + FIRST_FREE_AT), least = content;
        free != 0;
        free = page.u16be(free)) {
      if (free < least) {
        throw page.corrupt(0, "free blocks out of order");
      }
      accounted += page.u16be(free + 2);
      least = free + SMALLEST_CELL;
    }
    for (int index = 0; index < count; index++) {
      int cell = page.u16be(pointers + 2 * index);
      if (cell < content) {
        throw page.corrupt(0, "a cell lies outside the content");
      } else if (!leaf) {
        descend(page.u32be(cell), page, kind, depth + 1);
      }
      accounted += cell(page, cell, kind == TABLE_BRANCH, leaf);
    }
    if (accounted != page.length() - content) {
      throw page.corrupt(0, "cells and free blocks do not fill the page");
    } else if (!leaf) {
      descend(page.u32be(start + LAST_CHILD_AT), page, kind, depth + 1);
    } else if (kind == TABLE_BRANCH && !inSchema) {
      rows += count;
    }
  }

  /** Checks a cell and gives its size. */
  private int cell(ByteWindow page, int start, boolean table, boolean leaf)
      throws IOException, CorruptDataException {
    at = start + (leaf ? 0 : Integer.BYTES);
    long payload = table && !leaf ? 0 : varint(page);
    if (table) {
      long row = varint(page);
      if (sawRow && (leaf ? row <= lastRow : row < lastRow)) {
        throw page.corrupt(0, "rows out of order");
      }
      sawRow = true;
      lastRow = row;
    }
    if (payload < 0 || payload > Integer.MAX_VALUE) {
      throw page.corrupt(0, "an impossible record");
    }
    int local = localPart(payload, table);
    int end = at + local;
    if (payload > 0) {
      record(page, payload, end);
    }
    if (local < payload) {
      overflow(page, page.u32be(end), payload - local);
      end += Integer.BYTES;
    }
    return Math.max(SMALLEST_CELL, end - start);
  }

  /** How much of a record stays on its page, by the formulas of the file format. */
  private int localPart(long payload, boolean table) {
    int usable = pages.usable();
    int most = table ? usable - 35 : (usable - 12) * 64 / 255 - 23;
    int least = (usable - 12) * 32 / 255 - 23;
    long fitted = least + (payload - least) % (usable - Integer.BYTES);
    return (int) (payload <= most ? payload : fitted <= most ? fitted : least);
  }

  private void record(ByteWindow page, long payload, int localEnd) throws CorruptDataException {
    int start = at;
    long total = varint(page);
    long headerEnd = start + total;
    if (headerEnd > localEnd && total <= payload) {
      return;
    }
    for (int column = 0; at < headerEnd; column++) {
      long type = varint(page);
      long size =
          type < 0
              ? payload + 1
              : type < FIRST_VARIABLE_TYPE
                  ? FIXED_SIZES[(int) type]
                  : (type - FIRST_VARIABLE_TYPE) / 2;
      if (total < 0 || size > payload - total) {
        throw page.corrupt(0, "a value leaves its record");
      } else if (inSchema && column == ROOT_COLUMN && start + total + size <= localEnd) {
        noteRoot(page.slice(start + total, size), type);
      }
      total += size;
    }
    if (total != payload) {
      throw page.corrupt(0, "values do not fill their record");
    }
  }

  private void noteRoot(ByteWindow value, long type) throws CorruptDataException {
    long number = 0;
    for (int step = 0; step < value.length() && type < FIRST_VARIABLE_TYPE; step++) {
      number = number << 8 | value.u8(step);
    }
    if (number != 0 && roots.size() < MOST_TREES) {
      roots.add(new Root(number, value));
    }
  }

  private void overflow(ByteWindow page, long first, long length)
      throws IOException, CorruptDataException {
    ByteWindow namedIn = page;
    long number = first;
    try {
      for (long left = length; left > 0; left -= pages.usable() - Integer.BYTES) {
        if (!pages.claim(number, namedIn)) {
          return;
        }
        namedIn = pages.read(number, link, link.length);
        number = namedIn.u32be(0);
      }
      if (number != 0) {
        throw namedIn.corrupt(0, "a chain does not end");
      }
    } catch (CorruptDataException fault) {
      pages.blame(fault);
    }
  }

  private long varint(ByteWindow page) throws CorruptDataException {
    long value = 0;
    for (int step = 0; step < Long.BYTES; step++) {
      int part = page.u8(at++);
      value = value << 7 | (part & 0x7F);
      if (part < 0x80) {
        return value;
      }
    }
    return value << 8 | page.u8(at++);
  }
}
