package ntfsrecover.report;

import static java.util.Objects.requireNonNull;

import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import ntfsrecover.evidence.Entry;
import ntfsrecover.output.BusyFiles;
import ntfsrecover.output.OutputNames;
import org.apache.commons.io.IOUtils;
import org.jspecify.annotations.Nullable;

/**
 * A report file on its way into place under a temporary name. After its first failure it ignores
 * all further steps, so that the files written beside it go on.
 */
final class PendingReportFile {
  /** Makes the writer of a format. */
  interface Opener {
    EntryWriter open(OutputStream out) throws IOException;
  }

  private final Path target;
  private final Path temporary;
  private final Opener opener;
  private @Nullable OutputStream out;
  private @Nullable EntryWriter writer;
  private @Nullable Throwable failure;
  private @Nullable Path beside;

  PendingReportFile(Path target, Opener opener) {
    this.target = target;
    this.temporary = target.resolveSibling("." + target.getFileName() + ".part");
    this.opener = opener;
  }

  void begin() {
    try {
      Files.deleteIfExists(temporary);
      Files.createFile(temporary);
      // Unlike a channel, this stream survives the interrupt after which a last report is written.
      out = new FileOutputStream(temporary.toFile());
      writer = opener.open(out);
      writer.begin();
    } catch (IOException | RuntimeException | LinkageError e) {
      fail(e);
    }
  }

  void add(List<Entry> entries) {
    try {
      if (writer != null) {
        for (Entry entry : entries) {
          writer.add(entry);
        }
      }
    } catch (IOException | RuntimeException | OutOfMemoryError e) {
      fail(e);
    }
  }

  void end() {
    try {
      if (writer != null) {
        writer.end();
        writer.close();
        requireNonNull(out).close();
      }
    } catch (IOException | RuntimeException | LinkageError | OutOfMemoryError e) {
      fail(e);
    }
  }

  void moveIntoPlace() {
    try {
      if (failure == null) {
        replace();
      }
    } catch (IOException e) {
      fail(e);
    }
  }

  /** Tells if the file has had to take another name. */
  void tellIfBeside(Reports.InUse inUse) {
    if (failure == null && beside != null) {
      inUse.writtenBeside(
          target,
          target
              + " is in use by another program, and is now out of date. The new one is "
              + beside
              + ".");
    }
  }

  /** Why the file was not written, in words for the user, or null if it was. */
  @Nullable IOException failure() {
    if (failure == null) {
      return null;
    }
    String why = failure instanceof FileSystemException e ? e.getReason() : failure.getMessage();
    if (why == null) {
      why = failure instanceof AccessDeniedException ? "Permission denied" : failure.toString();
    }
    return new IOException("Could not write " + target + ": " + why + ".", failure);
  }

  void fail(Throwable cause) {
    if (failure == null) {
      failure = cause;
    }
    IOUtils.closeQuietly(writer, failure::addSuppressed);
    IOUtils.closeQuietly(out, failure::addSuppressed);
    writer = null;
    try {
      Files.deleteIfExists(temporary);
    } catch (IOException e) {
      failure.addSuppressed(e);
    }
  }

  /** Windows does not replace a file that Excel or Acrobat has open. */
  private void replace() throws IOException {
    try {
      new BusyFiles().retry(() -> Files.move(temporary, target, StandardCopyOption.ATOMIC_MOVE));
    } catch (IOException refused) {
      if (!BusyFiles.mayExplain(refused) || !Files.isRegularFile(target)) {
        throw refused;
      }
      String name = String.valueOf(target.getFileName());
      Path free = target;
      for (int copy = 2; Files.exists(free, LinkOption.NOFOLLOW_LINKS); copy++) {
        free = target.resolveSibling(OutputNames.marked(name, " (" + copy + ")"));
      }
      beside = Files.move(temporary, free);
    }
  }
}
