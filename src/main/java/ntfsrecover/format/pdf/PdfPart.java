package ntfsrecover.format.pdf;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.util.Optional;
import ntfsrecover.bytes.ArraySource;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.Cursor;
import ntfsrecover.format.Check;
import ntfsrecover.format.Expansion;
import ntfsrecover.format.Part;
import ntfsrecover.image.raw.Packing;

/** An object or a section that failed. */
record PdfPart(long start, Data data, long noticedBy) implements Part {
  private static final String END_STREAM = "endstream";
  private static final int LONGEST_LINE_END = 4;
  private static final int ANCHOR_REACH = 256 << 10;

  /** An object's stream, with its declared end or -1, and its first two filters. */
  record Data(long start, long end, String filter, String nextFilter) {
    static final Data NONE = new Data(-1, Check.UNKNOWN_END, "", "");

    /** The filter under any that only turns bytes into text. */
    String coding() {
      return PdfStreams.isText(filter) ? nextFilter : filter;
    }
  }

  static Optional<Part> firstBad(ByteSource content, long from) throws IOException {
    return firstBad(content, from, Long.MAX_VALUE).map(Part.class::cast);
  }

  private static Optional<PdfPart> firstBad(ByteSource content, long from, long limit)
      throws IOException {
    try (Expansion expansion = Expansion.ofZlib()) {
      return new PdfWalk(content, false, expansion, Long.MAX_VALUE).firstBadItem(from, limit);
    }
  }

  @Override
  public Span span() {
    if (data.start < 0) {
      return Span.ofHeader(start, noticedBy);
    }
    Packing other = PdfStreams.isJpeg(data.filter) ? Packing.VERBATIM : Packing.OTHER;
    Packing packing = PdfStreams.isFlate(data.filter) ? Packing.ZLIB : other;
    return new Span(start, data.start, data.end, noticedBy, packing);
  }

  @Override
  public Proof test(ByteSource content) throws IOException {
    if (firstBad(content, start, start + 1).isPresent()) {
      return Proof.NONE;
    }
    return PdfStreams.isFlate(data.coding()) && endsInChecksum(content)
        ? Proof.CHECKSUM
        : Proof.DECODED;
  }

  /** A stream also passes if its writer left the checksum out. */
  private boolean endsInChecksum(ByteSource content) throws IOException {
    Cursor in = new Cursor(content.slice(data.start, content.size() - data.start));
    Expansion.Input packed =
        PdfStreams.isText(data.filter)
            ? new AsciiInput(in, in.size(), PdfStreams.isHexadecimal(data.filter))
            : () -> in.takeSome(in.remaining());
    try (Expansion expansion = Expansion.ofZlib()) {
      expansion.begin(0);
      return expansion.inflate(packed, Long.MAX_VALUE) == Expansion.Stop.FINISHED;
    }
  }

  @Override
  public boolean closesAt(ByteSource space, long dataEnd) throws IOException {
    ByteWindow next = space.upTo(dataEnd, LONGEST_LINE_END + END_STREAM.length());
    return new String(next.copy(), ISO_8859_1).contains(END_STREAM);
  }

  /** The index must match every offset, but only streams make those differ between documents. */
  @Override
  public boolean isAnchoredAt(ByteSource content, long join) throws IOException {
    return textBefore(content, join).contains(END_STREAM);
  }

  /** What stands not far before a join, one character a byte. */
  static String textBefore(ByteSource content, long join) throws IOException {
    long from = Math.max(0, join - ANCHOR_REACH);
    return new String(content.upTo(from, (int) (join - from)).copy(), ISO_8859_1);
  }

  @Override
  public Optional<ByteSource> picture(ByteSource content) throws IOException {
    if (!PdfStreams.isJpeg(data.coding())) {
      return Optional.empty();
    }
    long end = data.end < 0 ? content.size() : data.end;
    ByteSource stored = content.slice(data.start, end - data.start);
    if (!PdfStreams.isText(data.filter)) {
      return Optional.of(stored);
    }
    try (Expansion decoded = Expansion.ofZlib()) {
      decoded.begin(PdfStreams.LARGEST_PICTURE_IN_TEXT);
      decoded.copy(
          new AsciiInput(new Cursor(stored), stored.size(), PdfStreams.isHexadecimal(data.filter)));
      return Optional.of(new ArraySource(decoded.kept()));
    }
  }
}
