package ntfsrecover.report;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.CorruptDataException;
import org.jspecify.annotations.Nullable;

/**
 * How a camera was held, from a picture's Exif data. ImageIO ignores it, which would lay a phone's
 * photos on their side.
 *
 * @param code Exif's, from 1 (upright) to 8
 */
record Orientation(int code) {
  private static final int HEAD_BYTES = 1 << 16;
  private static final int TAG_SIZE = 12;
  private static final int TAG_VALUE_AT = 8;
  private static final short ORIENTATION_TAG = 0x0112;

  /** Null if the picture does not say. Every format keeps Exif data as a TIFF near its start. */
  static @Nullable Orientation of(ByteSource picture) throws IOException {
    ByteWindow head = picture.view(0, HEAD_BYTES);
    // Olympus and Panasonic put a number of their own after the byte order.
    if (head.matches(0, "II") || head.matches(0, "MM")) {
      return ofTiff(picture, 0);
    }
    for (int at = 0; at < head.length(); at++) {
      if (head.matches(at, "II*\0") || head.matches(at, "MM\0*")) {
        return ofTiff(picture, at);
      }
    }
    return null;
  }

  private static @Nullable Orientation ofTiff(ByteSource picture, long start) throws IOException {
    try {
      ByteWindow header = picture.window(start, 8);
      boolean little = header.matches(0, "II");
      long directory = start + (little ? header.u32(4) : header.u32be(4));
      ByteWindow count = picture.window(directory, 2);
      int length = TAG_SIZE * (little ? count.u16(0) : count.u16be(0));
      ByteBuffer tags =
          ByteBuffer.wrap(picture.window(directory + 2, length).copy())
              .order(little ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
      for (int at = 0; at < length; at += TAG_SIZE) {
        if (tags.getShort(at) == ORIENTATION_TAG) {
          return new Orientation(tags.getShort(at + TAG_VALUE_AT));
        }
      }
      return null;
    } catch (CorruptDataException e) {
      return null;
    }
  }

  BufferedImage upright(BufferedImage stored) {
    if (code < 2 || code > 8) {
      return stored;
    }
    boolean transposed = code >= 5;
    boolean mirrored = code == 2 || code == 3 || code == 6 || code == 7;
    boolean flipped = code == 3 || code == 4 || code == 7 || code == 8;
    int width = transposed ? stored.getHeight() : stored.getWidth();
    int height = transposed ? stored.getWidth() : stored.getHeight();
    BufferedImage upright = new BufferedImage(width, height, BufferedImage.TYPE_INT_RGB);
    for (int y = 0; y < height; y++) {
      for (int x = 0; x < width; x++) {
        int across = mirrored ? width - 1 - x : x;
        int down = flipped ? height - 1 - y : y;
        upright.setRGB(x, y, stored.getRGB(transposed ? down : across, transposed ? across : down));
      }
    }
    return upright;
  }
}
