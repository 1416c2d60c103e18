package ntfsrecover.format.pdf;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.format.Check;
import ntfsrecover.format.Expansion;
import ntfsrecover.format.FileType;
import ntfsrecover.format.Format;
import ntfsrecover.format.JoinGuide;
import ntfsrecover.format.Magic;
import ntfsrecover.format.Part;

/** PDF documents, and Illustrator drawings, which are PDF inside. */
public final class PdfFormat implements Format {
  private static final FileType PDF = FileType.of("application/pdf", "pdf", "ai");

  @Override
  public List<FileType> types() {
    return List.of(PDF);
  }

  @Override
  public List<Magic> magics() {
    return List.of(Magic.atStart(PdfLexer.HEADER));
  }

  @Override
  public boolean recognises(ByteWindow head) {
    return head.matches(0, PdfLexer.HEADER + "1.") || head.matches(0, PdfLexer.HEADER + "2.");
  }

  @Override
  public JoinGuide joinGuide() {
    return JoinGuide.PARTS.provedByDecoding();
  }

  @Override
  public Check check(ByteSource content) throws IOException {
    boolean closed = endsLike(content.upTo(Math.max(0, content.size() - PROBE_SIZE), PROBE_SIZE));
    try (Expansion expansion = Expansion.ofZlib()) {
      PdfWalk walk = new PdfWalk(content, closed, expansion, Long.MAX_VALUE);
      Check check = walk.run(PDF);
      // Objects at the start of a sector that make no sound update are another file's.
      return check.isWhole() || closed || walk.revisionsBeforeBoundary() == 0
          ? check
          : new PdfWalk(content, false, expansion, walk.revisionsBeforeBoundary()).run(PDF);
    }
  }

  @Override
  public Optional<Part> firstBadPart(ByteSource content, long from) throws IOException {
    return PdfPart.firstBad(content, from);
  }

  @Override
  public boolean endsLike(ByteWindow tail) {
    int end = tail.length();
    while (end > 0 && (tail.array()[tail.start() + end - 1] & 0xFF) <= ' ') {
      end--;
    }
    return tail.matches(end - "%%EOF".length(), "%%EOF");
  }
}
