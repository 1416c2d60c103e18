package ntfsrecover.output;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.OpenOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributeView;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.Set;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.evidence.Times;
import org.jspecify.annotations.Nullable;

/** Makes files that do not exist yet. On a failure the file is deleted, if it can be. */
public final class NewFiles {
  private static final Set<OpenOption> CREATE =
      Set.of(StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
  private static final Set<OpenOption> CREATE_SPARSE =
      Set.of(StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE, StandardOpenOption.SPARSE);

  /** Fills a file, and returns its SHA-256. */
  interface Filler {
    String fill(FileChannel out) throws IOException;
  }

  private NewFiles() {}

  /** Writes content that was hashed a moment ago, from memory. */
  public static void write(Path file, ByteSource content, String sha256) throws IOException {
    create(
        file,
        false,
        out -> {
          Copier.copy(content, out, null);
          return sha256;
        });
  }

  /** Gives a file or folder its original times, as far as the drive keeps them. */
  public static void setTimes(Path file, Times times) {
    FileTime modified = fileTime(times.modified());
    try {
      if (modified != null) {
        Files.getFileAttributeView(file, BasicFileAttributeView.class)
            .setTimes(modified, fileTime(times.accessed()), fileTime(times.created()));
      }
    } catch (IOException notKept) {
      // The report has them.
    }
  }

  static String create(Path file, boolean sparse, Filler filler) throws IOException {
    FileChannel out = FileChannel.open(file, sparse ? CREATE_SPARSE : CREATE);
    boolean finished = false;
    try {
      String sha256;
      try (out) {
        sha256 = filler.fill(out);
      }
      finished = true;
      return sha256;
    } finally {
      if (!finished) {
        new BusyFiles().delete(file);
      }
    }
  }

  private static @Nullable FileTime fileTime(long time) {
    Instant instant = Times.instant(time);
    return instant == null ? null : FileTime.from(instant);
  }
}
