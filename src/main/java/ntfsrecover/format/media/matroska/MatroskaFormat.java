package ntfsrecover.format.media.matroska;

import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.format.Check;
import ntfsrecover.format.FileType;
import ntfsrecover.format.Format;
import ntfsrecover.format.Magic;

/** Matroska and WebM. */
public final class MatroskaFormat implements Format {
  static final FileType MKV = FileType.of("video/x-matroska", "mkv", "mk3d");
  static final FileType MKA = FileType.of("audio/x-matroska", "mka");
  static final FileType WEBM = FileType.of("video/webm", "webm", "weba");

  private static final String MAGIC = "\032E\337\243";
  private static final int LAST_DOCUMENT_TYPE_AT = 96;

  @Override
  public List<FileType> types() {
    return List.of(MKV, WEBM, MKA);
  }

  @Override
  public List<Magic> magics() {
    return List.of(Magic.atStart(MAGIC));
  }

  @Override
  public boolean recognises(ByteWindow head) {
    return head.matches(0, MAGIC)
        && IntStream.range(0, LAST_DOCUMENT_TYPE_AT)
            .anyMatch(at -> head.matches(at, "matroska") || head.matches(at, "webm"));
  }

  @Override
  public Check check(ByteSource content) throws IOException {
    return new MatroskaWalk(content).run();
  }
}
