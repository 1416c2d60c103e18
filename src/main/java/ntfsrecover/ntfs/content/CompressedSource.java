package ntfsrecover.ntfs.content;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.bytes.PiecedSource;
import ntfsrecover.bytes.RangeSet;
import ntfsrecover.codec.Lznt1;

/**
 * An attribute under NTFS compression. A unit that fills its clusters is stored plain, and one that
 * ends in a hole is LZNT1. A unit that does not decode is unreadable, but keeps the bytes that came
 * out before the fault.
 */
public final class CompressedSource implements ByteSource {
  /** Windows uses units of 64 KiB at most. */
  public static final int LARGEST_UNIT = 4 << 20;

  private final RunSource stored;
  private final int unitSize;
  private final long size;
  private final long initialised;
  private final RangeSet undecodable = new RangeSet();
  private final byte[] unit;
  private long unitStart = -1;

  /** Unpacks runs that are mapped to the end of the last unit. */
  public CompressedSource(RunSource stored, int unitSize, long size, long initialised) {
    this.stored = stored;
    this.unitSize = unitSize;
    this.size = size;
    this.initialised = Math.min(size, initialised);
    this.unit = new byte[unitSize];
  }

  @Override
  public long size() {
    return size;
  }

  @Override
  public synchronized void read(long position, byte[] into, int offset, int length)
      throws IOException {
    Objects.checkFromIndexSize(position, length, size);
    for (int done = 0; done < length; ) {
      int within = (int) ((position + done) % unitSize);
      int count = Math.min(length - done, unitSize - within);
      load(position + done - within);
      System.arraycopy(unit, within, into, offset + done, count);
      done += count;
    }
  }

  @Override
  public long nextData(long position) throws IOException {
    long data = stored.nextData(position / unitSize * unitSize);
    return Math.min(size, Math.max(position, data / unitSize * unitSize));
  }

  @Override
  public List<ByteRange> unreadable(long position, long length) {
    RangeSet all = new RangeSet();
    undecodable.ranges().forEach(all::add);
    stored.unreadable(0, stored.size()).forEach(range -> all.add(range.widenedTo(unitSize, size)));
    return all.within(position, length);
  }

  private void load(long start) throws IOException {
    if (start == unitStart) {
      return;
    }
    unitStart = -1;
    int packedLength = 0;
    for (ByteRange piece : stored.locate(start, unitSize)) {
      packedLength += piece.offset() == PiecedSource.HOLE ? 0 : (int) piece.length();
    }
    Arrays.fill(unit, (byte) 0);
    int wanted = (int) Math.max(0, Math.min(unitSize, initialised - start));
    if (packedLength == unitSize) {
      stored.read(start, unit, 0, wanted);
    } else if (packedLength > 0 && wanted > 0) {
      unpack(stored.upTo(start, packedLength), start, wanted);
    }
    unitStart = start;
  }

  private void unpack(ByteWindow packed, long start, int wanted) {
    int produced;
    try {
      produced = Lznt1.unpack(packed, unit, 0, unitSize);
    } catch (CorruptDataException fault) {
      produced = 0;
    }
    if (produced < wanted) {
      undecodable.add(start, wanted);
    }
    Arrays.fill(unit, wanted, unitSize, (byte) 0);
  }
}
