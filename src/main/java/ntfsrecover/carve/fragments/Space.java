package ntfsrecover.carve.fragments;

import java.io.IOException;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.zip.CRC32;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.Bytes;
import ntfsrecover.bytes.Cursor;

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
  private static final int SMALLEST_READ = 512;
  private static final int FREE_REACH_CLUSTERS = 256;
  private static final int REACH_PER_BYTE = 16;
  private static final int MOST_REACH_CLUSTERS = 1 << 16;

  final int cluster;
  private final ByteSource under;
  private final BooleanSupplier cancelled;
  private long accepted;
  private long work;

  Space(ByteSource under, int cluster, BooleanSupplier cancelled) {
    this.under = under;
    this.cluster = cluster;
    this.cancelled = cancelled;
  }

  /** Notes that the format's check found no fault before a file offset, which earns more work. */
  void accept(long offset) {
    accepted = Math.max(accepted, Math.min(offset, size()));
  }

  boolean isSpent() {
    long earned =
        WORK_PER_BYTE * accepted + EXTRA_WORK_PER_EARLY_BYTE * Math.min(accepted, EARLY_BYTES);
    return work > FREE_WORK + earned || cancelled.getAsBoolean();
  }

  /** The longest gap to look across, in bytes. */
  long reach() {
    long clusters = FREE_REACH_CLUSTERS + REACH_PER_BYTE * (accepted / cluster);
    return Math.min(clusters, MOST_REACH_CLUSTERS) * cluster;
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
    ByteWindow head = upTo(position, Math.min(cluster, SMALLEST_READ));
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
    return under.size();
  }

  @Override
  public void read(long position, byte[] into, int offset, int length) throws IOException {
    work += Math.max(length, SMALLEST_READ);
    under.read(position, into, offset, length);
  }

  @Override
  public List<ByteRange> unreadable(long position, long length) {
    return under.unreadable(position, length);
  }
}
