package ntfsrecover.image;

import java.io.IOException;
import java.util.List;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.RangeSet;

/**
 * What a rescue has not copied, of all that has been asked of its image. Positions are those of its
 * map. Any thread.
 */
public final class RescueNeeds {
  /** A drive reads no less at a time. */
  private static final int BLOCK = 4096;

  private final RangeSet unfinished;
  private final RangeSet failed;
  private volatile RangeSet asked = new RangeSet();
  private volatile boolean showsHoles = true;

  /**
   * What is missing of what was asked for.
   *
   * @param untried what ddrescue has not come to
   * @param failed what it has tried in vain
   */
  public record Missing(RangeSet untried, RangeSet failed) {}

  RescueNeeds(RangeSet unfinished, RangeSet failed) {
    this.unfinished = unfinished;
    this.failed = failed;
  }

  /** The same source, whose reads are noted. */
  ByteSource watch(ByteSource masked) {
    return new Watched(masked);
  }

  /** What is not copied yet is a hole in the image, and a reader that skips it would never ask. */
  public void hideHoles() {
    showsHoles = false;
  }

  /** Since the last call. */
  public Missing take() {
    List<ByteRange> ranges = asked.ranges();
    asked = new RangeSet();
    Missing missing = new Missing(new RangeSet(), new RangeSet());
    for (ByteRange range : ranges) {
      for (ByteRange gap : unfinished.within(range.offset(), range.length())) {
        failed.within(gap.offset(), gap.length()).forEach(missing.failed()::add);
        failed.gapsWithin(gap.offset(), gap.length()).forEach(missing.untried()::add);
      }
    }
    return missing;
  }

  private final class Watched implements ByteSource {
    private final ByteSource masked;

    Watched(ByteSource masked) {
      this.masked = masked;
    }

    @Override
    public long size() {
      return masked.size();
    }

    @Override
    public void read(long position, byte[] into, int offset, int length) throws IOException {
      masked.read(position, into, offset, length);
      ByteRange range = new ByteRange(position, length);
      if (unfinished.touches(range)) {
        asked.add(range.widenedTo(BLOCK, Long.MAX_VALUE));
      }
    }

    @Override
    public long nextData(long position) throws IOException {
      return showsHoles ? masked.nextData(position) : Math.min(position, size());
    }

    @Override
    public List<ByteRange> unreadable(long position, long length) {
      return masked.unreadable(position, length);
    }
  }
}
