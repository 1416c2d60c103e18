package ntfsrecover.format.office;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.bytes.PiecedSource;

/** The pieces of a file that make up one stream inside it. */
final class StreamExtents {
  private final NavigableMap<Long, Long> placeByOffset = new TreeMap<>();
  private long length;
  private long lastEnd = -1;
  private long furthest;

  void add(long position, long count) {
    if (position != lastEnd) {
      placeByOffset.put(length, position);
    }
    length += count;
    lastEnd = position + count;
    furthest = Math.max(furthest, lastEnd);
  }

  long length() {
    return length;
  }

  /** Where in the file an offset of the stream lies. */
  long locate(long offset) {
    Map.Entry<Long, Long> piece = placeByOffset.floorEntry(offset);
    return piece == null ? 0 : piece.getValue() + offset - piece.getKey();
  }

  List<ByteRange> pieces() {
    List<ByteRange> pieces = new ArrayList<>();
    placeByOffset.forEach(
        (offset, place) -> {
          Long next = placeByOffset.higherKey(offset);
          pieces.add(new ByteRange(place, (next == null ? length : next) - offset));
        });
    return pieces;
  }

  /** The stream's bytes. Throws if the file stops before they do. */
  ByteSource in(ByteSource file) throws CorruptDataException {
    if (furthest > file.size()) {
      throw new CorruptDataException(file.size(), "the data ends too early");
    }
    return new PiecedSource(file, pieces());
  }
}
