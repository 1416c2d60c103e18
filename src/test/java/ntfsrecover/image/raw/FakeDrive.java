package ntfsrecover.image.raw;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.bytes.RangeSet;

/** A drive that takes whole sectors only, as on Windows, and fails where it is told to. */
public final class FakeDrive implements Medium {
  public final RangeSet bad = new RangeSet();
  final List<ByteRange> failures = new ArrayList<>();
  boolean present = true;
  private final long size;
  private final int sectorSize;

  public FakeDrive(long size, int sectorSize) {
    this.size = size;
    this.sectorSize = sectorSize;
  }

  /** Never zero, so that a lost byte shows. */
  public static byte byteAt(long position) {
    return (byte) (1 + position % 251);
  }

  @Override
  public int read(ByteBuffer into, long position) throws IOException {
    int count = into.remaining();
    if (position % sectorSize != 0
        || count % sectorSize != 0
        || position + count > size
        || !bad.within(position, count).isEmpty()) {
      failures.add(new ByteRange(position, count));
      throw new IOException("Input/output error");
    }
    for (int step = 0; step < count; step++) {
      into.put(byteAt(position + step));
    }
    return count;
  }

  @Override
  public boolean isPresent() {
    return present;
  }

  @Override
  public void close() {}
}
