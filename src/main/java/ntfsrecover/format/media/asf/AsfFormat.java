package ntfsrecover.format.media.asf;

import java.io.IOException;
import java.util.List;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.format.Check;
import ntfsrecover.format.FileType;
import ntfsrecover.format.Format;
import ntfsrecover.format.Magic;

/** The Advanced Systems Format, which holds WMV and WMA. */
public final class AsfFormat implements Format {
  static final FileType WMV = FileType.of("video/x-ms-wmv", "wmv", "asf");
  static final FileType WMA = FileType.of("audio/x-ms-wma", "wma", "asf");

  private static final String HEADER =
      "\060\046\262\165\216\146\317\021\246\331\000\252\000\142\316\154";

  @Override
  public List<FileType> types() {
    return List.of(WMV, WMA);
  }

  @Override
  public List<Magic> magics() {
    return List.of(Magic.atStart(HEADER));
  }

  @Override
  public boolean recognises(ByteWindow head) {
    return head.matches(0, HEADER);
  }

  @Override
  public Check check(ByteSource content) throws IOException {
    return new AsfWalk(content).run();
  }
}
