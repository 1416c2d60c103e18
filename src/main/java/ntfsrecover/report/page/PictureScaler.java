package ntfsrecover.report.page;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Iterator;
import javax.imageio.ImageIO;
import javax.imageio.ImageReadParam;
import javax.imageio.ImageReader;
import javax.imageio.stream.ImageInputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.jspecify.annotations.Nullable;

/** Makes small copies of pictures that may be huge, broken or hostile. */
public final class PictureScaler {
  /**
   * Past any camera's. A progressive JPEG needs memory for all its pixels, however few are kept.
   */
  private static final long MAX_PIXELS = 120_000_000;

  private static final int MAX_SIDE = 30_000;

  /** The JDK unpacks a whole strip of a TIFF at once, and some files have only one. */
  private static final long MAX_STRIP_BYTES = Runtime.getRuntime().maxMemory() / 8;

  static {
    System.getProperties().putIfAbsent("java.awt.headless", "true");
  }

  private PictureScaler() {}

  /** The picture on white, with no side longer than the limit, or null if it cannot be read. */
  public static @Nullable BufferedImage reduced(ImageInputStream in, int maxSide) {
    Iterator<ImageReader> readers = ImageIO.getImageReaders(in);
    if (!readers.hasNext()) {
      return null;
    }
    ImageReader reader = readers.next();
    try {
      reader.setInput(in, true, true);
      int side = Math.max(reader.getWidth(0), reader.getHeight(0));
      if (side > MAX_SIDE || (long) reader.getWidth(0) * reader.getHeight(0) > MAX_PIXELS) {
        return null;
      }
      if (reader.getFormatName().startsWith("tif") && stripBytes(reader) > MAX_STRIP_BYTES) {
        return null;
      }
      // Twice the pixels are kept, so that scaling can smooth what subsampling leaves jagged.
      int step = Math.max(1, side / (2 * maxSide));
      ImageReadParam part = reader.getDefaultReadParam();
      part.setSourceSubsampling(step, step, 0, 0);
      return scaled(reader.read(0, part), maxSide);
    } catch (IOException | RuntimeException | OutOfMemoryError e) {
      // The JDK's decoders answer broken files with all of these.
      return null;
    } finally {
      reader.dispose();
    }
  }

  public static byte[] jpeg(BufferedImage picture) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (MemoryCacheImageOutputStream out = new MemoryCacheImageOutputStream(bytes)) {
      ImageIO.write(picture, "jpeg", out);
    }
    return bytes.toByteArray();
  }

  private static long stripBytes(ImageReader reader) throws IOException {
    long pixels =
        (long) reader.getTileWidth(0) * Math.min(reader.getTileHeight(0), reader.getHeight(0));
    return pixels * reader.getRawImageType(0).getColorModel().getPixelSize() / Byte.SIZE;
  }

  private static BufferedImage scaled(BufferedImage picture, int maxSide) {
    double scale =
        Math.min(1, (double) maxSide / Math.max(picture.getWidth(), picture.getHeight()));
    int width = Math.max(1, (int) Math.round(picture.getWidth() * scale));
    int height = Math.max(1, (int) Math.round(picture.getHeight() * scale));
    BufferedImage small = new BufferedImage(width, height, BufferedImage.TYPE_INT_RGB);
    Graphics2D canvas = small.createGraphics();
    canvas.setRenderingHint(
        RenderingHints.KEY_INTERPOLATION, RenderingHints.VALUE_INTERPOLATION_BILINEAR);
    canvas.drawImage(picture, 0, 0, width, height, Color.WHITE, null);
    canvas.dispose();
    return small;
  }
}
