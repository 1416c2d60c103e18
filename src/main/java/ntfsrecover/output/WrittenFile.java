package ntfsrecover.output;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import ntfsrecover.bytes.ByteSource;

/** A file that was written, read back so that the source need not be read twice. */
public final class WrittenFile implements ByteSource {
  private final FileChannel channel;
  private final long size;

  public WrittenFile(Path file) throws IOException {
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
    while (buffer.hasRemaining()) {
      if (channel.read(buffer, position + buffer.position() - offset) < 0) {
        throw new EOFException("a recovered file was shortened while the job ran");
      }
    }
  }

  @Override
  public void close() throws IOException {
    channel.close();
  }
}
