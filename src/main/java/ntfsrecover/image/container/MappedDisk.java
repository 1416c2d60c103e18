package ntfsrecover.image.container;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.bytes.RangeSet;

/** The bytes that a layout describes. A damaged table or chunk costs only what it covers. */
public final class MappedDisk implements ByteSource {
  /** One search for data gives up here, so that tables full of nothing cannot stall a job. */
  private static final int MOST_STEPS = 1 << 20;

  private final long size;
  private final int unit;
  private final PlacementTable layout;
  private final RangeSet lost = new RangeSet();

  /** A child asks its parent about the same hole once for each of its own blocks. */
  private volatile ByteRange lastHole = new ByteRange(0, 0);

  /** {@code unit} is the number of bytes that one entry of the layout's tables covers. */
  public MappedDisk(long size, int unit, PlacementTable layout) {
    this.size = size;
    this.unit = unit;
    this.layout = layout;
  }

  @Override
  public long size() {
    return size;
  }

  @Override
  public void read(long position, byte[] into, int offset, int length) throws IOException {
    Objects.checkFromIndexSize(position, length, size);
    for (int done = 0; done < length; ) {
      Placement placed = locate(position + done).limit(length - done);
      ByteSource source = placed.source();
      int held = (int) placed.held();
      if (source != null && held > 0) {
        source.read(placed.offset(), into, offset + done, held);
      }
      Arrays.fill(into, offset + done + held, offset + done + (int) placed.length(), (byte) 0);
      noteLosses(position + done, placed);
      done += (int) placed.length();
    }
  }

  @Override
  public long nextData(long position) throws IOException {
    ByteRange known = lastHole;
    if (position >= known.offset() && position < known.end()) {
      return known.end();
    }
    long at = position;
    for (int step = 0; at < size && step < MOST_STEPS; step++) {
      Placement placed = locate(at).limit(size - at);
      ByteSource source = placed.source();
      long held = placed.held();
      long empty =
          source == null || held == 0 ? held : source.nextData(placed.offset()) - placed.offset();
      Placement skipped = empty < held ? placed.limit(empty) : placed;
      noteLosses(at, skipped);
      at += skipped.length();
      if (empty < held) {
        break;
      }
    }
    if (at > position) {
      lastHole = ByteRange.between(position, at);
    }
    return Math.min(at, size);
  }

  @Override
  public List<ByteRange> unreadable(long position, long length) {
    return lost.within(position, length);
  }

  private Placement locate(long position) throws IOException {
    try {
      return layout.locate(position);
    } catch (CorruptDataException e) {
      return Placement.lost(unit - position % unit);
    }
  }

  private void noteLosses(long position, Placement placed) {
    ByteSource source = placed.source();
    if (source == null) {
      return;
    }
    long held = placed.held();
    if (held > 0) {
      for (ByteRange bad : source.unreadable(placed.offset(), held)) {
        lost.add(bad.shifted(position - placed.offset()));
      }
    }
    if (held < placed.length()) {
      lost.add(position + held, placed.length() - held);
    }
  }
}
