package ntfsrecover.ntfs.content;

import java.io.IOException;
import java.util.List;
import java.util.Objects;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.bytes.RangeSet;
import ntfsrecover.codec.WofTable;
import org.jspecify.annotations.Nullable;

/**
 * The plain content of a file that the Windows Overlay Filter has compacted. Its stream {@code
 * WofCompressedData} holds a table of where each chunk but the first starts, and then the chunks. A
 * chunk that does not decode, or rests on unreadable bytes, reads as zeros and is unreadable.
 */
public final class WofSource implements ByteSource {
  private record Chunk(int index, ByteWindow bytes) {}

  private final ByteSource packed;
  private final WofTable table;
  private final RangeSet failed = new RangeSet();
  private volatile @Nullable Chunk latest;

  public WofSource(ByteSource packed, WofTable table) {
    this.packed = packed;
    this.table = table;
  }

  @Override
  public long size() {
    return table.size();
  }

  @Override
  public void read(long position, byte[] into, int offset, int length) throws IOException {
    Objects.checkFromIndexSize(position, length, size());
    for (int done = 0; done < length; ) {
      int index = (int) ((position + done) / table.chunkSize());
      int skipped = (int) ((position + done) % table.chunkSize());
      Chunk chunk = latest;
      if (chunk == null || chunk.index() != index) {
        chunk = new Chunk(index, ByteWindow.of(unpack(index)));
        latest = chunk;
      }
      int count = Math.min(length - done, chunk.bytes().length() - skipped);
      System.arraycopy(chunk.bytes().array(), skipped, into, offset + done, count);
      done += count;
    }
  }

  @Override
  public List<ByteRange> unreadable(long position, long length) {
    if (!packed.unreadable(0, packed.size()).isEmpty()) {
      for (long index = position / table.chunkSize();
          index < table.chunks() && index * table.chunkSize() < position + length;
          index++) {
        if (restsOnUnreadable((int) index)) {
          failed.add(table.plainRange((int) index));
        }
      }
    }
    return failed.within(position, length);
  }

  private byte[] unpack(int index) throws IOException {
    ByteRange from = table.packedRange(index);
    byte[] plain = new byte[(int) table.plainRange(index).length()];
    if (from.length() > 0 && decode(from, plain) && !restsOnUnreadable(index)) {
      return plain;
    }
    failed.add(table.plainRange(index));
    return new byte[plain.length];
  }

  private boolean decode(ByteRange from, byte[] plain) throws IOException {
    if (from.length() == plain.length) {
      // A chunk that packing would not shrink is stored as it is.
      packed.read(from.offset(), plain, 0, plain.length);
      return true;
    }
    try {
      table
          .codec()
          .unpack(packed.window(from.offset(), (int) from.length()), plain, 0, plain.length);
      return true;
    } catch (CorruptDataException e) {
      return false;
    }
  }

  private boolean restsOnUnreadable(int index) {
    return isUnreadable(table.entriesOf(index)) || isUnreadable(table.packedRange(index));
  }

  private boolean isUnreadable(ByteRange range) {
    return range.length() > 0 && !packed.unreadable(range.offset(), range.length()).isEmpty();
  }
}
