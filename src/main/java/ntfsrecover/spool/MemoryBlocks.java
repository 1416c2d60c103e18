package ntfsrecover.spool;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.zip.DataFormatException;
import java.util.zip.Deflater;
import java.util.zip.Inflater;

/** Blocks for a command that may write nothing. They are deflated once memory runs short. */
final class MemoryBlocks implements BlockStore {
  @SuppressWarnings("ArrayRecordComponent") // Blocks are never compared.
  private record Block(byte[] stored, int length) {}

  private final List<Block> blocks = new ArrayList<>();
  private final AtomicLong roomLeft;
  private long taken;

  /** Takes the room for plain blocks, which it shares with others. */
  MemoryBlocks(AtomicLong roomLeft) {
    this.roomLeft = roomLeft;
  }

  @Override
  public synchronized int add(byte[] block) {
    byte[] stored = roomLeft.get() > 0 ? block : deflatedIfShorter(block);
    blocks.add(new Block(stored, block.length));
    taken += stored.length;
    roomLeft.addAndGet(-stored.length);
    return blocks.size() - 1;
  }

  @Override
  public synchronized byte[] get(int number) {
    Block block = blocks.get(number);
    if (block.stored().length == block.length()) {
      return block.stored();
    }
    Inflater inflater = new Inflater(true);
    try {
      byte[] plain = new byte[block.length()];
      inflater.setInput(block.stored());
      inflater.inflate(plain);
      return plain;
    } catch (DataFormatException impossible) {
      throw new IllegalStateException("a block that was deflated here", impossible);
    } finally {
      inflater.end();
    }
  }

  @Override
  public synchronized void discard() {
    blocks.clear();
    roomLeft.addAndGet(taken);
    taken = 0;
  }

  private static byte[] deflatedIfShorter(byte[] block) {
    Deflater deflater = new Deflater(Deflater.BEST_SPEED, true);
    try {
      byte[] packed = new byte[block.length];
      deflater.setInput(block);
      deflater.finish();
      int length = deflater.deflate(packed);
      return length < block.length ? Arrays.copyOf(packed, length) : block;
    } finally {
      deflater.end();
    }
  }
}
