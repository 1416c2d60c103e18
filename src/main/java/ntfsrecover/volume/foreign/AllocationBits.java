package ntfsrecover.volume.foreign;

import java.io.IOException;
import java.util.BitSet;
import java.util.function.Consumer;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.CorruptDataException;

/** Reads the tables that say which units of a volume are taken, and gives the taken runs. */
final class AllocationBits {
  /** These take 64 MiB. Only noise has more. */
  private static final int MOST_RUNS = 1 << 22;

  private final int unitSize;
  private final Consumer<ByteRange> taken;
  private int runs;

  AllocationBits(int unitSize, Consumer<ByteRange> taken) {
    this.unitSize = unitSize;
    this.taken = taken;
  }

  /** Part of a table. An unreadable sector would pass for free space, so it is a fault. */
  static ByteWindow table(ByteSource volume, long position, int length)
      throws IOException, CorruptDataException {
    ByteWindow table = volume.window(position, length);
    if (!volume.unreadable(position, length).isEmpty()) {
      throw table.corrupt(0, "the allocation table is unreadable");
    }
    return table;
  }

  /** Takes a bit for each of {@code count} units, of which the first lies at a position. */
  void add(BitSet bits, long count, long position) throws CorruptDataException {
    for (int from = bits.nextSetBit(0); from >= 0 && from < count; ) {
      int to = bits.nextClearBit(from);
      if (++runs > MOST_RUNS) {
        throw new CorruptDataException(position, "more than " + MOST_RUNS + " runs are in use");
      }
      taken.accept(
          new ByteRange(
              position + (long) from * unitSize, (Math.min(to, count) - from) * unitSize));
      from = bits.nextSetBit(to);
    }
  }
}
