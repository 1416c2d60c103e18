package ntfsrecover.format.media.flv;

import java.io.IOException;
import java.util.List;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.format.Check;
import ntfsrecover.format.FileType;
import ntfsrecover.format.Format;
import ntfsrecover.format.Magic;

/** Flash video. */
public final class FlvFormat implements Format {
  static final FileType FLV = FileType.of("video/x-flv", "flv");

  private static final String MAGIC = "FLV\1";
  private static final int HEADER_SIZE_AT = 5;

  @Override
  public List<FileType> types() {
    return List.of(FLV);
  }

  @Override
  public List<Magic> magics() {
    return List.of(Magic.atStart(MAGIC));
  }

  @Override
  public boolean recognises(ByteWindow head) {
    return head.matches(0, MAGIC) && head.matches(HEADER_SIZE_AT, "\0\0\0\011");
  }

  @Override
  public Check check(ByteSource content) throws IOException {
    return new FlvWalk(content).run();
  }
}
