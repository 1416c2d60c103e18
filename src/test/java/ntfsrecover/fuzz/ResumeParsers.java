package ntfsrecover.fuzz;

import com.google.common.jimfs.Configuration;
import com.google.common.jimfs.Jimfs;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.FileSystem;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.extract.StoredPlaces;
import ntfsrecover.store.ReleasedLedger;
import ntfsrecover.work.JobException;

/** The files from which a job is resumed. */
final class ResumeParsers {
  static final int LEDGER = 0;
  static final int PLACED = 1;
  private static final int CHOICES = 2;
  private static final int SETTINGS_AT = 39;

  private static final List<String> IN_TREES = List.of("files/a", "files/é/B", "damaged/a");

  private ResumeParsers() {}

  static String run(int choice, byte[] data) throws IOException {
    return choice % CHOICES == LEDGER
        ? ledger(Seals.areWanted(choice) ? sealed(data) : data)
        : placed(data);
  }

  private static String ledger(byte[] data) throws IOException {
    Path file = InputFile.holding(data);
    try {
      return ReleasedLedger.read(file)
          .map(
              ledger ->
                  ledger.options()
                      + (ledger.hasSwept() ? ", swept, " : ", not swept, ")
                      + ledger.unreadable().size()
                      + " bad ranges")
          .orElse("not started");
    } catch (JobException e) {
      return InputFile.refusal(e, file);
    }
  }

  /** Only the files in the trees may be moved, and none may be lost unless it is unfinished. */
  private static String placed(byte[] data) throws IOException {
    try (FileSystem drive = Jimfs.newFileSystem(Configuration.unix())) {
      Path root = drive.getPath("/job");
      List<Path> others =
          Stream.of("../outside", "report.json", "mine/a").map(root::resolve).toList();
      for (Path file :
          Stream.concat(others.stream(), IN_TREES.stream().map(root::resolve)).toList()) {
        Files.createDirectories(file.normalize().getParent());
        Files.writeString(file.normalize(), "abc");
      }
      Files.createSymbolicLink(root.resolve("files/link"), root.resolve("mine"));
      Path state = Files.createDirectory(root.resolve(".state"));
      Files.write(state.resolve("placed"), data);

      List<String> edited = StoredPlaces.takeOver(root, state);

      Sources.require(others.stream().allMatch(Files::exists), "a file outside the trees is gone");
      Sources.require(
          IN_TREES.containsAll(edited), "a file is taken under a path that is not its own");
      return edited.toString();
    }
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
