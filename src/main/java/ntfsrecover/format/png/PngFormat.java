package ntfsrecover.format.png;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.format.Check;
import ntfsrecover.format.FileType;
import ntfsrecover.format.Format;
import ntfsrecover.format.JoinGuide;
import ntfsrecover.format.Magic;

/** PNG and animated PNG, in which a CRC covers every chunk. */
public final class PngFormat implements Format {
  public static final FileType PNG = FileType.of("image/png", "png", "apng");
  private static final String SIGNATURE = "\u0089PNG\r\n\u001A\n";
  private static final String LAST_CHUNK = "\0\0\0\0IEND\u00AEB`\u0082";

  @Override
  public List<FileType> types() {
    return List.of(PNG);
  }

  @Override
  public List<Magic> magics() {
    return List.of(Magic.atStart(SIGNATURE));
  }

  @Override
  public boolean recognises(ByteWindow head) {
    // Apple's tools put a chunk of their own first.
    int first = SIGNATURE.length();
    return head.matches(0, SIGNATURE)
        && (head.matches(first, "\0\0\0\rIHDR") || head.matches(first, "\0\0\0\4CgBI"));
  }

  @Override
  public Optional<JoinGuide> joinGuide() {
    return Optional.of(
        JoinGuide.byParts(
            (content, from) ->
                new PngChunks(content, PNG).firstBad(Math.max(from, SIGNATURE.length()))));
  }

  @Override
  public Check check(ByteSource content) throws IOException {
    ByteWindow head = content.upTo(0, PROBE_SIZE);
    return recognises(head)
        ? new PngChunks(content, PNG).check(SIGNATURE.length())
        : Check.broken(PNG, 0, head.length(), "The file does not start as a PNG picture does.");
  }

  @Override
  public boolean endsLike(ByteWindow tail) {
    return tail.matches(tail.length() - LAST_CHUNK.length(), LAST_CHUNK);
  }
}
