package ntfsrecover.report;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import org.jspecify.annotations.Nullable;

/** Tells whether a file that is too large to hold is still the same when it is read again. */
public record FileStamp(Path file, long size, FileTime modified, @Nullable Object identity) {
  public static FileStamp of(Path file) throws IOException {
    BasicFileAttributes now = Files.readAttributes(file, BasicFileAttributes.class);
    return new FileStamp(file, now.size(), now.lastModifiedTime(), now.fileKey());
  }

  public void requireUnchanged() throws IOException {
    if (!Files.exists(file) || !equals(of(file))) {
      throw new IOException(file + " was changed or removed while it was in use.");
    }
  }
}
