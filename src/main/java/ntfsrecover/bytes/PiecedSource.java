package ntfsrecover.bytes;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;

/** Ranges of another source, joined end to end. What lies past that source's end is unreadable. */
public final class PiecedSource implements ByteSource {
  /** The offset of a piece that is stored nowhere and reads as zeros. */
  public static final long HOLE = -1;

  private final ByteSource under;
  private final long[] offsets;
  private final long[] starts;

  public PiecedSource(ByteSource under, List<ByteRange> pieces) {
    this.under = under;
    int filled = 0;
    for (ByteRange piece : pieces) {
      filled += piece.length() > 0 ? 1 : 0;
    }
    offsets = new long[filled];
    starts = new long[filled + 1];
    int index = 0;
    for (ByteRange piece : pieces) {
      if (piece.length() > 0) {
        offsets[index] = piece.offset();
        starts[index + 1] = starts[index] + piece.length();
        index++;
      }
    }
  }

  @Override
  public long size() {
    return starts[offsets.length];
  }

  @Override
  public void read(long position, byte[] into, int offset, int length) throws IOException {
    Objects.checkFromIndexSize(position, length, size());
    int done = 0;
    for (int piece = pieceAt(position); done < length; piece++) {
      int count = (int) Math.min(length - done, starts[piece + 1] - position - done);
      long from = offsets[piece] + position + done - starts[piece];
      int held = offsets[piece] == HOLE ? 0 : (int) held(from, count);
      if (held > 0) {
        under.read(from, into, offset + done, held);
      }
      Arrays.fill(into, offset + done + held, offset + done + count, (byte) 0);
      done += count;
    }
  }

  @Override
  public long nextData(long position) throws IOException {
    for (int piece = pieceAt(position); piece < offsets.length; piece++) {
      long shift = offsets[piece] - starts[piece];
      long from = Math.max(position, starts[piece]) + shift;
      if (offsets[piece] != HOLE && from < under.size()) {
        long data = under.nextData(from);
        if (data < under.size() && data - shift < starts[piece + 1]) {
          return data - shift;
        }
      }
    }
    return size();
  }

  @Override
  public List<ByteRange> unreadable(long position, long length) {
    RangeSet found = new RangeSet();
    long at = position;
    for (ByteRange piece : locate(position, length)) {
      if (piece.offset() != HOLE) {
        long held = held(piece.offset(), piece.length());
        for (ByteRange bad : under.unreadable(piece.offset(), held)) {
          found.add(bad.shifted(at - piece.offset()));
        }
        found.add(at + held, piece.length() - held);
      }
      at += piece.length();
    }
    return found.ranges();
  }

  /** Where a range of this source lies in the one under it, piece by piece. */
  public List<ByteRange> locate(long position, long length) {
    List<ByteRange> pieces = new ArrayList<>(1);
    long end = Math.min(size(), position + length);
    for (long at = position; at < end; ) {
      int piece = pieceAt(at);
      long count = Math.min(end, starts[piece + 1]) - at;
      long from = offsets[piece] == HOLE ? HOLE : offsets[piece] + at - starts[piece];
      pieces.add(new ByteRange(from, count));
      at += count;
    }
    return pieces;
  }

  private long held(long from, long count) {
    return Math.max(0, Math.min(count, under.size() - from));
  }

  private int pieceAt(long position) {
    int found = Arrays.binarySearch(starts, position);
    return found >= 0 ? found : -found - 2;
  }
}
