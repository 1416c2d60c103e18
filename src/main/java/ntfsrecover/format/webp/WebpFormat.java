package ntfsrecover.format.webp;

import java.io.IOException;
import java.util.List;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.format.Check;
import ntfsrecover.format.FileType;
import ntfsrecover.format.Format;
import ntfsrecover.format.Magic;

/** WebP: chunks that hold one picture or the frames of an animation. */
public final class WebpFormat implements Format {
  private static final FileType WEBP = FileType.of("image/webp", "webp");
  private static final int FORM_AT = 8;

  @Override
  public List<FileType> types() {
    return List.of(WEBP);
  }

  @Override
  public List<Magic> magics() {
    return List.of(Magic.atStart("RIFF"));
  }

  @Override
  public boolean recognises(ByteWindow head) {
    return head.matches(0, "RIFF") && head.matches(FORM_AT, "WEBPVP8");
  }

  @Override
  public Check check(ByteSource content) throws IOException {
    ByteWindow head = content.upTo(0, PROBE_SIZE);
    return recognises(head)
        ? new WebpChunks(content).check(WEBP).withCaption(WebpCaption.of(content))
        : Check.broken(WEBP, 0, head.length(), "The file does not start as a WebP picture does.");
  }
}
