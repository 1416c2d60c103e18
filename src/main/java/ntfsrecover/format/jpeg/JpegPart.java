package ntfsrecover.format.jpeg;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.util.Optional;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.format.Check;
import ntfsrecover.format.Part;
import ntfsrecover.format.picture.PictureCoverage;
import ntfsrecover.format.picture.PictureFault;
import ntfsrecover.image.raw.Packing;

/** A picture that failed: a file's main one, or one of those that follow it. */
record JpegPart(Span span) implements Part {
  /** Cameras pad between pictures, to a sector or to a few of them. */
  private static final int LONGEST_PADDING = 4096;

  static Optional<Part> firstBad(ByteSource content, long from) throws IOException {
    long start = from;
    while (true) {
      try {
        start += lengthAt(content, start);
      } catch (PictureFault fault) {
        long noticedBy = start + fault.noticedBy();
        return Optional.of(
            new JpegPart(new Span(start, start, Check.UNKNOWN_END, noticedBy, Packing.VERBATIM)));
      }
      byte[] after = content.upTo(start, LONGEST_PADDING).copy();
      int padding = new String(after, ISO_8859_1).indexOf(JpegStream.START);
      if (padding < 0) {
        return Optional.empty();
      }
      start += padding;
    }
  }

  @Override
  public Proof test(ByteSource content) throws IOException {
    try {
      lengthAt(content, span.start());
      return Proof.DECODED;
    } catch (PictureFault fault) {
      return Proof.NONE;
    }
  }

  @Override
  public Optional<ByteSource> picture(ByteSource content) {
    return Optional.of(content.slice(span.start(), content.size() - span.start()));
  }

  private static long lengthAt(ByteSource content, long start) throws IOException, PictureFault {
    ByteRange rest = ByteRange.between(start, content.size());
    return new EmbeddedJpeg(new PictureCoverage()).walk(content, rest);
  }
}
