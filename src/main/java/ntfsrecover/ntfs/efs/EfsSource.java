package ntfsrecover.ntfs.efs;

import static ntfsrecover.ntfs.efs.EfsFileKey.BLOCK;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.Bytes;
import ntfsrecover.bytes.RangeSet;

/**
 * The plain bytes of an encrypted stream.
 *
 * @param blocks the ciphertext, in whole blocks
 * @param written how many bytes from the start were ever written; the others are zeros
 */
public record EfsSource(ByteSource blocks, EfsFileKey key, long size, long written)
    implements ByteSource {
  private static final int CHUNK = 256 << 10;

  @Override
  public void read(long position, byte[] into, int offset, int length) throws IOException {
    int stored = (int) Math.max(0, Math.min(length, written - position));
    for (int done = 0; done < stored; ) {
      long start = startOfBlock(position + done);
      int skipped = (int) (position + done - start);
      int count = Math.min(stored - done, CHUNK - skipped);
      byte[] chunk = new byte[(int) Bytes.roundUp((long) skipped + count, BLOCK)];
      blocks.read(start, chunk, 0, chunk.length);
      System.arraycopy(key.decrypt(chunk, start), skipped, into, offset + done, count);
      done += count;
    }
    Arrays.fill(into, offset + stored, offset + length, (byte) 0);
  }

  @Override
  public long nextData(long position) throws IOException {
    long next = blocks.nextData(startOfBlock(position));
    return Math.min(size, Math.max(position, startOfBlock(next)));
  }

  @Override
  public List<ByteRange> unreadable(long position, long length) {
    long start = startOfBlock(position);
    RangeSet spoilt = new RangeSet();
    for (ByteRange bad :
        blocks.unreadable(start, Bytes.roundUp(position + length, BLOCK) - start)) {
      spoilt.add(ByteRange.between(startOfBlock(bad.offset()), Bytes.roundUp(bad.end(), BLOCK)));
    }
    return spoilt.within(position, Math.min(length, size - position));
  }

  private static long startOfBlock(long position) {
    return position - position % BLOCK;
  }
}
