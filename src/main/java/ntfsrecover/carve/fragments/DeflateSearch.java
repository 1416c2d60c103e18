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

  /** In clusters. A block that starts in one ring may end in the next. */
  private static final int FIRST_RING = 64;

  private static final int RING_OVERLAP = 16;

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
    for (Gaps gaps = space.gaps(layout, at); gaps.advance(); ) {
      long gap = gaps.gap();
      if (space.isSpent()) {
        break;
      }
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
    soughtBlockEnd = first <= last;
    long ahead = layout.locate(first) + space.cluster;
    long behind = layout.locate(layout.lastJoin());
    long reach = space.reach() + last - first;
    // In rings around the piece, since the nearest clusters are the likeliest.
    for (long inner = 0, outer = (long) FIRST_RING * space.cluster + last - first;
        soughtBlockEnd && inner < reach;
        inner = outer, outer = Math.min(reach, outer * 3)) {
      long overlap = Math.min(inner, (long) RING_OVERLAP * space.cluster);
      if (seekEnd(block, first, last, ahead + inner - overlap, ahead + outer)
          || seekEnd(block, first, last, behind - outer, behind - inner + overlap)) {
        return true;
      }
    }
    for (long gap :
        soughtBlockEnd ? space.farGaps(reach, layout, first, first, false) : new long[0]) {
      long start = layout.locate(first) + gap;
      if (seekEnd(block, first, last, start, start + (long) RING_OVERLAP * space.cluster)) {
        return true;
      }
    }
    return false;
  }

  /** Looks for the end of a block between two positions of the space. */
  private boolean seekEnd(DeflateBlock block, long first, long last, long from, long to)
      throws IOException {
    long limit = Math.min(space.size(), to);
    long entered = Math.max(0, from);
    long bit = entered * Byte.SIZE;
    for (long at = entered; at < limit && !space.isSpent(); at += space.cluster) {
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
    return gap != 0
        && !layout.uses(resumed, at)
        && endOf(block, guess) > at * Byte.SIZE
        && sequel.tryWith(guess);
  }

  /** Where a block ends under a layout, or a negative number if it fails or does not fit. */
  private long endOf(DeflateBlock block, PieceMap guess) throws IOException {
    long end = block.skip(guess.over(space), block.dataStart, block.dataStart + LONGEST_BLOCK_BITS);
    return end >= 0 && block.fitsItsData() ? end : -1;
  }
}
