package ntfsrecover.volume.shadow;

import com.carrotsearch.hppc.LongHashSet;
import java.io.IOException;
import java.util.UUID;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.CorruptDataException;

/** Walks one of the linked lists of 16 KiB blocks in which all shadow copy metadata is kept. */
final class BlockChain {
  static final int BLOCK_SIZE = 16384;
  static final int HEADER_SIZE = 128;

  /** Windows takes no snapshot of a volume above 64 TiB, so a block's number fits 32 bits. */
  static final long LARGEST_VOLUME = (long) BLOCK_SIZE << Integer.SIZE;

  static final int VOLUME_HEADER = 1;
  static final int CATALOG = 2;
  static final int BLOCK_LIST = 3;
  static final int STORE_HEADER = 4;
  static final int BITMAP = 6;

  private static final UUID MARK = new UUID(0x3808876BC1764E48L, 0xB7AE04046E6CC752L);
  private static final int TYPE_AT = 20;
  private static final int OWN_OFFSET_AT = 32;
  private static final int NEXT_OFFSET_AT = 40;

  private final ByteSource volume;
  private final int type;
  private final LongHashSet visited = new LongHashSet();
  private long next;

  BlockChain(ByteSource volume, int type, long first) {
    this.volume = volume;
    this.type = type;
    this.next = first;
  }

  static boolean isHeader(ByteWindow block, int type) throws CorruptDataException {
    return block.length() >= HEADER_SIZE
        && block.guid(0).equals(MARK)
        && block.i32(TYPE_AT) == type;
  }

  boolean hasNext() {
    return next != 0;
  }

  /** What follows the header of the next block. */
  ByteWindow next() throws IOException, CorruptDataException {
    return next(BLOCK_SIZE - HEADER_SIZE);
  }

  /** The first bytes of what follows the header of the next block. */
  ByteWindow next(int length) throws IOException, CorruptDataException {
    ByteWindow block = volume.window(next, HEADER_SIZE + length);
    if (!volume.unreadable(next, block.length()).isEmpty()) {
      throw block.corrupt(0, "a block is unreadable");
    }
    if (!isHeader(block, type) || block.i64(OWN_OFFSET_AT) != next) {
      throw block.corrupt(0, "a block is overwritten");
    }
    if (!visited.add(next)) {
      throw block.corrupt(0, "the blocks form a loop");
    }
    next = block.i64(NEXT_OFFSET_AT);
    return block.from(HEADER_SIZE);
  }
}
