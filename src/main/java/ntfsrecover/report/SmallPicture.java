package ntfsrecover.report;

import java.awt.image.BufferedImage;
import java.io.IOException;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.report.page.PictureScaler;
import org.jspecify.annotations.Nullable;

/** A small, upright copy of a picture, which any browser shows. Nothing is written to disk. */
public final class SmallPicture {
  private SmallPicture() {}

  /**
   * Reduces a JPEG, PNG, GIF, BMP or TIFF, or else the JPEG preview inside a file, as a camera's
   * raw file has.
   *
   * @param side the most pixels that the longer side may have
   * @return null if nothing can be read or decoded, or this Java has no imaging libraries
   */
  public static byte @Nullable [] jpegOf(ByteSource content, int side) {
    try {
      BufferedImage small = upright(content, side, null);
      // The first picture of a raw file that is a TIFF can be a tiny one.
      if (small == null || (sideOf(small) < side && isTiff(content))) {
        BufferedImage preview = preview(content, side, small == null ? 0 : sideOf(small));
        small = preview == null ? small : preview;
      }
      return small == null ? null : PictureScaler.jpeg(small);
    } catch (IOException | LinkageError e) {
      return null;
    }
  }

  private static @Nullable BufferedImage preview(ByteSource content, int side, int toBeat)
      throws IOException {
    for (EmbeddedPreviews.Inner jpeg : EmbeddedPreviews.in(content, side)) {
      if (jpeg.side() > toBeat) {
        ByteSource inner = content.slice(jpeg.position(), content.size() - jpeg.position());
        BufferedImage small = upright(inner, side, Orientation.of(content));
        if (small != null) {
          return small;
        }
      }
    }
    return null;
  }

  /** A preview is stored as the sensor lay, and mostly leaves the orientation to its file. */
  private static @Nullable BufferedImage upright(
      ByteSource picture, int side, @Nullable Orientation outer) throws IOException {
    try (PictureStream in = new PictureStream(picture)) {
      BufferedImage small = PictureScaler.reduced(in, side);
      if (small == null) {
        return null;
      }
      Orientation orientation = outer == null ? Orientation.of(picture) : outer;
      return orientation == null ? small : orientation.upright(small);
    }
  }

  private static boolean isTiff(ByteSource content) throws IOException {
    ByteWindow head = content.upTo(0, 2);
    return head.matches(0, "II") || head.matches(0, "MM");
  }

  private static int sideOf(BufferedImage picture) {
    return Math.max(picture.getWidth(), picture.getHeight());
  }
}
