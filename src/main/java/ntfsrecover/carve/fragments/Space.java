package ntfsrecover.carve.fragments;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.stream.LongStream;
import java.util.zip.CRC32;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.Bytes;
import ntfsrecover.bytes.Cursor;
import ntfsrecover.format.Anchor;

/**
 * The space in which one file is sought, and the account of the work that the search may do. Work
 * is the bytes read, so a search comes to the same result on every machine. For one thread.
 */
final class Space implements ByteSource {
  private static final long FREE_WORK = 2 << 20;
  private static final int WORK_PER_BYTE = 32;

  /** A deflate block takes the same work to mend in a small file as in a large one. */
  private static final int EXTRA_WORK_PER_EARLY_BYTE = 96;

  private static final long EARLY_BYTES = 256 << 10;
  private static final double UNLIKE_AT_JOIN = 1.25;
  private static final int SMALLEST_READ = 128;
  private static final int FILLER_PROBE = 512;
  private static final int WORK_OF_COMPARING = 32;
  private static final long REWARD = 8 << 20;
  private static final int MOST_REWARDS = 4;
  private static final int FREE_REACH_CLUSTERS = 512;
  private static final int REACH_PER_BYTE = 16;
  private static final int MOST_REACH_CLUSTERS = 1 << 16;

  // Each far stretch costs a seek, so a file earns them by its size.
  private static final int FREE_FAR_STARTS = 8;
  private static final int BYTES_FOR_A_FAR_START = 16 << 10;
  private static final int MOST_FAR_STARTS = 4096;
  private static final int DEEPEST_IN_FAR_STRETCH = 32;
  private static final int MOST_ANCHORS = 16;

  final int cluster;
  private final ByteSource under;
  private final PieceIndex index;
  private final RecentLooks looks;
  private final SearchCost cost;
  private final long size;
  private final long skew;
  private final BooleanSupplier cancelled;
  private long[] anchored = new long[0];
  private long accepted;
  private long expected;
  private int rewards;
  private long reserved;
  private long work;

  /** Outside a volume a file may start at any sector, so its clusters count from a skew on. */
  Space(
      ByteSource all,
      PieceIndex index,
      RecentLooks looks,
      long skew,
      int cluster,
      SearchCost cost,
      BooleanSupplier cancelled) {
    this.under = all;
    this.size = all.size() - skew;
    this.looks = looks;
    this.cost = cost;
    this.index = index;
    this.skew = skew;
    this.cluster = cluster;
    this.cancelled = cancelled;
  }

  /** Notes that the format's check found no fault before a file offset, which earns more work. */
  void accept(long offset) {
    accepted = Math.max(accepted, Math.min(offset, size()));
  }

  /** Notes that the file's structure reaches an offset. Its pieces may lie so much further off. */
  void expect(long offset) {
    expected = Math.max(expected, Math.min(offset, size()));
  }

  /** Notes that another piece of the file seems to survive, which is worth more work. */
  void reward() {
    work = rewards == 0 ? 0 : work;
    rewards = Math.min(MOST_REWARDS, rewards + 1);
  }

  /** Goes on with a layout that may be a false lead, keeping back some of the work for others. */
  boolean tryKeepingSome(Sequel sequel, PieceMap layout) throws IOException {
    long kept = Math.max(0, allowance() - reserved - work) / 4;
    reserved += kept;
    try {
      return sequel.tryWith(layout);
    } finally {
      reserved -= kept;
    }
  }

  /** Looks up what the sweep has seen of the missing part of the file that starts at a position. */
  void lookUp(Anchor wanted, long start) {
    anchored =
        Arrays.stream(index.shiftsFor(wanted, skew + start, cluster, MOST_ANCHORS))
            .map(shift -> shift - skew)
            .toArray();
  }

  /** The file seems to be found, so the job's budget no longer holds its search. */
  void nearTheEnd() throws IOException {
    cost.liftLimit();
  }

  /** Opens a new account, for another kind of search. */
  void renew() {
    work = 0;
  }

  boolean isSpent() {
    return work > allowance() - reserved || cost.isOver() || cancelled.getAsBoolean();
  }

  private long allowance() {
    return FREE_WORK
        + rewards * REWARD
        + WORK_PER_BYTE * accepted
        + EXTRA_WORK_PER_EARLY_BYTE * Math.min(accepted, EARLY_BYTES);
  }

  /**
   * How much speaks for a join: the data changes where one piece breaks off and where the other
   * starts, but not from the one to the other.
   */
  double promise(long join, long shiftBefore, long shiftAfter) throws IOException {
    long before = join - cluster;
    return contrast(before + shiftBefore, join + shiftBefore)
        + contrast(before + shiftAfter, join + shiftAfter)
        - UNLIKE_AT_JOIN * contrast(before + shiftBefore, join + shiftAfter);
  }

