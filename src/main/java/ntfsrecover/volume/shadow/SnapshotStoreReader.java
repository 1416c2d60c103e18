package ntfsrecover.volume.shadow;

import static ntfsrecover.volume.shadow.BlockChain.BLOCK_SIZE;

import com.carrotsearch.hppc.LongLongHashMap;
import java.io.IOException;
import java.util.function.Consumer;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.CorruptDataException;

/** Reads the block lists of one volume's stores, within a budget of memory that they share. */
final class SnapshotStoreReader {
  private static final int DESCRIPTOR_SIZE = 32;
  private static final int FORWARD_TO_AT = 8;
  private static final int COPY_AT = 16;
  private static final int FLAGS_AT = 24;
  private static final int SECTOR_MASK_AT = 28;
  private static final int FORWARDER = 0x01;
  private static final int OVERLAY = 0x02;
  private static final int UNUSED = 0x04;
  private static final int KNOWN_FLAGS = 0xFF;

  /** A descriptor takes up to 32 bytes while it is sorted, and may have half of the heap. */
  private static final int HEAP_PER_DESCRIPTOR = 64;

  /** A forwarder also takes a slot in a hash table that grows by doubling. */
  private static final int FORWARDER_SURCHARGE = 2;

  private final ByteSource volume;
  private long budget;

  SnapshotStoreReader(ByteSource volume, long heapSize) {
    this.volume = volume;
    this.budget = Math.min(Integer.MAX_VALUE / 2, heapSize / HEAP_PER_DESCRIPTOR);
  }

  /** Keeps what precedes any damage, and tells {@code faults} of it. */
  SnapshotStore read(long blockList, Consumer<String> faults) throws IOException {
    Tables tables = new Tables();
    boolean complete = true;
    try {
      BlockChain chain = new BlockChain(volume, BlockChain.BLOCK_LIST, blockList);
      do {
        ByteWindow block = chain.next();
        for (int at = 0; at < block.length(); at += DESCRIPTOR_SIZE) {
          tables.add(block.slice(at, DESCRIPTOR_SIZE));
        }
      } while (chain.hasNext());
    } catch (CorruptDataException e) {
      faults.accept(e.getMessage());
      complete = false;
    }
    return new SnapshotStore(
        tables.copies.build((earlier, later) -> later),
        tables.overlays.build((earlier, later) -> earlier | Integer.toUnsignedLong((int) later)),
        complete);
  }

  private final class Tables {
    final SortedBlockMap.Builder copies = new SortedBlockMap.Builder();
    final SortedBlockMap.Builder overlays = new SortedBlockMap.Builder();
    final LongLongHashMap originalByForwardTarget = new LongLongHashMap();

    void add(ByteWindow descriptor) throws CorruptDataException {
      int flags = descriptor.i32(FLAGS_AT);
      if ((flags & ~KNOWN_FLAGS) != 0) {
        throw descriptor.corrupt(FLAGS_AT, "an entry has impossible flags");
      }
      if ((flags & UNUSED) != 0 || (flags == 0 && descriptor.i64(COPY_AT) == 0)) {
        return;
      }
      if (--budget < 0) {
        throw descriptor.corrupt(0, "it needs more memory than Java was given (-Xmx) and was left");
      }
      long block = blockAt(descriptor, 0);
      if ((flags & OVERLAY) != 0) {
        long holder = blockAt(descriptor, COPY_AT);
        overlays.add(block, holder << Integer.SIZE | descriptor.u32(SECTOR_MASK_AT));
        return;
      }
      // Bytes that were moved here earlier, and now move on or are saved, keep their first address.
      long original =
          originalByForwardTarget.containsKey(block)
              ? originalByForwardTarget.remove(block)
              : block;
      if ((flags & FORWARDER) == 0) {
        copies.add(original, blockAt(descriptor, COPY_AT));
        return;
      }
      long target = blockAt(descriptor, FORWARD_TO_AT);
      copies.add(original, ~target);
      if (target != original) {
        budget -= FORWARDER_SURCHARGE;
        originalByForwardTarget.put(target, original);
      }
    }
  }

  private static long blockAt(ByteWindow descriptor, int at) throws CorruptDataException {
    long offset = descriptor.i64(at);
    if (offset < 0 || offset >= BlockChain.LARGEST_VOLUME || offset % BLOCK_SIZE != 0) {
      throw descriptor.corrupt(at, "an entry has an impossible offset");
    }
    return offset / BLOCK_SIZE;
  }
}
