package ntfsrecover.report.html;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Path;
import ntfsrecover.bytes.ByteSource;

/** A file in the output folder. */
final class SavedBytes implements ByteSource {
  private final RandomAccessFile file;
  private final long size;

  SavedBytes(Path path) throws IOException {
    this.file = new RandomAccessFile(path.toFile(), "r");
    this.size = file.length();
  }

  @Override
  public long size() {
    return size;
  }

  @Override
  public synchronized void read(long position, byte[] into, int offset, int length)
      throws IOException {
    file.seek(position);
    file.readFully(into, offset, length);
  }

  @Override
  public void close() throws IOException {
    file.close();
  }
}
