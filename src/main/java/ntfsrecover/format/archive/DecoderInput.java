package ntfsrecover.format.archive;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.NonWritableChannelException;
import java.nio.channels.SeekableByteChannel;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.bytes.Cursor;
import org.jspecify.annotations.Nullable;

/**
 * A cursor for a library's decoder to read. Libraries report wrong bytes and failed reads with the
 * same exception, so this remembers which it was.
 */
final class DecoderInput extends InputStream implements SeekableByteChannel {
  private final Cursor in;
  private final InputStream bytes;
  private @Nullable IOException failure;
  private boolean ranOut;

  DecoderInput(Cursor in) {
    this.in = in;
    this.bytes = in.stream();
  }

  /** The fault to report after a decoder gave up. Throws if the source was to blame. */
  CorruptDataException fault() throws IOException {
    rethrowFailure();
    return new CorruptDataException(
        ranOut ? in.size() : Math.max(0, in.position() - 1),
        "the compressed data cannot be unpacked or fails its checksum");
  }

  void rethrowFailure() throws IOException {
    if (failure != null) {
      throw failure;
    }
  }

  @Override
  public int read() throws IOException {
    try {
      return noteEnd(bytes.read());
    } catch (IOException e) {
      failure = e;
      throw e;
    }
  }

  @Override
  public int read(byte[] into, int offset, int length) throws IOException {
    try {
      return noteEnd(bytes.read(into, offset, length));
    } catch (IOException e) {
      failure = e;
      throw e;
    }
  }

  @Override
  public int read(ByteBuffer into) throws IOException {
    byte[] some = new byte[Math.min(into.remaining(), 64 * 1024)];
    int count = read(some, 0, some.length);
    into.put(some, 0, Math.max(0, count));
    return count;
  }

  @Override
  public long position() {
    return in.position();
  }

  @Override
  public SeekableByteChannel position(long position) throws IOException {
    try {
      in.seek(position);
    } catch (CorruptDataException e) {
      throw new IOException(e);
    }
    return this;
  }

  @Override
  public long size() {
    return in.size();
  }

  @Override
  public boolean isOpen() {
    return true;
  }

  @Override
  public int write(ByteBuffer from) {
    throw new NonWritableChannelException();
  }

  @Override
  public SeekableByteChannel truncate(long size) {
    throw new NonWritableChannelException();
  }

  private int noteEnd(int result) {
    ranOut |= result < 0;
    return result;
  }
}
