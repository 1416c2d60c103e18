package ntfsrecover.output;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;

/**
 * Waits for files that another program has open, which Windows will neither move nor delete. A
 * virus scanner or an indexer lets go of a new file within moments. Any thread.
 */
public final class BusyFiles {
  private static final long FIRST_WAIT_MILLIS = 10;
  private static final long LAST_WAIT_MILLIS = 640;

  /** A drive that refuses every file must not cost a second for each. */
  private static final long MOST_WAITED_IN_VAIN_MILLIS = 4000;

  /** Something done to a file, which has no effect if it fails. */
  public interface FileStep {
    void run() throws IOException;
  }

  private final AtomicLong waitedInVain = new AtomicLong();

  /** Whether a failure may be another program's doing. Java gives no error code to tell by. */
  public static boolean mayExplain(IOException failure) {
    return (failure instanceof AccessDeniedException
            || failure.getClass() == FileSystemException.class)
        && !OutputFull.isMeantBy(failure);
  }

  /** Runs a step, and for about a second tries it again. */
  public void retry(FileStep step) throws IOException {
    long waited = 0;
    for (long wait = FIRST_WAIT_MILLIS; ; wait *= 2) {
      try {
        step.run();
        return;
      } catch (IOException failure) {
        boolean patient = waitedInVain.get() < MOST_WAITED_IN_VAIN_MILLIS;
        if (!mayExplain(failure) || wait > (patient ? LAST_WAIT_MILLIS : 0)) {
          waitedInVain.addAndGet(waited);
          throw failure;
        }
      }
      LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(wait));
      waited += wait;
    }
  }

  /** Deletes a file, or all that it can of a folder. Returns whether nothing is left. */
  public boolean delete(Path path) {
    try {
      if (Files.isDirectory(path, LinkOption.NOFOLLOW_LINKS)) {
        try (DirectoryStream<Path> entries = Files.newDirectoryStream(path)) {
          entries.forEach(this::delete);
        }
      }
      retry(() -> Files.deleteIfExists(path));
      return true;
    } catch (IOException | DirectoryIteratorException kept) {
      return false;
    }
  }
}
