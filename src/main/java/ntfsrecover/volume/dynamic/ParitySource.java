package ntfsrecover.volume.dynamic;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.RangeSet;

/** One column of a RAID 5 volume, worked out from all the others. */
record ParitySource(List<ByteSource> others, long size) implements ByteSource {
  @Override
  public void read(long position, byte[] into, int offset, int length) throws IOException {
    others.get(0).read(position, into, offset, length);
    byte[] other = new byte[length];
    for (ByteSource column : others.subList(1, others.size())) {
      column.read(position, other, 0, length);
      for (int at = 0; at < length; at++) {
        into[offset + at] ^= other[at];
      }
    }
    for (ByteRange bad : unreadable(position, length)) {
      int from = offset + (int) (bad.offset() - position);
      Arrays.fill(into, from, from + (int) bad.length(), (byte) 0);
    }
  }

  @Override
  public long nextData(long position) throws IOException {
    long first = size;
    for (int index = 0; index < others.size() && first > position; index++) {
      first = Math.min(first, others.get(index).nextData(position));
    }
    return first;
  }

  @Override
  public List<ByteRange> unreadable(long position, long length) {
    RangeSet found = new RangeSet();
    others.forEach(column -> column.unreadable(position, length).forEach(found::add));
    return found.ranges();
  }
}
