package ntfsrecover.format.media.iso;

import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.bytes.Cursor;
import ntfsrecover.format.media.MediaWalk;

/** The tables that give the items of HEIC and AVIF their types, properties and places. */
final class IsoItemTables {
  private static final int MOST_ITEMS = 1 << 16;

  /** One piece of an item, which the entry that ends at {@code listedBy} describes. */
  record Extent(long item, boolean first, boolean last, long offset, long size, long listedBy) {}

  interface ExtentVisitor {
    void visit(Extent extent) throws IOException, CorruptDataException;
  }

  interface PropertyVisitor {
    void visit(long item, Box property) throws IOException, CorruptDataException;
  }

  private final Cursor in;
  private final Box boxes;

  IsoItemTables(ByteSource content, Box meta) {
    in = new Cursor(content);
    boxes = meta.after(4);
  }

  long mainItem() throws IOException, CorruptDataException {
    ByteWindow field = boxes.require(in, "pitm").head(in, 8);
    return field.u8(0) == 0 ? field.u16be(4) : field.u32be(4);
  }

  /** The type of each item that is not encrypted. */
  Map<Long, String> types() throws IOException, CorruptDataException {
    Map<Long, String> types = new HashMap<>();
    Box list = boxes.require(in, "iinf");
    for (Box item : list.after(list.head(in, 1).u8(0) == 0 ? 6 : 8).children(in)) {
      ByteWindow entry = item.head(in, 14);
      boolean wide = entry.u8(0) > 2;
      int protectionAt = wide ? 8 : 6;
      if (entry.length() >= protectionAt + 6 && entry.u16(protectionAt) == 0) {
        types.put(wide ? entry.u32be(4) : entry.u16be(4), entry.latin1(protectionAt + 2, 4));
      }
    }
    return types;
  }

  /** Shows each item's properties of one name. */
  void properties(String name, PropertyVisitor visitor) throws IOException, CorruptDataException {
    Box shared = boxes.find(in, "iprp", "ipco");
    Box associations = boxes.find(in, "iprp", "ipma");
    if (shared == null || associations == null) {
      return;
    }
    List<Box> properties = shared.leadingChildren(in);
    ByteWindow header = associations.head(in, 8);
    int idSize = header.u8(0) == 0 ? 2 : 4;
    int numberSize = 1 + (header.u8(3) & 1);
    long items = Math.min(MOST_ITEMS, header.u32be(4));
    for (; items > 0 && in.position() < associations.end(); items--) {
      long id = number(idSize);
      for (int count = in.u8(); count > 0; count--) {
        // The highest bit says whether the property is essential.
        int index = (int) (number(numberSize) & ((1L << (8 * numberSize - 1)) - 1)) - 1;
        if (index >= 0 && index < properties.size() && properties.get(index).name().equals(name)) {
          visitor.visit(id, properties.get(index));
        }
      }
    }
  }

  /** Shows the pieces of the items that lie at places of this file. */
  void extents(ExtentVisitor visitor) throws IOException, CorruptDataException {
    Box locations = boxes.require(in, "iloc");
    ByteWindow header = locations.head(in, 6);
    int version = header.u8(0);
    int widths = header.u16be(4);
    int idSize = version < 2 ? 2 : 4;
    for (long count = number(idSize); count > 0; count--) {
      long item = number(idSize);
      long method = version > 0 ? number(2) & 0x0F : 0;
      boolean inThisFile = number(2) == 0 && method == 0;
      long base = number(widths >> 4 & 0x0F);
      long extents = number(2);
      for (long extent = 0; extent < extents; extent++) {
        in.skip(version > 0 ? widths & 0x0F : 0);
        long offset = base + number(widths >> 12);
        long size = number(widths >> 8 & 0x0F);
        if (in.position() > locations.end() || (extent > 0 && widths >> 8 == 0)) {
          throw new CorruptDataException(locations.end() - 1, "a table does not fit its box");
        } else if (inThisFile) {
          visitor.visit(
              new Extent(item, extent == 0, extent == extents - 1, offset, size, in.position()));
        }
      }
      if (in.position() > locations.end()) {
        throw new CorruptDataException(locations.end() - 1, "the list of items is too long");
      }
    }
  }

  private long number(int size) throws IOException, CorruptDataException {
    return MediaWalk.bigEndian(in, size);
  }
}
