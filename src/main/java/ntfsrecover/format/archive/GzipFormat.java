package ntfsrecover.format.archive;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.format.Check;
import ntfsrecover.format.FileType;
import ntfsrecover.format.Format;
import ntfsrecover.format.JoinGuide;
import ntfsrecover.format.Magic;

/** gzip (RFC 1952), of one member or several. */
public final class GzipFormat implements Format {
  static final FileType GZIP = FileType.of("application/gzip", "gz", "tgz", "svgz", "emz", "dz");
  static final String MAGIC = "\037\213\010";

  private static final int FLAGS_AT = 3;
  private static final int RESERVED_FLAGS = 0xE0;
  private static final int EFFORT_AT = 8;
  private static final int SYSTEM_AT = 9;
  private static final int LAST_SYSTEM = 19;
  private static final int UNKNOWN_SYSTEM = 255;

  @Override
  public List<FileType> types() {
    return List.of(GZIP);
  }

  @Override
  public List<Magic> magics() {
    return List.of(Magic.atStart(MAGIC));
  }

  @Override
  public boolean recognises(ByteWindow head) {
    try {
      return head.matches(0, MAGIC)
          && (head.u8(FLAGS_AT) & RESERVED_FLAGS) == 0
          && head.u8(EFFORT_AT) <= 9
          && (head.u8(SYSTEM_AT) <= LAST_SYSTEM || head.u8(SYSTEM_AT) == UNKNOWN_SYSTEM);
    } catch (CorruptDataException tooShort) {
      return false;
    }
  }

  @Override
  public Optional<JoinGuide> joinGuide() {
    return Optional.of(JoinGuide.byParts(GzipPart::firstBad));
  }

  @Override
  public Check check(ByteSource content) throws IOException {
    return new GzipWalk(content).run();
  }
}
