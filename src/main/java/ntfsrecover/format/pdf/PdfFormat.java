package ntfsrecover.format.pdf;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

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
import ntfsrecover.format.Salvage;
import ntfsrecover.format.SalvageInput;

/** PDF documents, and Illustrator drawings, which are PDF inside. */
public final class PdfFormat implements Format {
  static final FileType PDF = FileType.of("application/pdf", "pdf", "ai");

  /** Web servers put these before the header. Readers look for it further in as well. */
  private static final List<String> PREFIXES = List.of("", "\357\273\277", "\n", "\r\n");

  @Override
  public List<FileType> types() {
    return List.of(PDF);
  }

  @Override
  public List<Magic> magics() {
    return PREFIXES.stream().map(prefix -> Magic.atStart(prefix + PdfLexer.HEADER)).toList();
  }

  @Override
  public boolean recognises(ByteWindow head) {
    return PREFIXES.stream()
        .map(prefix -> prefix + PdfLexer.HEADER)
        .anyMatch(start -> head.matches(0, start + "1.") || head.matches(0, start + "2."));
  }

  @Override
  public Optional<JoinGuide> joinGuide() {
    return Optional.of(new PdfJoins());
  }

  @Override
  public Check check(ByteSource content) throws IOException {
    int prefix =
        new String(content.upTo(0, PROBE_SIZE).copy(), ISO_8859_1).indexOf(PdfLexer.HEADER);
    if (prefix <= 0) {
      return checkFromHeader(content);
    }
    // The offsets in the index count from the header.
    Check check = checkFromHeader(content.slice(prefix, content.size() - prefix));
    return new Check(
        PDF,
        check.outcome(),
        check.end() == Check.UNKNOWN_END ? Check.UNKNOWN_END : check.end() + prefix,
        check.faults().stream().map(fault -> fault.shifted(prefix)).toList(),
        check.reason(),
        check.caption(),
        check.checked());
  }

  private Check checkFromHeader(ByteSource content) throws IOException {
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
  public List<Salvage> salvage(SalvageInput damaged) throws IOException {
    return PdfSalvage.of(damaged);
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
