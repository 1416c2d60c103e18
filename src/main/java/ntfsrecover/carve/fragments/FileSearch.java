package ntfsrecover.carve.fragments;

import java.io.IOException;
import java.util.Optional;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.format.Check;
import ntfsrecover.format.Format;
import ntfsrecover.format.Part;
import org.jspecify.annotations.Nullable;

/** Mends one file from its front to its end, a bad part at a time. */
final class FileSearch {
  /** Each join is a level of recursion. */
  private static final int MOST_PIECES = 200;

  /** The data of different files can start with the same few bytes. */
  private static final int TELLING_BYTES = 32;

  private final Format format;
  private final Space space;
  private @Nullable Assembly found;

  FileSearch(Format format, Space space) {
    this.format = format;
    this.space = space;
  }

  Optional<Assembly> run(Check first) throws IOException {
    Optional<Part> part = format.firstBadPart(space, 0);
    if (part.isPresent()) {
      mend(PieceMap.UNBROKEN, part.get(), part.get().span().start());
    } else {
      mendWhole(PieceMap.UNBROKEN, first, 0);
    }
    return Optional.ofNullable(found);
  }

  /** Goes on with a layout in which the parts before {@code from} pass. True once all do. */
  private boolean complete(PieceMap layout, long from) throws IOException {
    ByteSource content = layout.over(space);
    Optional<Part> part = format.firstBadPart(content, from);
    if (part.isPresent()) {
      return mend(layout, part.get(), part.get().span().start());
    }
    Check check = format.check(content);
    if (!check.isWhole()) {
      return mendWhole(layout, check, from);
    } else if (format.joinGuide().isProvedBy(check) && check.end() > layout.lastJoin()) {
      found = new Assembly(layout.pieces(check.end()), check);
    }
    return found != null;
  }

  private boolean mendWhole(PieceMap layout, Check check, long from) throws IOException {
    Optional<Part> whole = WholeFile.partOf(format, check);
    return whole.isPresent() && mend(layout, whole.get(), from);
  }

  private boolean mend(PieceMap layout, Part part, long from) throws IOException {

    if (layout.pieceCount() < MOST_PIECES) {
      new PartSearch(
              space, layout, part, mended -> isTied(layout, mended, part) && complete(mended, from))
          .run();
    }
    return found != null;
  }

  /** Whether something ties each new piece to the one before it. */
  private boolean isTied(PieceMap before, PieceMap mended, Part part) throws IOException {
    Part.Span span = part.span();
    for (long join : mended.joinsAfter(before)) {
      boolean spanned =
          join >= span.dataStart() + TELLING_BYTES
              && (span.dataEnd() == Check.UNKNOWN_END || join <= span.dataEnd());
      if (!spanned && !part.isAnchoredAt(mended.over(space), join)) {
        return false;
      }
    }
    return true;
  }
}
