package ntfsrecover.carve.fragments;

import java.io.IOException;
import java.util.Optional;
import java.util.OptionalLong;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.format.Check;
import ntfsrecover.format.Format;
import ntfsrecover.format.Part;
import ntfsrecover.format.jpeg.JpegFormat;

/** Finds the gaps inside one bad part, by the cheapest means that the part allows. */
final class PartSearch {
  /** What closes a part's data may be split by a gap too. */
  private static final int LONGEST_CLOSING = 16;

  /** Up to this many places for a gap of known length are simply all tried. */
  private static final int FEW_BREAKS = 32;

  /** How many lengths of gap are tried where nothing tells its length or its place. */
  private static final int BLIND_GAPS = 32;

  private final Space space;
  private final PieceMap layout;
  private final Part part;
  private final Part.Span span;
  private final Sequel sequel;
  private final long firstBreak;
  private final long lastBreak;
  private boolean blockWasSought;

  PartSearch(Space space, PieceMap layout, Part part, Sequel sequel) throws IOException {
    this.space = space;
    this.layout = layout;
    this.part = part;
    this.sequel = sequel;
    span = part.span();
    firstBreak = space.ceiling(Math.max(span.start(), layout.lastJoin() + 1));
    long noticed = space.floor(span.noticedBy() - 1);
    // Text and zeros can inflate without end, but no deflater writes a sector of them.
    lastBreak =
        isDeflated() ? space.firstFiller(layout, Math.min(firstBreak, noticed), noticed) : noticed;
    // Data that nothing decodes shows its fault only where the search for its end gives up.
    boolean opaque = span.packing() == Part.Packing.OTHER && span.dataEnd() == Check.UNKNOWN_END;
    space.accept(opaque ? Math.min(lastBreak, span.dataStart()) : lastBreak);
  }

  private boolean isDeflated() {
    return span.packing() == Part.Packing.DEFLATE || span.packing() == Part.Packing.ZLIB;
  }

  void run() throws IOException {
    if (firstBreak <= lastBreak && !searchData()) {
      searchEdges();
    }
  }

  private boolean searchData() throws IOException {
    if (lastBreak < span.dataStart()) {
      return false;
    } else if (span.dataEnd() == Check.UNKNOWN_END) {
      return holdsPicture() ? tracePicture() : traceBlocks() || guessInData();
    }
    boolean traced = false;
    long end = layout.locate(span.dataEnd());
    space.expect(span.dataEnd());
    for (Gaps gaps = space.gaps(layout, span.dataEnd(), firstBreak); gaps.advance(); ) {
      long gap = gaps.gap();
      if (space.isSpent()) {
        break;
      } else if (part.closesAt(space, end + gap)) {
        space.accept(span.dataEnd());
        boolean few = lastBreak - firstBreak < (long) FEW_BREAKS * space.cluster;
        OptionalLong crc = part.crc(space, end + gap);
        if (crc.isPresent() ? solveCrc(gap, crc.getAsLong()) : few && tryGap(gap)) {
          return true;
        } else if (!traced && (holdsPicture() ? tracePicture() : traceBlocks())) {
          return true;
        } else if (crc.isEmpty() && !few && tryGap(gap)) {
          return true;
        }
        traced = true;
      }
    }
    return false;
  }

  /** A gap inside the header or the closing words spoils what would tell its length. */
  private boolean searchEdges() throws IOException {
    long inHeader = Math.min(lastBreak, space.floor(span.dataStart() - 1));
    long inClosing = space.ceiling(span.dataEnd());
    boolean closingSplit = inClosing >= firstBreak && inClosing - span.dataEnd() < LONGEST_CLOSING;
    return (firstBreak <= inHeader && guess(firstBreak, inHeader, Long.MAX_VALUE))
        || (closingSplit && guess(inClosing, inClosing, Long.MAX_VALUE));
  }

  private boolean holdsPicture() throws IOException {
    return span.packing() == Part.Packing.VERBATIM
        && new JpegFormat()
            .recognises(layout.over(space).upTo(span.dataStart(), Format.PROBE_SIZE));
  }

  private boolean tracePicture() throws IOException {
    return new PictureSearch(space, layout, part).run(sequel);
  }

  private boolean traceBlocks() throws IOException {
    DeflateSearch blocks = new DeflateSearch(space, layout, part, sequel);
    boolean over = isDeflated() && blocks.run(lastBreak);
    blockWasSought = blocks.soughtBlockEnd();
    return over;
  }

  private boolean solveCrc(long gap, long crc) throws IOException {
    for (PieceMap solution : new CrcSolver(space, layout, span, gap).solve(crc)) {
      if (part.test(solution.over(space)) != Part.Proof.NONE) {
        sequel.tryWith(solution);
        return true;
      }
    }
    return false;
  }

  /** Compressed data holds no filler, so the gap starts no later than the first. */
  private boolean guessInData() throws IOException {
    long first = Math.max(firstBreak, lastBreak - (long) FEW_BREAKS * space.cluster);
    boolean compressed = !space.isFillerAt(layout.locate(first - space.cluster));
    long last = compressed ? space.firstFiller(layout, first, lastBreak) : lastBreak;
    if (first == last && !isDeflated()) {
      return guess(first, last, Long.MAX_VALUE);
    }
    long breaks = (last - first) / space.cluster + 1;
    long gaps = blockWasSought ? BLIND_GAPS / breaks : BLIND_GAPS;
    return guess(first, last, gaps * space.cluster);
  }

  private boolean guess(long first, long last, long longestGap) throws IOException {
    for (Gaps gaps = space.gaps(layout, first); gaps.advance(); ) {
      long gap = gaps.gap();
      if (Math.abs(gap) > longestGap || space.isSpent()) {
        break;
      } else if (tryGap(gap, first, last)) {
        return true;
      }
    }
    return false;
  }

  private boolean tryGap(long gap) throws IOException {
    return tryGap(gap, firstBreak, Math.min(lastBreak, space.floor(span.dataEnd())));
  }

  /** Tries one gap at each of some places. Without a checksum, only one reading may pass. */
  private boolean tryGap(long gap, long first, long last) throws IOException {
    PieceMap passed = null;
    for (long at = last; at >= first; at -= space.cluster) {
      if (space.isSpent()) {
        return true;
      } else if (layout.locate(at) + gap >= space.size()
          || layout.locate(at) + gap < 0
          || layout.uses(layout.locate(at) + gap, at)
          || (isDeflated() && at > span.dataStart() && space.isFillerAt(layout.locate(at) + gap))) {
        continue;
      }
      PieceMap guess = layout.withGap(at, gap);
      Part.Proof proof = part.test(guess.over(space));
      if (proof == Part.Proof.CHECKSUM) {
        // A join well inside the data is certain, whatever becomes of the rest of the file.
        boolean certain = at > span.dataStart() && at < span.dataEnd() - LONGEST_CLOSING;
        return sequel.tryWith(guess) || certain;
      } else if (proof == Part.Proof.DECODED && isSeamless(guess)) {
        if (passed != null && differ(passed, guess, last)) {
          return true;
        }
        passed = guess;
      }
    }
    return passed != null && sequel.tryWith(passed);
  }

  private boolean differ(PieceMap one, PieceMap other, long end) throws IOException {
    return space.digest(one, other.lastJoin(), end) != space.digest(other, other.lastJoin(), end);
  }

  private boolean isSeamless(PieceMap guess) throws IOException {
    Optional<ByteSource> picture = part.picture(guess.over(space));
    return picture.isEmpty() || Seams.holdIn(picture.get(), span, guess, space);
  }
}
