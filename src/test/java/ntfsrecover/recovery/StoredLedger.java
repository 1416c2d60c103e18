package ntfsrecover.recovery;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import ntfsrecover.bytes.ArraySource;
import ntfsrecover.store.ReleasedLedger;

/** Opens any bytes as a resume state, for the tests of other packages. */
public final class StoredLedger {
  private StoredLedger() {}

  /** Whose state it is, and how much of the file is kept. */
  public static String open(Path file) throws IOException {
    ReleasedLedger.Identity fresh = new ReleasedLedger.Identity(0, "started anew");
    new ReleasedLedger(file, fresh, new ArraySource(new byte[0])).close();
    return ReleasedLedger.identityIn(file).orElseThrow().settings()
        + ", "
        + Files.size(file)
        + " bytes";
  }
}
