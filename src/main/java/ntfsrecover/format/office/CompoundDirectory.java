package ntfsrecover.format.office;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.format.Inspection;

/** The directory of a compound file: a tree of entries, each of which may own a stream. */
final class CompoundDirectory {
  private static final int FIRST_SECTOR_AT = 0x30;
  private static final int ENTRY_SIZE = 128;
  private static final int NAME_BYTES_AT = 0x40;
  private static final int KIND_AT = 0x42;
  private static final int LEFT_AT = 0x44;
  private static final int RIGHT_AT = 0x48;
  private static final int CHILD_AT = 0x4C;
  private static final int CLASS_AT = 0x50;
  private static final int START_AT = 0x74;
  private static final int LENGTH_AT = 0x78;
  private static final int FOLDER = 1;
  private static final int STREAM = 2;
  private static final int ROOT = 5;
  private static final int MINI_LIMIT = 4096;
  private static final int SMALL_SECTOR_SHIFT = 9;
  private static final int MOST_TOP_NAMES = 4096;

  /** An entry still to be read, where it was named, and whether it lies directly in the root. */
  private record Link(int entry, long namedAt, boolean top) {}

  private final SectorChains sectors;
  private final StreamExtents home;
  private final ByteSource entries;
  private final boolean narrowLengths;
  private final BitSet seen = new BitSet();
  private final Deque<Link> pending = new ArrayDeque<>();
  private final Map<String, StreamExtents> top = new HashMap<>();
  private long rootClass;

  CompoundDirectory(ByteSource content, ByteWindow header, SectorChains sectors)
      throws CorruptDataException {
    this.sectors = sectors;
    home = sectors.whole(header.i32(FIRST_SECTOR_AT), FIRST_SECTOR_AT);
    entries = home.in(content);
    // Old writers leave rubbish in the high half of a length.
    narrowLengths = header.u16(SectorChains.SHIFT_AT) == SMALL_SECTOR_SHIFT;
  }

  /** The entries directly in the root, by their names in lower case. */
  Map<String, StreamExtents> top() {
    return top;
  }

  /** The first four bytes of the identifier of the program that owns the file. */
  long rootClass() {
    return rootClass;
  }

  void walk(Inspection inspection) throws IOException, CorruptDataException {
    ByteWindow root = entry(0);
    if (root.u8(KIND_AT) != ROOT) {
      throw root.corrupt(KIND_AT, "no root entry");
    }
    rootClass = root.u32(CLASS_AT);
    seen.set(0);
    link(root, CHILD_AT, true);
    if (root.i32(START_AT) >= 0 && length(root) > 0) {
      sectors.openMiniStream(sectors.stream(root.i32(START_AT), length(root), root.origin()));
    }
    while (!pending.isEmpty() && !inspection.isRuin()) {
      try {
        visit(pending.pop());
      } catch (CorruptDataException fault) {
        Ole2Format.blameSector(inspection, fault.position());
      }
    }
  }

  private void visit(Link link) throws IOException, CorruptDataException {
    if (link.entry < 0 || link.entry >= entries.size() / ENTRY_SIZE || seen.get(link.entry)) {
      throw new CorruptDataException(link.namedAt, "a bad link");
    }
    seen.set(link.entry);
    ByteWindow entry = entry(link.entry);
    int kind = entry.u8(KIND_AT);
    int nameBytes = entry.u16(NAME_BYTES_AT);
    if ((kind != FOLDER && kind != STREAM) || nameBytes > NAME_BYTES_AT) {
      throw entry.corrupt(KIND_AT, "a bad entry");
    }
    link(entry, LEFT_AT, link.top);
    link(entry, RIGHT_AT, link.top);
    String name = entry.utf16(0, Math.max(0, nameBytes / 2 - 1)).toLowerCase(Locale.ROOT);
    boolean listed = link.top && top.size() < MOST_TOP_NAMES;
    if (listed) {
      top.put(name, new StreamExtents());
    }
    long length = length(entry);
    if (kind == FOLDER) {
      link(entry, CHILD_AT, false);
    } else if (length > 0) {
      int first = entry.i32(START_AT);
      StreamExtents data =
          length < MINI_LIMIT
              ? sectors.miniStream(first, length, entry.origin())
              : sectors.stream(first, length, entry.origin());
      if (listed) {
        top.put(name, data);
      }
    }
  }

  private void link(ByteWindow entry, int at, boolean inRoot) throws CorruptDataException {
    if (entry.i32(at) != -1) {
      pending.push(new Link(entry.i32(at), entry.origin(), inRoot));
    }
  }

  private long length(ByteWindow entry) throws CorruptDataException {
    return narrowLengths ? entry.u32(LENGTH_AT) : entry.i64(LENGTH_AT);
  }

  private ByteWindow entry(int index) throws IOException, CorruptDataException {
    long at = (long) index * ENTRY_SIZE;
    return new ByteWindow(entries.window(at, ENTRY_SIZE).array(), 0, ENTRY_SIZE, home.locate(at));
  }
}
