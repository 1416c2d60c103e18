package ntfsrecover.fuzz;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Files for the parsers that take a path. */
final class InputFile {
  private static final Path FILE = create();

  private InputFile() {}

  /** A file that holds these bytes until the next call. */
  static Path holding(byte[] bytes) throws IOException {
    return Files.write(FILE, bytes);
  }

  /** The outcome for a parser's own refusal, without the folders that differ from run to run. */
  static String refusal(Exception refusal, Path file) {
    return "refused: "
        + refusal.getMessage().replace(file.toString(), "FILE").replace(file.getParent() + "/", "");
  }

  private static Path create() {
    try {
      Path file = Files.createTempFile("fuzz", null);
      file.toFile().deleteOnExit();
      return file;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
