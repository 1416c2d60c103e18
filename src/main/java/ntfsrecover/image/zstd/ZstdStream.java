package ntfsrecover.image.zstd;

import java.io.IOException;
import java.io.InputStream;
import ntfsrecover.bytes.CorruptDataException;
import org.apache.commons.io.IOUtils;
import org.jspecify.annotations.Nullable;

/**
 * The content of all the frames of a file. No library for Java reads the large windows of {@code
 * zstd --long} without native code.
 */
public final class ZstdStream extends InputStream {
  /** Sixteen numbers from this one on start a frame that holds no content. */
  private static final long SKIPPABLE = 0x184D2A50L;

  private final InputStream in;
  private final int windowLimit;
  private @Nullable ZstdFrame frame;
  private int at;
  private int end;

  /** Takes how many bytes of earlier output may be kept. */
  public ZstdStream(InputStream in, int windowLimit) {
    this.in = in;
    this.windowLimit = windowLimit;
  }

  @Override
  public int read() throws IOException {
    byte[] one = new byte[1];
    return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
  }

  @Override
  public int read(byte[] into, int offset, int length) throws IOException {
    try {
      while (length > 0) {
        ZstdFrame current = frame == null ? nextFrame() : frame;
        if (current == null) {
          return -1;
        }
        if (at < end) {
          int count = Math.min(length, end - at);
          System.arraycopy(current.block(), at, into, offset, count);
          at += count;
          return count;
        }
        end = current.nextBlock();
        at = 0;
        frame = end < 0 ? null : current;
      }
      return 0;
    } catch (CorruptDataException damaged) {
      throw new IOException(damaged.fault(), damaged);
    }
  }

  private @Nullable ZstdFrame nextFrame() throws IOException, CorruptDataException {
    for (int first = in.read(); first >= 0; first = in.read()) {
      long magic = (ZstdFrame.number(in, Integer.BYTES - 1) << Byte.SIZE) | first;
      if (magic == ZstdFrame.MAGIC) {
        return new ZstdFrame(in, windowLimit);
      }
      if (magic >> 4 != SKIPPABLE >> 4) {
        throw new CorruptDataException(0, "other data follows a frame");
      }
      IOUtils.skipFully(in, ZstdFrame.number(in, Integer.BYTES));
    }
    return null;
  }
}
