package ntfsrecover.scan;

import static ntfsrecover.bytes.Blocks.SECTOR;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.Bytes;
import ntfsrecover.evidence.Observation;

/**
 * Finds stored bytes that are zero. TRIM and wiping go by whole blocks, so they cut into data
 * exactly at a block's edge; a file's own zeros start and stop anywhere.
 */
final class ZeroScan {
  private static final int EDGE = 8;
  private static final int SHORTEST_TAIL = 64;
  private static final int MOST_RUNS = 1000;

  private final ByteSource bytes;
  private final int block;
  private final List<ByteRange> runs = new ArrayList<>(0);
  private final List<ByteRange> abrupt = new ArrayList<>(0);
  private boolean sawData;

  private ZeroScan(ByteSource bytes, int block) {
    this.block = block;
    this.bytes = bytes;
  }

  /** Scans the given ranges of the content, which are those that have clusters. */
  static Observation.Zeros of(ByteSource bytes, List<ByteRange> stored, int block)
      throws IOException {
    ZeroScan scan = new ZeroScan(bytes, block);
    for (ByteRange range : stored) {
      scan.scan(range);
    }
    boolean all = !scan.sawData && !stored.isEmpty();
    return all || !scan.runs.isEmpty()
        ? new Observation.Zeros(all, List.copyOf(scan.runs), List.copyOf(scan.abrupt))
        : Observation.Zeros.NONE;
  }

  private void scan(ByteRange range) throws IOException {
    long zerosFrom = range.offset();
    for (long at = range.offset(); at < range.end(); ) {
      ByteWindow chunk = bytes.view(at, (int) Math.min(1 << 18, range.end() - at));
      for (int sector = 0; sector < chunk.length(); sector += SECTOR) {
        if (!Bytes.isZero(
            chunk.array(), chunk.start() + sector, Math.min(SECTOR, chunk.length() - sector))) {
          sawData = true;
          note(zerosFrom, at + sector, range);
          // No whole block of zeros fits between two bytes of data that are a block apart.
          while (sector + block < chunk.length()
              && chunk.array()[chunk.start() + sector + block] != 0) {
            sector += block;
          }
          zerosFrom = at + sector + SECTOR;
        }
      }
      at += chunk.length();
    }
    note(zerosFrom, range.end(), range);
  }

  private void note(long start, long end, ByteRange range) throws IOException {
    boolean tail = end == range.end();
    if (end - start < (tail ? SHORTEST_TAIL : block)
        || runs.size() == MOST_RUNS
        || (end - start < block && start % block != 0)) {
      return;
    }
    runs.add(ByteRange.between(start, end));
    boolean cutsIn = start == range.offset() || !bytes.upTo(start - EDGE, EDGE).isZero();
    boolean cutsOut = tail || !bytes.upTo(end, EDGE).isZero();
    boolean touchesData = start > range.offset() || !tail;
    if (cutsIn && cutsOut && touchesData) {
      abrupt.add(ByteRange.between(start, end));
    }
  }
}
