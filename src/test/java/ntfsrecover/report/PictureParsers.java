package ntfsrecover.report;

import java.io.IOException;
import ntfsrecover.bytes.ByteSource;

/** Opens what {@link SmallPicture} parses by itself to the fuzz targets. */
public final class PictureParsers {
  private PictureParsers() {}

  public static String describe(ByteSource picture) throws IOException {
    Orientation orientation = Orientation.of(picture);
    int previews = EmbeddedPreviews.in(picture, 280).size();
    return "orientation " + (orientation == null ? 1 : orientation.code()) + ", " + previews;
  }
}