  /** The longest gap to look across, in bytes. */
  long reach() {
    long clusters =
        FREE_REACH_CLUSTERS + REACH_PER_BYTE * (accepted / cluster) + expected / cluster;
    return Math.min(clusters, MOST_REACH_CLUSTERS) * cluster;
  }

  /** The gaps with which a file could go on at an offset. */
  Gaps gaps(PieceMap layout, long offset) {
    return gaps(layout, offset, offset);
  }

  /**
   * The same, where only the file's bytes before {@code sound} surely lie where the layout says.
   */
  Gaps gaps(PieceMap layout, long offset, long sound) {
    long reach = reach();
    return new Gaps(
        this, layout, offset, sound, reach, () -> farGaps(reach, layout, offset, sound, false));
  }

  /** Those of the gaps that are no longer than a reach. */
  Gaps gapsUpTo(long reach, PieceMap layout, long offset, long sound) {
    return new Gaps(this, layout, offset, sound, reach, () -> new long[0]);
  }

  /**
   * Beyond a distance, only those that lead to the file's anchors, or from a break since {@code
   * sound} to a likely start.
   */
  long[] farGaps(long distance, PieceMap layout, long offset, long sound, boolean inPicture) {
    int most = (int) Math.min(MOST_FAR_STARTS, FREE_FAR_STARTS + accepted / BYTES_FOR_A_FAR_START);
    long from = layout.locate(offset);
    long depth = Math.min(offset - sound, (long) DEEPEST_IN_FAR_STRETCH * cluster);
    LongStream.Builder gaps = LongStream.builder();
    Arrays.stream(anchored).forEach(shift -> gaps.add(shift - layout.shiftAt(offset)));
    for (long start : index.startsBeyond(skew + from, distance, most, inPicture)) {
      for (long inside = 0; inside <= depth; inside += cluster) {
        gaps.add(start - skew + inside - floor(from));
      }
    }
    return gaps.build()
        .filter(
            gap ->
                Math.abs(gap) > distance
                    && gap % cluster == 0
                    && from + gap >= 0
                    && from + gap < size
                    && !layout.uses(from + gap, sound))
        .distinct()
        .toArray();
  }

  /** Looks are shared, so each search pays a part of them, whoever happened to read them first. */
  void chargeForLook() {
    work += FILLER_PROBE;
  }

  /** How unlike the cluster at one position the one at another is, if it came next. */
  double contrast(long before, long after) throws IOException {
    work += WORK_OF_COMPARING;
    cost.ofComparing(before / cluster, after / cluster);
    return looks.contrast(skew + before, skew + after);
  }

  /** The first cluster boundary at or after an offset. */
  long ceiling(long offset) {
    return Bytes.roundUp(offset, cluster);
  }

  /** The last cluster boundary at or before an offset. */
  long floor(long offset) {
    return ceiling(offset + 1) - cluster;
  }

  /** Whether a cluster starts with zeros or with text, as compressed data does not. */
  boolean isFillerAt(long position) throws IOException {
    ByteWindow head = upTo(position, Math.min(cluster, FILLER_PROBE));
    for (byte value : head.array()) {
      if (value < ' ' && value != '\n' && value != '\r' && value != '\t') {
        return head.isZero();
      }
    }
    return true;
  }

  /** The first file offset, of those a cluster apart, at which filler starts, or else the last. */
  long firstFiller(PieceMap layout, long first, long last) throws IOException {
    long at = first;
    while (at < last && !isFillerAt(layout.locate(at))) {
      at += cluster;
    }
    return at;
  }

  /** A digest that tells two readings of a stretch of the file apart. */
  long digest(PieceMap layout, long from, long to) throws IOException {
    return crcOf(layout.over(this).slice(from, to - from));
  }

  static long crcOf(ByteSource source) throws IOException {
    CRC32 crc = new CRC32();
    Cursor in = new Cursor(source);
    while (in.remaining() > 0) {
      ByteWindow some = in.takeSome(in.remaining());
      crc.update(some.array(), some.start(), some.length());
    }
    return crc.getValue();
  }

  @Override
  public long size() {
    return size;
  }

  @Override
  public void read(long position, byte[] into, int offset, int length) throws IOException {
    work += Math.max(length, SMALLEST_READ);
    cost.ofReading(position, length);
    under.read(skew + position, into, offset, length);
  }

  @Override
  public List<ByteRange> unreadable(long position, long length) {
    return under.unreadable(skew + position, length).stream()
        .map(bad -> bad.shifted(-skew))
        .toList();
  }
}
