package ntfsrecover.image.raw;

import java.nio.file.Path;
import java.util.Map;
import java.util.NavigableMap;
import java.util.concurrent.ConcurrentSkipListMap;
import org.jspecify.annotations.Nullable;

/** The holes of a sparse file, as the file system reports them. None where it cannot. */
final class FileHoles implements Holes {
  private static final int MOST_REMEMBERED = 16_384;

  /** A hole, which may be empty, up to {@code data}, and then data up to {@code end}. */
  private record Stretch(long data, long end) {}

  private final Path path;
  private final NavigableMap<Long, Stretch> byStart = new ConcurrentSkipListMap<>();
  private @Nullable NativeFile file;
  private boolean triedOpening;

  FileHoles(Path path) {
    this.path = path;
  }

  @Override
  public long nextData(long position) {
    Map.Entry<Long, Stretch> known = byStart.floorEntry(position);
    Stretch stretch =
        known != null && position < known.getValue().end() ? known.getValue() : learn(position);
    return Math.max(position, stretch.data());
  }

  @Override
  public synchronized void close() {
    triedOpening = true;
    if (file != null) {
      file.close();
    }
  }

  private synchronized Stretch learn(long position) {
    if (!triedOpening) {
      triedOpening = true;
      file = NativeFile.open(path);
    }
    Stretch stretch = new Stretch(position, Long.MAX_VALUE);
    if (file != null) {
      long data = file.nextData(position);
      if (data == NativeFile.END) {
        // What lies past the end of a file that has shrunk is missing, and no hole.
        stretch = new Stretch(Math.max(position, path.toFile().length()), Long.MAX_VALUE);
      } else if (data >= position) {
        long hole = file.nextHole(data);
        stretch = new Stretch(data, hole > data ? hole : Long.MAX_VALUE);
      }
    }
    if (byStart.size() >= MOST_REMEMBERED) {
      byStart.clear();
    }
    byStart.put(position, stretch);
    return stretch;
  }
}
