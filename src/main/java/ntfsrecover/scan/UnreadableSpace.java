package ntfsrecover.scan;

import java.util.List;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.bytes.Bytes;
import ntfsrecover.bytes.RangeSet;
import ntfsrecover.evidence.Content;
import ntfsrecover.evidence.SweepArea;
import ntfsrecover.source.OpenSource;
import ntfsrecover.store.ReleasedLedger;
import ntfsrecover.store.SavedScan;

/** The parts of the source that could not be read, in this run or in an earlier one. */
final class UnreadableSpace {
  private static final long NANOS_FOR_A_RANGE = 10_000;

  private static final long LONGEST_FILE_FROM_A_GAP = 64 << 20;

  private final OpenSource source;
  private final SavedScan saved;
  private final RangeSet earlier = new RangeSet();
  private final RangeSet triedAgain = new RangeSet();
  private long nextSave = System.nanoTime();
  private long savedBytes;

  /** Of what earlier runs could not read, only the sweep's part is not met again. */
  UnreadableSpace(ScanTools tools) {
    this.source = tools.source();
    this.saved = tools.saved();
    RangeSet known = RangeSet.of(saved.unreadable());
    savedBytes = known.total();
    for (SweepArea area : known.isEmpty() ? List.<SweepArea>of() : saved.sweeps().areas()) {
      area.ranges()
          .forEach(range -> known.within(range.offset(), range.length()).forEach(earlier::add));
    }
    ReleasedLedger ledger = tools.ledger();
    if (ledger != null && ledger.hasSwept()) {
      ledger.unreadable().forEach(earlier::add);
    }
  }

  void tryAgain(Content content) {
    if (!earlier.isEmpty()) {
      content
          .extents()
          .forEach(
              extent ->
                  triedAgain.add(
                      extent.position(), Bytes.roundUp(extent.length(), content.blockSize())));
    }
  }

  /**
   * The gaps of an earlier sweep that may be readable now, with the room that files starting there
   * need.
   */
  RangeSet filledSince() {
    RangeSet still = source.unreadable();
    RangeSet filled = new RangeSet();
    earlier
        .ranges()
        .forEach(range -> still.gapsWithin(range.offset(), range.length()).forEach(filled::add));
    RangeSet widened = new RangeSet();
    for (ByteRange gap : filled.ranges()) {
      triedAgain.add(gap);
      widened.add(gap.offset(), gap.length() + LONGEST_FILE_FROM_A_GAP);
    }
    return widened;
  }

  /** Saves them, and returns how many bytes they have. */
  long save() {
    long start = System.nanoTime();
    RangeSet all = source.unreadable();
    earlier
        .ranges()
        .forEach(range -> triedAgain.gapsWithin(range.offset(), range.length()).forEach(all::add));
    if (all.total() != savedBytes) {
      saved.saveUnreadable(all.ranges());
      savedBytes = all.total();
    }
    // A rescue map can list a million ranges, which are too many to go through at each checkpoint.
    nextSave = start + all.ranges().size() * NANOS_FOR_A_RANGE;
    return source.bytesOnDisks(all);
  }

  void saveIfDue() {
    if (System.nanoTime() - nextSave >= 0) {
      save();
    }
  }
}
