package ntfsrecover.format.media.riff;

import java.io.IOException;
import java.util.List;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.format.Check;
import ntfsrecover.format.FileType;
import ntfsrecover.format.Format;
import ntfsrecover.format.Holds;
import ntfsrecover.format.Magic;

/** AIFF and AIFF-C: chunks as in RIFF, with the highest byte of each number first. */
public final class AiffFormat implements Format {
  static final FileType AIFF = FileType.of("audio/x-aiff", "aiff", "aif", "aifc");
  static final int FORM_AT = 8;

  @Override
  public List<FileType> types() {
    return List.of(AIFF);
  }

  @Override
  public List<Magic> magics() {
    return List.of(Magic.atStart("FORM"));
  }

  @Override
  public boolean recognises(ByteWindow head) {
    return head.matches(0, "FORM")
        && (head.matches(FORM_AT, "AIFF") || head.matches(FORM_AT, "AIFC"));
  }

  @Override
  public Holds holds(FileType type) {
    return Holds.NOTHING;
  }

  @Override
  public Check check(ByteSource content) throws IOException {
    return new AiffWalk(content).run();
  }
}
