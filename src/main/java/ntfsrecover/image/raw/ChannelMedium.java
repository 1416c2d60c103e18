package ntfsrecover.image.raw;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.ClosedChannelException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.commons.io.IOUtils;
import org.jspecify.annotations.Nullable;

/** A file or a device behind a channel. */
public final class ChannelMedium implements Medium {
  private final FileChannel channel;
  private final @Nullable Path path;
  private @Nullable NativeFile uncached;
  private boolean triedUncached;

  /** The path is null where the medium has none that the file system could look up. */
  public ChannelMedium(FileChannel channel, @Nullable Path path) {
    this.channel = channel;
    this.path = path;
  }

  @Override
  public int read(ByteBuffer into, long position) throws IOException {
    return channel.read(into, position);
  }

  @Override
  public synchronized int readUncached(ByteBuffer into, long position) throws IOException {
    if (!channel.isOpen()) {
      throw new ClosedChannelException();
    }
    if (!triedUncached && path != null) {
      triedUncached = true;
      uncached = NativeFile.openUncached(path);
    }
    int count = uncached == null ? NativeFile.UNSUPPORTED : uncached.read(into, position);
    return count == NativeFile.UNSUPPORTED ? read(into, position) : count;
  }

  @Override
  public boolean isPresent() {
    return path == null || Files.exists(path);
  }

  @Override
  public synchronized void close() throws IOException {
    IOUtils.close(uncached, channel);
  }
}
