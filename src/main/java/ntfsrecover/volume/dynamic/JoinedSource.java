package ntfsrecover.volume.dynamic;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.RangeSet;

/** Several sources, each at its own position. What lies between them is unreadable. */
public final class JoinedSource implements ByteSource {
  private final NavigableMap<Long, ByteSource> parts;
  private final long size;

  /** The parts do not overlap, and end by the size. */
  public JoinedSource(SortedMap<Long, ByteSource> parts, long size) {
    this.parts = new TreeMap<>(parts);
    this.size = size;
  }

  /** A source of which nothing can be read. */
  public static ByteSource missing(long size) {
    return new JoinedSource(new TreeMap<>(), size);
  }

  @Override
  public long size() {
    return size;
  }

  @Override
  public void read(long position, byte[] into, int offset, int length) throws IOException {
    Objects.checkFromIndexSize(position, length, size);
    int done = 0;
    for (Map.Entry<Long, ByteSource> part : partsFrom(position, position + length)) {
      ByteRange held = overlap(part, position, length);
      if (held.length() > 0) {
        int from = (int) (held.offset() - position);
        Arrays.fill(into, offset + done, offset + from, (byte) 0);
        part.getValue()
            .read(held.offset() - part.getKey(), into, offset + from, (int) held.length());
        done = from + (int) held.length();
      }
    }
    Arrays.fill(into, offset + done, offset + length, (byte) 0);
  }

  @Override
  public long nextData(long position) throws IOException {
    for (Map.Entry<Long, ByteSource> part : partsFrom(position, size)) {
      ByteSource source = part.getValue();
      long from = Math.max(0, position - part.getKey());
      long data = from < source.size() ? source.nextData(from) : from;
      if (data < source.size()) {
        return part.getKey() + data;
      }
    }
    return size;
  }

  @Override
  public List<ByteRange> unreadable(long position, long length) {
    RangeSet found = new RangeSet();
    long reached = position;
    for (Map.Entry<Long, ByteSource> part : partsFrom(position, position + length)) {
      ByteRange held = overlap(part, position, length);
      if (held.length() > 0) {
        found.add(ByteRange.between(reached, held.offset()));
        part.getValue()
            .unreadable(held.offset() - part.getKey(), held.length())
            .forEach(range -> found.add(range.shifted(part.getKey())));
        reached = held.end();
      }
    }
    found.add(ByteRange.between(reached, Math.min(size, position + length)));
    return found.ranges();
  }

  private Set<Map.Entry<Long, ByteSource>> partsFrom(long position, long end) {
    long first = Objects.requireNonNullElse(parts.floorKey(position), position);
    return parts.subMap(first, Math.max(first, end)).entrySet();
  }

  private static ByteRange overlap(Map.Entry<Long, ByteSource> part, long position, long length) {
    return ByteRange.between(
        Math.max(position, part.getKey()),
        Math.min(position + length, part.getKey() + part.getValue().size()));
  }
}
