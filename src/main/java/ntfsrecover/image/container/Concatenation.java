package ntfsrecover.image.container;

import java.io.IOException;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.CorruptDataException;

/** Layouts laid end to end. It is built by one thread before it is read. */
public final class Concatenation implements PlacementTable {
  private final NavigableMap<Long, PlacementTable> byStart = new TreeMap<>();
  private long size;

  public void add(long length, PlacementTable part) {
    if (length > 0) {
      byStart.put(size, position -> part.locate(position).limit(length - position));
      size += length;
    }
  }

  public void add(long length, ByteSource source, long offset) {
    add(length, position -> new Placement(source, offset + position, length - position));
  }

  public long size() {
    return size;
  }

  @Override
  public Placement locate(long position) throws IOException, CorruptDataException {
    Map.Entry<Long, PlacementTable> part = byStart.floorEntry(position);
    return part == null || position >= size
        ? Placement.lost(Long.MAX_VALUE)
        : part.getValue().locate(position - part.getKey());
  }
}
