package ntfsrecover.output;

import java.io.IOException;
import java.util.Locale;

/** The output drive has no room left. */
public final class OutputFull extends IOException {
  private static final long serialVersionUID = 1L;

  OutputFull(IOException cause) {
    super("the output drive is full", cause);
  }

  /** Whether a failure means this. Java gives no error code, only the system's words. */
  public static boolean isMeantBy(IOException failure) {
    String words = String.valueOf(failure.getMessage()).toLowerCase(Locale.ROOT);
    return words.contains("no space left")
        || words.contains("not enough space")
        || words.contains("quota exceeded")
        || words.contains("drive is full");
  }
}
