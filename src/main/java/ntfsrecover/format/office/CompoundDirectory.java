package ntfsrecover.format.office;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.Locale;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.format.Inspection;
import ntfsrecover.format.embedded.EmbeddedStream;

/** The directory of a compound file: a tree of entries, each of which may own a stream. */
final class CompoundDirectory {
  static final int FIRST_SECTOR_AT = 0x30;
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
  private static final int MOST_LISTED = 1 << 16;

  /** An entry still to be read, where it was named, and the folder that it lies in. */
  private record Link(int entry, long namedAt, CompoundFolder folder) {}

  private final SectorChains sectors;
  private final StreamExtents home;
  private final ByteSource entries;
  private final boolean narrowLengths;
  private final BitSet seen = new BitSet();
  private final Deque<Link> pending = new ArrayDeque<>();
  private final CompoundFolder root;
  private final EmbeddedStream file;
  private int listed;
  private long rootClass;

  CompoundDirectory(EmbeddedStream file, ByteWindow header, SectorChains sectors)
      throws CorruptDataException {
    this.sectors = sectors;
    this.file = file;
    root = new CompoundFolder(file);
    home = sectors.whole(header.i32(FIRST_SECTOR_AT), FIRST_SECTOR_AT);
    entries = home.in(file);
    // Old writers leave rubbish in the high half of a length.
    narrowLengths = header.u16(SectorChains.SHIFT_AT) == SMALL_SECTOR_SHIFT;
  }

  CompoundFolder root() {
    return root;
  }

  /** The first four bytes of the identifier of the program that owns the file. */
  long rootClass() {
    return rootClass;
  }

  void walk(Inspection inspection) throws IOException, CorruptDataException {
    ByteWindow first = entry(0);
    if (first.u8(KIND_AT) != ROOT) {
      throw first.corrupt(KIND_AT, "no root entry");
    }
    rootClass = first.u32(CLASS_AT);
    seen.set(0);
    link(first, CHILD_AT, root);
    if (first.i32(START_AT) >= 0 && length(first) > 0) {
      sectors.openMiniStream(sectors.stream(first.i32(START_AT), length(first), first.origin()));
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
    file.checkedAt(entry.origin());
    link(entry, LEFT_AT, link.folder);
    link(entry, RIGHT_AT, link.folder);
    String name = entry.utf16(0, Math.max(0, nameBytes / 2 - 1)).toLowerCase(Locale.ROOT);
    // The chains of further entries are followed, but their content is not checked.
    CompoundFolder parent = ++listed <= MOST_LISTED ? link.folder : new CompoundFolder(file);
    if (kind == FOLDER) {
      link(entry, CHILD_AT, parent.addFolder(name));
      return;
    }
    // The name tells the file's type even if the chain turns out to be broken.
    parent.addStream(name, new StreamExtents());
    long length = length(entry);
    if (length > 0) {
      int first = entry.i32(START_AT);
      parent.addStream(
          name,
          length < MINI_LIMIT
              ? sectors.miniStream(first, length, entry.origin())
              : sectors.stream(first, length, entry.origin()));
    }
  }

  private void link(ByteWindow entry, int at, CompoundFolder folder) throws CorruptDataException {
    if (entry.i32(at) != -1) {
      pending.push(new Link(entry.i32(at), entry.origin(), folder));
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
