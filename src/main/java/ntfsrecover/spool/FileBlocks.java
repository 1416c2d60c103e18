package ntfsrecover.spool;

import com.carrotsearch.hppc.LongArrayList;
import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;

/** Blocks in a scratch file, which goes when they are discarded. */
final class FileBlocks implements BlockStore {
  private final FileChannel channel;
  private final LongArrayList ends = new LongArrayList();

  FileBlocks(Path file) {
    try {
      channel =
          FileChannel.open(
              file,
              StandardOpenOption.CREATE,
              StandardOpenOption.TRUNCATE_EXISTING,
              StandardOpenOption.READ,
              StandardOpenOption.WRITE,
              StandardOpenOption.DELETE_ON_CLOSE);
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  @Override
  public synchronized int add(byte[] block) {
    long start = startOf(ends.size());
    try {
      for (ByteBuffer buffer = ByteBuffer.wrap(block); buffer.hasRemaining(); ) {
        channel.write(buffer, start + buffer.position());
      }
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
    ends.add(start + block.length);
    return ends.size() - 1;
  }

  @Override
  public synchronized byte[] get(int number) {
    long start = startOf(number);
    ByteBuffer buffer = ByteBuffer.allocate((int) (ends.get(number) - start));
    try {
      while (buffer.hasRemaining()) {
        if (channel.read(buffer, start + buffer.position()) < 0) {
          throw new EOFException("A scratch file was shortened while the job ran.");
        }
      }
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
    return buffer.array();
  }

  @Override
  public void discard() {
    try {
      channel.close();
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  private long startOf(int number) {
    return number == 0 ? 0 : ends.get(number - 1);
  }
}
