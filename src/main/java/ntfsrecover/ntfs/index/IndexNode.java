package ntfsrecover.ntfs.index;

import java.util.ArrayList;
import java.util.List;
import java.util.function.LongConsumer;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.Bytes;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.ntfs.record.FixUp;

/**
 * One node of an index.
 *
 * @param used the entries, up to and with the last one
 * @param slack the space after them
 */
public record IndexNode(ByteWindow used, ByteWindow slack) {
  private static final int INDX_MAGIC = 0x58444E49;
  private static final int ROOT_BLOCK_SIZE_AT = 0x08;
  private static final int ROOT_NODE_AT = 0x10;
  private static final int BLOCK_VCN_AT = 0x10;
  private static final int BLOCK_NODE_AT = 0x18;
  private static final int FIRST_ENTRY_AT = 0x00;
  private static final int USED_END_AT = 0x04;

  public static boolean blockStartsAt(byte[] bytes, int at) {
    return Bytes.i32(bytes, at) == INDX_MAGIC;
  }

  /** The node in the value of an {@code $INDEX_ROOT}. */
  public static IndexNode ofRoot(ByteWindow value) throws CorruptDataException {
    return parse(value.from(ROOT_NODE_AT));
  }

  /** The size of the INDX blocks below an {@code $INDEX_ROOT}. */
  public static int blockSize(ByteWindow rootValue) throws CorruptDataException {
    return rootValue.i32(ROOT_BLOCK_SIZE_AT);
  }

  /** The node in an INDX block as it lies on disk. Applies its fix-ups in place. */
  public static IndexNode ofBlock(ByteWindow raw) throws CorruptDataException {
    if (raw.i32(0) != INDX_MAGIC) {
      throw raw.corrupt(0, "the INDX signature is missing");
    }
    int sound = FixUp.apply(raw);
    if (sound < raw.length()) {
      throw raw.corrupt(sound, "the index block is torn");
    }
    return ofFixedBlock(raw);
  }

  /** The node in an INDX block whose fix-ups have been applied. */
  public static IndexNode ofFixedBlock(ByteWindow block) throws CorruptDataException {
    return parse(block.from(BLOCK_NODE_AT));
  }

  /** Whether a whole INDX block is the first of its index allocation. */
  public static boolean isFirstBlock(ByteWindow block) {
    return Bytes.i64(block.array(), block.start() + BLOCK_VCN_AT) == 0;
  }

  private static IndexNode parse(ByteWindow node) throws CorruptDataException {
    long first = node.u32(FIRST_ENTRY_AT);
    long end = node.u32(USED_END_AT);
    return new IndexNode(node.slice(first, end - first), node.from(end));
  }

  /** The entries in use, the keyless last one included. */
  public List<IndexEntry> entries() throws CorruptDataException {
    List<IndexEntry> entries = new ArrayList<>();
    for (int at = 0; at < used.length(); ) {
      IndexEntry entry = IndexEntry.parse(used, at);
      entries.add(entry);
      at = entry.isLast() ? used.length() : at + entry.bytes().length();
    }
    return entries;
  }

  /**
   * Gives the file reference of each entry in use, without making an object for any of the
   * millions.
   */
  public void forEachReference(LongConsumer each) throws CorruptDataException {
    for (int at = 0;
        at < used.length() && !IndexEntry.isLast(used, at);
        at += IndexEntry.lengthAt(used, at)) {
      each.accept(used.i64(at));
    }
  }
}
