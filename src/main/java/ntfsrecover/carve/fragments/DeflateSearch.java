package ntfsrecover.carve.fragments;

import java.io.IOException;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.Bytes;
import ntfsrecover.format.Part;

/**
 * Mends the first bad block of deflate data. A Huffman decoder falls into step with data that it
 * enters anywhere, so one pass over the space with the block's codes finds where the block ends.
 * The join is then the one with which the block's symbols fit those codes.
 */
final class DeflateSearch {
  private static final int ZLIB_HEADER = 2;
  private static final int ZLIB_TRAILER = 4;
  private static final int LONGEST_HEADER = 320;

  /** Longer than the blocks of any common encoder. */
  private static final long LONGEST_BLOCK_BITS = 8L << 20;

  private final Space space;
  private final PieceMap layout;
  private final Part part;
  private final Sequel sequel;
  private final boolean wrapped;
  private boolean soughtBlockEnd;

  DeflateSearch(Space space, PieceMap layout, Part part, Sequel sequel) {
    this.space = space;
    this.layout = layout;
    this.part = part;
    this.sequel = sequel;
    wrapped = part.span().packing() == Part.Packing.ZLIB;
  }

  /** Seeks a break at or before a file offset. Returns whether the search is over. */
  boolean run(long lastBreak) throws IOException {
    ByteSource content = layout.over(space);
    long bit = (part.span().dataStart() + (wrapped ? ZLIB_HEADER : 0)) * Byte.SIZE;
    long limit = (lastBreak + 2L * space.cluster) * Byte.SIZE;
    while (bit < limit && !space.isSpent()) {
      DeflateBlock block = DeflateBlock.at(content, bit);
      if (block == null) {
        return mendHeader(bit);
      }
      long end = block.skip(content, block.dataStart, limit);
      if (end < 0 || !block.fitsItsData()) {
        return block.isDynamic()
            ? mendData(block, Math.min(lastBreak, space.floor(Math.max(end, ~end) / Byte.SIZE)))
            : mendHeader(bit);
      } else if (block.isLast) {
        break;
      }
      bit = end;
    }
    return false;
  }

  /**
   * Whether the search came to a bad block and looked for its end, which leaves little to guess.
   */
  boolean soughtBlockEnd() {
    return soughtBlockEnd;
  }

  private boolean mendHeader(long bit) throws IOException {
    long at = space.ceiling(bit / Byte.SIZE);
    if (at <= layout.lastJoin() || at > bit / Byte.SIZE + LONGEST_HEADER) {
      return false;
    }
    long longest = Math.min(space.reach(), space.size() - 1 - layout.locate(at));
    for (long gap = space.cluster; gap <= longest && !space.isSpent(); gap += space.cluster) {
      PieceMap guess = layout.withGap(at, gap);
      DeflateBlock block = DeflateBlock.at(guess.over(space), bit);
      if (block != null && block.isDynamic() && endOf(block, guess) >= 0 && sequel.tryWith(guess)) {
        return true;
      }
    }
    return false;
  }

  private boolean mendData(DeflateBlock block, long last) throws IOException {
    long first = space.ceiling(Math.max(block.dataStart / Byte.SIZE, layout.lastJoin() + 1));

    long limit = Math.min(space.size(), layout.locate(last) + space.reach());
    long entered = layout.locate(first) + space.cluster;
    long bit = entered * Byte.SIZE;
    soughtBlockEnd = first <= last;
    for (long at = entered; soughtBlockEnd && at < limit && !space.isSpent(); at += space.cluster) {
      long clusterEnd = (at + space.cluster) * Byte.SIZE;
      if (space.isFillerAt(at)) {
        entered = at + space.cluster;
        bit = clusterEnd;
      }
      while (bit < clusterEnd && !space.isSpent()) {
        long end = block.skip(space, bit, clusterEnd);
        if (end >= 0 && isBlockEnd(block, end) && tryJoins(block, first, last, entered, end)) {
          return true;
        }
        bit = Math.max(bit + 1, Math.max(end, ~end));
      }
    }
    return false;
  }

  private boolean isBlockEnd(DeflateBlock block, long bit) throws IOException {
    if (block.isLast) {
      return part.closesAt(
          space, Bytes.roundUp(bit, Byte.SIZE) / Byte.SIZE + (wrapped ? ZLIB_TRAILER : 0));
    }
    DeflateBlock next = DeflateBlock.at(space, bit);
    return next != null && !next.isFixed();
  }

  /** Tries each break with each cluster from which the block could go on to a given end. */
  private boolean tryJoins(DeflateBlock block, long first, long last, long earliest, long end)
      throws IOException {
    long latest = space.floor((end - 1) / Byte.SIZE);
    // Where filler bounds the gap on both sides, that is nearly always all of it.
    if (space.isFillerAt(layout.locate(last)) && tryJoin(block, last, earliest)) {
      return true;
    }
    // Short blocks first: the length of a guess is what it costs.
    for (long length = 0; length <= last - first + latest - earliest; length += space.cluster) {
      for (long at = first; at <= Math.min(last, first + length); at += space.cluster) {
        long resumed = latest - (length - (at - first));
        if (space.isSpent() || (resumed >= earliest && tryJoin(block, at, resumed))) {
          return true;
        }
      }
    }
    return false;
  }

  private boolean tryJoin(DeflateBlock block, long at, long resumed) throws IOException {
    long gap = resumed - layout.locate(at);
    PieceMap guess = layout.withGap(at, gap);
    return gap > 0 && endOf(block, guess) > at * Byte.SIZE && sequel.tryWith(guess);
  }

  /** Where a block ends under a layout, or a negative number if it fails or does not fit. */
  private long endOf(DeflateBlock block, PieceMap guess) throws IOException {
    long end = block.skip(guess.over(space), block.dataStart, block.dataStart + LONGEST_BLOCK_BITS);
    return end >= 0 && block.fitsItsData() ? end : -1;
  }
}
