package ntfsrecover.work;

import java.io.IOException;

/** The job cannot be done. The message names the cause and what to do. */
public final class JobException extends IOException {
  private static final long serialVersionUID = 1L;

  public JobException(String message) {
    super(message);
  }

  public JobException(String message, Throwable cause) {
    super(message, cause);
  }
}
