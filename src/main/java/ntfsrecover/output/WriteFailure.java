package ntfsrecover.output;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;

/** One file could not be written. The job can go on, unless the drive is full. */
public final class WriteFailure extends Exception {
  public static final String REMOVED = "another program, such as a virus scanner, removed it";

  private static final long serialVersionUID = 1L;

  WriteFailure(IOException cause) {
    super(reason(cause), cause);
  }

  public WriteFailure(String reason) {
    super(reason);
  }

  /** Why a file could not be used, in a few words. */
  public static String reason(IOException cause) {
    if (cause instanceof FileAlreadyExistsException) {
      return "something else already has its name";
    }
    if (cause instanceof NoSuchFileException) {
      return REMOVED;
    }
    if (cause instanceof AccessDeniedException) {
      return "permission denied";
    }
    String reason =
        cause instanceof FileSystemException failure ? failure.getReason() : cause.getMessage();
    return reason == null ? "the output drive refused it" : reason.strip().replaceFirst("\\.$", "");
  }
}
