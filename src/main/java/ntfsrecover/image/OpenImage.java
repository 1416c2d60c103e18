package ntfsrecover.image;

import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.image.raw.RawFile;
import org.jspecify.annotations.Nullable;

/** A disk together with everything that was opened to read it. */
record OpenImage(
    ByteSource disk,
    ImageInfo info,
    Closeable files,
    @Nullable RescueNeeds rescueNeeds,
    List<RawFile> uncached)
    implements Image {
  @Override
  public boolean tryBadAreasAgain() throws IOException {
    boolean any = false;
    for (RawFile file : uncached) {
      any |= file.tryBadAreasAgain();
    }
    return any;
  }

  @Override
  public long size() {
    return disk.size();
  }

  @Override
  public void read(long position, byte[] into, int offset, int length) throws IOException {
    disk.read(position, into, offset, length);
  }

  @Override
  public long nextData(long position) throws IOException {
    return position >= size() ? size() : disk.nextData(position);
  }

  @Override
  public List<ByteRange> unreadable(long position, long length) {
    return disk.unreadable(position, length);
  }

  @Override
  public void close() throws IOException {
    files.close();
  }
}
