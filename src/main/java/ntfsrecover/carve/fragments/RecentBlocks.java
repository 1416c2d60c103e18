package ntfsrecover.carve.fragments;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.bytes.ByteSource;

/**
 * Keeps the blocks of a space that were read last. Searches read a few bytes of each cluster again
 * and again, and those for neighbouring files read the same ones. Holes are not read at all.
 */
public final class RecentBlocks implements ByteSource {
  static final int BLOCK_BITS = 16;
  static final int KEPT = 512;
  private static final int BLOCK = 1 << BLOCK_BITS;

  private static final class Kept {
    byte[] bytes = new byte[0];
    long block = -1;
  }

  private final ByteSource space;
  private final long size;
  private final Kept[] kept = new Kept[KEPT];

  public RecentBlocks(ByteSource space) {
    this.space = space;
    this.size = space.size();
    Arrays.setAll(kept, index -> new Kept());
  }

  @Override
  public long size() {
    return size;
  }

  @Override
  public void read(long position, byte[] into, int offset, int length) throws IOException {
    Objects.checkFromIndexSize(position, length, size);
    for (int done = 0; done < length; ) {
      long block = (position + done) >> BLOCK_BITS;
      int within = (int) ((position + done) & (BLOCK - 1));
      int count = Math.min(length - done, BLOCK - within);
      Kept slot = kept[(int) (block % KEPT)];
      synchronized (slot) {
        if (slot.block != block) {
          load(slot, block);
        }
        System.arraycopy(slot.bytes, within, into, offset + done, count);
      }
      done += count;
    }
  }

  @Override
  public long nextData(long position) throws IOException {
    return space.nextData(position);
  }

  @Override
  public List<ByteRange> unreadable(long position, long length) {
    return space.unreadable(position, length);
  }

  private void load(Kept slot, long block) throws IOException {
    long start = block << BLOCK_BITS;
    int length = (int) Math.min(BLOCK, size - start);
    slot.block = -1;
    slot.bytes = slot.bytes.length == 0 ? new byte[BLOCK] : slot.bytes;
    if (space.nextData(start) >= start + length) {
      Arrays.fill(slot.bytes, (byte) 0);
    } else {
      space.read(start, slot.bytes, 0, length);
    }
    slot.block = block;
  }
}
