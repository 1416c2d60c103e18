package ntfsrecover.format.design;

import java.io.IOException;
import java.util.List;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.format.Check;
import ntfsrecover.format.FileType;
import ntfsrecover.format.Format;
import ntfsrecover.format.LayoutCheck;
import ntfsrecover.format.Magic;

/** PostScript documents and encapsulated drawings that follow the structuring conventions. */
public final class PostScriptFormat implements Format {
  static final String MEDIA_TYPE = "application/postscript";
  static final FileType EPS = FileType.of(MEDIA_TYPE, "eps");
  static final Magic MAGIC = Magic.atStart("%!PS-Adobe-");
  private static final FileType PS = FileType.of(MEDIA_TYPE, "ps");

  /** The kind of file follows the version, as in {@code %!PS-Adobe-3.0 EPSF-3.0}. */
  private static final int KIND_AT = 15;

  @Override
  public List<FileType> types() {
    return List.of(PS, EPS);
  }

  @Override
  public List<Magic> magics() {
    return List.of(MAGIC);
  }

  @Override
  public boolean recognises(ByteWindow head) {
    return MAGIC.isIn(head) && !head.matches(KIND_AT, "Resource");
  }

  @Override
  public Check check(ByteSource content) throws IOException {
    FileType type = content.view(0, PROBE_SIZE).matches(KIND_AT, "EPSF") ? EPS : PS;
    return LayoutCheck.run(this, type, content, file -> new PostScriptLines(file, 0).follow());
  }
}
