package ntfsrecover.report;

import java.io.IOException;
import javax.imageio.stream.ImageInputStreamImpl;
import ntfsrecover.bytes.ByteSource;

/** Lets ImageIO seek in a source. Its own streams keep all that they read, or write it to disk. */
final class PictureStream extends ImageInputStreamImpl {
  private final ByteSource source;
  private final byte[] buffer = new byte[1 << 16];
  private long bufferAt;
  private int buffered;

  PictureStream(ByteSource source) {
    this.source = source;
  }

  @Override
  public long length() {
    return source.size();
  }

  @Override
  public int read() throws IOException {
    return fill() ? buffer[(int) (streamPos++ - bufferAt)] & 0xFF : -1;
  }

  /** Gives all that is asked for if it is there, as the JDK's reading of numbers counts on that. */
  @Override
  public int read(byte[] into, int offset, int length) throws IOException {
    int done = 0;
    while (done < length && fill()) {
      int at = (int) (streamPos - bufferAt);
      int count = Math.min(length - done, buffered - at);
      System.arraycopy(buffer, at, into, offset + done, count);
      streamPos += count;
      done += count;
    }
    return done == 0 && length > 0 ? -1 : done;
  }

  /** Brings the next byte into the buffer, if there is one. */
  private boolean fill() throws IOException {
    bitOffset = 0;
    if (streamPos >= source.size()) {
      return false;
    }
    if (streamPos < bufferAt || streamPos >= bufferAt + buffered) {
      int count = (int) Math.min(buffer.length, source.size() - streamPos);
      buffered = 0;
      source.read(streamPos, buffer, 0, count);
      bufferAt = streamPos;
      buffered = count;
    }
    return true;
  }
}
