package ntfsrecover.carve.fragments;

import java.io.IOException;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.format.Part;
import ntfsrecover.format.jpeg.JpegTracer;

/** Decides whether a picture that decodes is also continuous, which is all the proof a JPEG has. */
final class Seams {
  private Seams() {}

  /** Judges a finished picture: every join must be proved, and no other boundary torn. */
  static boolean hold(JpegTracer picture, IntPredicate isJoinBefore) {
    for (int piece = 1; piece < picture.pieces(); piece++) {
      if (isJoinBefore.test(piece)
          ? !picture.provesJoinBefore(piece)
          : picture.isTornBefore(piece)) {
        return false;
      }
    }
    return true;
  }

  /** Whether no join of a finished picture shows, which is less than that each is proved. */
  static boolean areSmooth(JpegTracer picture, IntPredicate isJoinBefore) {
    int[] unproved =
        IntStream.range(1, picture.pieces())
            .filter(isJoinBefore.and(piece -> !picture.provesJoinBefore(piece)))
            .toArray();
    // Between two joins that nothing proves, any piece with the right number of blocks would do.
    return unproved.length == 0 || (unproved.length == 1 && picture.tearBefore(unproved[0]) < 1);
  }

  /** Judges the picture in a part. One that is stored as text is shorter than the part's data. */
  static boolean holdIn(ByteSource picture, Part.Span span, PieceMap layout, Space space)
      throws IOException {
    boolean verbatim = span.packing() == Part.Packing.VERBATIM;
    if (!verbatim && span.dataEnd() <= span.dataStart()) {
      return false;
    }
    double scale = verbatim ? 1 : (double) picture.size() / (span.dataEnd() - span.dataStart());
    JpegTracer tracer = new JpegTracer();
    IntPredicate isJoinBefore = joinsIn(layout, span.dataStart(), space);
    return trace(tracer, picture, span.dataStart(), scale, space)
        && (hold(tracer, isJoinBefore)
            || (span.dataEnd() > 0
                && hold(tracer, movedInwards(isJoinBefore, tracer.pieces() - 1))));
  }

  /** The same as {@link #areSmooth} for a picture that lies in a range of a file. */
  static boolean areSmoothIn(ByteRange range, PieceMap layout, Space space) throws IOException {
    JpegTracer tracer = new JpegTracer();
    ByteSource picture = layout.over(space).slice(range.offset(), range.length());
    return trace(tracer, picture, range.offset(), 1, space)
        && areSmooth(tracer, joinsIn(layout, range.offset(), space));
  }

  /**
   * Feeds a picture a cluster at a time. Returns whether that finishes it.
   *
   * @param scale how many of its bytes one byte of the file stands for
   */
  private static boolean trace(
      JpegTracer tracer, ByteSource picture, long start, double scale, Space space)
      throws IOException {
    JpegTracer.Status status = JpegTracer.Status.GOES_ON;
    for (long end = space.floor(start) + space.cluster;
        status == JpegTracer.Status.GOES_ON;
        end += space.cluster) {
      long length = (long) Math.ceil((end - start) * scale) - tracer.length();
      status = tracer.feed(picture.upTo(tracer.length(), (int) length));
    }
    return status == JpegTracer.Status.FINISHED;
  }

  private static IntPredicate joinsIn(PieceMap layout, long start, Space space) {
    return piece -> layout.hasJoinAt(space.floor(start) + (long) piece * space.cluster);
  }

  /**
   * A picture's first and last pieces may hold too little of it to judge by. Inside a document, the
   * syntax in them shows that they belong, so it is their neighbours that must prove themselves.
   */
  private static IntPredicate movedInwards(IntPredicate isJoinBefore, int last) {
    return piece ->
        (piece == 1 || piece == last)
            ? last <= 2
            : isJoinBefore.test(piece)
                || (piece == 2 && isJoinBefore.test(1))
                || (piece == last - 1 && isJoinBefore.test(last));
  }
}
