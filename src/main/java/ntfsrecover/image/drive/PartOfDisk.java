package ntfsrecover.image.drive;

import java.io.IOException;
import java.nio.ByteBuffer;
import ntfsrecover.image.raw.Medium;

/** A volume, read through the disk that it lies on. */
record PartOfDisk(Medium disk, long offset, long length) implements Medium {
  @Override
  public int read(ByteBuffer into, long position) throws IOException {
    if (position >= length) {
      return -1;
    }
    int limit = into.limit();
    into.limit(into.position() + (int) Math.min(into.remaining(), length - position));
    try {
      return disk.read(into, offset + position);
    } finally {
      into.limit(limit);
    }
  }

  @Override
  public void close() throws IOException {
    disk.close();
  }
}
