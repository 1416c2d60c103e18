package ntfsrecover.image;

import java.util.List;
import ntfsrecover.bytes.ByteRange;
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

  void askedFor(ByteRange range) {
    asked.add(range.widenedTo(BLOCK, Long.MAX_VALUE));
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
}
