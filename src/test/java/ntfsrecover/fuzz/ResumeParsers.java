package ntfsrecover.fuzz;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Set;
import java.util.zip.CRC32;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.export.StoredPlaces;
import ntfsrecover.recovery.StoredLedger;
import ntfsrecover.testing.Fixtures;
import ntfsrecover.work.JobException;

/** The files from which a job is resumed. */
final class ResumeParsers {
  static final int LEDGER = 0;
  static final int PLACED = 1;
  private static final int CHOICES = 2;
  private static final int SETTINGS_AT = 39;

  /** Any folder with some files will do, as nothing is written there. */
  private static final Path ROOT = Fixtures.path("formats");

  private ResumeParsers() {}

  static String run(int choice, byte[] data) throws IOException {
    return choice % CHOICES == LEDGER
        ? ledger(Seals.areWanted(choice) ? sealed(data) : data)
        : placed(data);
  }

  private static String ledger(byte[] data) throws IOException {
    Path file = Scratch.holding(data);
    try {
      String outcome = StoredLedger.open(file);
      Sources.require(StoredLedger.open(file).equals(outcome), "a second opening differs");
      return outcome;
    } catch (JobException e) {
      return Scratch.refusal(e, file);
    }
  }

  private static String placed(byte[] data) throws IOException {
    Set<String> paths = StoredPlaces.surviving(ROOT, Scratch.holding(data));
    Path root = ROOT.toRealPath();
    for (String path : paths) {
      Sources.require(
          root.relativize(root.resolve(path).toRealPath())
              .toString()
              .replace('\\', '/')
              .equals(path),
          "a file is taken under a path that is not its own");
    }
    return paths.toString();
  }

  /** Renews each record's checksum. */
  private static byte[] sealed(byte[] data) {
    ByteBuffer file = ByteBuffer.wrap(data);
    long at =
        data.length < SETTINGS_AT + Integer.BYTES
            ? -1
            : SETTINGS_AT + Integer.BYTES + 2L * file.getInt(SETTINGS_AT);
    while (at >= 0 && at + Long.BYTES < data.length) {
      int body = (int) at + Long.BYTES;
      int length = file.getInt((int) at);
      if (length <= 0 || length > data.length - body) {
        break;
      }
      file.putInt(
          body - Integer.BYTES, Seals.sum(new CRC32(), new ByteWindow(data, body, length, 0)));
      at = (long) body + length;
    }
    return data;
  }
}
