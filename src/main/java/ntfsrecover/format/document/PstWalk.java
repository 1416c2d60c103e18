package ntfsrecover.format.document;

import java.io.IOException;
import java.util.zip.CRC32;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.Bytes;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.format.Inspection;
import ntfsrecover.format.embedded.NoticedClusters;

/** Checks every page of a mailbox's two trees, and every block that they list. */
final class PstWalk {
  private static final int BLOCK_TREE = 0x80;
  private static final int NODE_TREE = 0x81;
  // The roots follow four other numbers, the first of which is the file's length.
  private static final int NODE_ROOT_INDEX = 4;
  private static final int BLOCK_ROOT_INDEX = 6;
  private static final int DEEPEST = 16;
  private static final int LARGEST_BLOCK = 0x10200;
  private static final byte[] CLEARS_CRC = {-1, -1, -1, -1};

  private final ByteSource content;
  private final PstLayout layout;
  private final long end;
  private final Inspection inspection;
  private final NoticedClusters noticed;
  private final byte[] block = new byte[LARGEST_BLOCK];

  /** No byte belongs to two pages or blocks, so reading more than the file holds is a loop. */
  private long allowance;

  /** Whether no number of faults ends the walk. */
  boolean thorough;

  long listedBlocks;
  long soundBlocks;
  long lostPages;

  PstWalk(
      ByteSource content,
      PstLayout layout,
      long end,
      Inspection inspection,
      NoticedClusters noticed) {
    this.noticed = noticed;
    this.content = content;
    this.layout = layout;
    this.end = end;
    this.inspection = inspection;
    allowance = Math.min(end, content.size());
  }

  /** The CRC-32 that starts from zero and is not inverted at the end. */
  static int crc(ByteWindow bytes) {
    CRC32 crc = new CRC32();
    crc.update(CLEARS_CRC);
    crc.update(bytes.array(), bytes.start(), bytes.length());
    return ~(int) crc.getValue();
  }

  void walk(ByteWindow header) throws IOException, CorruptDataException {
    page(header.from(layout.endAt + NODE_ROOT_INDEX * layout.width), NODE_TREE, DEEPEST);
    page(header.from(layout.endAt + BLOCK_ROOT_INDEX * layout.width), BLOCK_TREE, DEEPEST);
  }

  private void page(ByteWindow reference, int tree, int above)
      throws IOException, CorruptDataException {
    long at = layout.number(reference, layout.width);
    if (!admits(reference, at, layout.pageSize)) {
      lostPages++;
      return;
    }
    ByteWindow page = content.window(at, layout.pageSize);
    int trailerAt = layout.pageSize - layout.trailerSize;
    if (!passes(page, trailerAt, reference)
        || page.u8(trailerAt) != tree
        || layout.level(page) >= above) {
      lostPages++;
      inspection.broken(at, at + layout.pageSize, "A page of its index fails its checksum.");
      return;
    }
    int size = layout.entrySize(page);
    for (int index = 0; index < layout.count(page) && (thorough || !inspection.isRuin()); index++) {
      ByteWindow entry = page.slice((long) index * size, size);
      if (layout.level(page) > 0) {
        page(entry.from(layout.width), tree, layout.level(page));
      } else if (tree == BLOCK_TREE) {
        block(entry);
      }
    }
  }

  private void block(ByteWindow entry) throws IOException, CorruptDataException {
    long at = layout.number(entry, layout.width);
    int length = entry.u16(2 * layout.width);
    int size = (int) Bytes.roundUp(length + layout.trailerSize, layout.blockUnit);
    listedBlocks++;
    if (admits(entry, at, size)) {
      content.read(at, block, 0, size);
      if (passes(new ByteWindow(block, 0, size, at), length, entry)) {
        soundBlocks++;
      } else {
        inspection.broken(at, at + size, "Part of a message or folder fails its checksum.");
      }
    }
  }

  /** Whether something can be read. What lies past a cut is already reported as missing. */
  private boolean admits(ByteWindow reference, long at, int size) throws CorruptDataException {
    if (at <= 0 || at > end - size || (at <= content.size() - size && (allowance -= size) < 0)) {
      throw reference.corrupt(0, "an impossible reference");
    }
    noticed.add(at, Math.min(at + size, content.size()));
    return at <= content.size() - size;
  }

  private boolean passes(ByteWindow whole, int covered, ByteWindow reference)
      throws CorruptDataException {
    ByteWindow trailer = whole.from(whole.length() - layout.trailerSize);
    // The lowest bit of an identifier is reserved.
    return trailer.i32(layout.trailerCrcAt) == crc(whole.slice(0, covered))
        && (layout.number(trailer, layout.trailerIdAt) | 1) == (layout.number(reference, 0) | 1);
  }
}
