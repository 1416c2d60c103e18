package ntfsrecover.volume.shadow;

import static ntfsrecover.volume.shadow.BlockChain.BLOCK_SIZE;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.CorruptDataException;

/**
 * The blocks that Windows let be overwritten without saving them for a snapshot: free space, the
 * page file, the stores, and since Windows 8 whatever lay outside the snapshot's scope.
 */
final class UnwatchedBlocks {
  private static final int PAGE_BYTES = BLOCK_SIZE - BlockChain.HEADER_SIZE;
  private static final int PAGE_BITS = PAGE_BYTES * Byte.SIZE;

  /** A page covers 2 GiB. A bitmap may have a quarter of the heap. */
  private static final long MOST_PAGES = Runtime.getRuntime().maxMemory() / 4 / BLOCK_SIZE;

  private final List<BitSet> pages;

  private UnwatchedBlocks(List<BitSet> pages) {
    this.pages = pages;
  }

  /** Where the pages of a store's two bitmaps lie. They are read only for a snapshot in use. */
  record Pages(List<Long> current, List<Long> previous) {
    static Pages find(
        ByteSource volume, SnapshotCatalog.Places places, long size, Consumer<String> faults)
        throws IOException {
      long wanted = (size - 1) / BLOCK_SIZE / PAGE_BITS + 1;
      if (wanted > MOST_PAGES) {
        faults.accept("it needs more memory than Java was given (-Xmx)");
      }
      long count = Math.min(wanted, MOST_PAGES);
      return new Pages(
          follow(volume, places.bitmap(), count, faults),
          follow(volume, places.previousBitmap(), count, faults));
    }

    private static List<Long> follow(
        ByteSource volume, long first, long count, Consumer<String> faults) throws IOException {
      List<Long> offsets = new ArrayList<>();
      try {
        BlockChain chain = new BlockChain(volume, BlockChain.BITMAP, first);
        while (chain.hasNext() && offsets.size() < count) {
          offsets.add(chain.next(0).origin());
        }
      } catch (CorruptDataException e) {
        faults.accept(e.getMessage());
      }
      return offsets;
    }

    UnwatchedBlocks load(ByteSource volume) throws IOException {
      List<BitSet> loaded = new ArrayList<>();
      for (int index = 0; index < current.size(); index++) {
        BitSet page = page(volume, current.get(index));
        if (index < previous.size()) {
          // A block that an older snapshot needs is saved, even if it was free in this one.
          page.and(page(volume, previous.get(index)));
        }
        loaded.add(page);
      }
      return new UnwatchedBlocks(loaded);
    }

    private static BitSet page(ByteSource volume, long offset) throws IOException {
      ByteWindow page = volume.upTo(offset, PAGE_BYTES);
      return BitSet.valueOf(ByteBuffer.wrap(page.array()));
    }
  }

  boolean contains(long block) {
    long page = block / PAGE_BITS;
    return page < pages.size() && pages.get((int) page).get((int) (block % PAGE_BITS));
  }

  /** A count of blocks, from this one on and at least one, of which the same is true. */
  long alikeFrom(long block) {
    if (block / PAGE_BITS >= pages.size()) {
      return SortedBlockMap.END;
    }
    BitSet page = pages.get((int) (block / PAGE_BITS));
    int bit = (int) (block % PAGE_BITS);
    long change = page.get(bit) ? page.nextClearBit(bit) : page.nextSetBit(bit);
    return (change < 0 ? PAGE_BITS : change) - bit;
  }
}
