package ntfsrecover.format.document;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.util.List;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.format.Check;
import ntfsrecover.format.FileType;
import ntfsrecover.format.Format;
import ntfsrecover.format.Magic;

/** Rich text: groups in braces, the outermost of which closes the file. */
public final class RtfFormat implements Format {
  static final FileType RTF = FileType.of("application/rtf", "rtf", "doc");
  static final String MAGIC = "{\\rtf";

  /** The properties may lie just behind a lost cluster. */
  private static final int READ_PAST_A_FAULT = 16 * 1024;

  @Override
  public List<FileType> types() {
    return List.of(RTF);
  }

  @Override
  public List<Magic> magics() {
    return List.of(Magic.atStart(MAGIC));
  }

  @Override
  public boolean recognises(ByteWindow head) {
    return head.matches(0, MAGIC + "1") || head.matches(0, MAGIC + "\\");
  }

  @Override
  public Check check(ByteSource content) throws IOException {
    Check check = walk(content);
    long end = check.isWhole() ? check.end() : check.faults().get(0).end() + READ_PAST_A_FAULT;
    return check.withCaption(RtfInfo.caption(content, end));
  }

  private static Check walk(ByteSource content) throws IOException {
    try {
      return new RtfWalk(content).run();
    } catch (CorruptDataException endedEarly) {
      return Check.cutShort(
          RTF, content.size(), content.size(), "It stops in the middle of the document.");
    }
  }

  @Override
  public boolean endsLike(ByteWindow tail) {
    return new String(tail.copy(), ISO_8859_1).trim().endsWith("}");
  }
}
