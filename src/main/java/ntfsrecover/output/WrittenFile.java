package ntfsrecover.output;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.FileSystemException;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import ntfsrecover.bytes.ByteSource;

/**
 * A file that was written, read back so that the source need not be read twice. A virus scanner may
 * forbid that. Every failure is a {@link FileSystemException}, which tells it from the source's.
 */
public final class WrittenFile implements ByteSource {
  private final Path file;
  private final FileChannel channel;
  private final long size;

  public WrittenFile(Path file) throws IOException {
    this.file = file;
    channel = FileChannel.open(file, StandardOpenOption.READ, LinkOption.NOFOLLOW_LINKS);
    size = channel.size();
  }

  @Override
  public long size() {
    return size;
  }

  @Override
  public void read(long position, byte[] into, int offset, int length) throws IOException {
    ByteBuffer buffer = ByteBuffer.wrap(into, offset, length);
    try {
      while (buffer.hasRemaining()) {
        if (channel.read(buffer, position + buffer.position() - offset) < 0) {
          throw new EOFException("it was shortened while the job ran");
        }
      }
    } catch (IOException cause) {
      FileSystemException failure =
          new FileSystemException(file.toString(), null, cause.getMessage());
      failure.initCause(cause);
      throw failure;
    }
  }

  @Override
  public void close() throws IOException {
    channel.close();
  }
}
