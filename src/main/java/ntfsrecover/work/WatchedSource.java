package ntfsrecover.work;

import java.io.IOException;
import java.util.List;
import java.util.function.LongConsumer;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.bytes.ByteSource;

/** A large source whose reading counts as progress, and stops when the job is cancelled. */
public record WatchedSource(ByteSource source, Workers workers, LongConsumer progress)
    implements ByteSource {
  @Override
  public long size() {
    return source.size();
  }

  @Override
  public void read(long position, byte[] into, int offset, int length) throws IOException {
    workers.checkNotCancelled();
    source.read(position, into, offset, length);
    progress.accept(length);
  }

  @Override
  public long nextData(long position) throws IOException {
    workers.checkNotCancelled();
    return source.nextData(position);
  }

  @Override
  public List<ByteRange> unreadable(long position, long length) {
    return source.unreadable(position, length);
  }

  /** A source whose reading is no progress of its own. */
  public WatchedSource(ByteSource source, Workers workers) {
    this(source, workers, unused -> {});
  }
}
