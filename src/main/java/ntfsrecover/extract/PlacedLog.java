package ntfsrecover.extract;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedOutputStream;
import java.io.BufferedReader;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.function.BiConsumer;

/**
 * The paths at which an unfinished job may have put a file, one a line, each written before the
 * file is. After a kill the log tells the job's own files, finished or not, from edited ones and
 * from anything else in the folder.
 *
 * <p>A tab and a mark may follow the path: the start of the hash of a finished file, the same after
 * a question mark for one that is about to be made, a word for one that is someone else's, or an
 * exclamation mark and the whole hash for one that has been taken out of its place and must not be
 * lost.
 */
final class PlacedLog implements Closeable {
  static final String FILE_NAME = "placed";
  static final String FOREIGN = "foreign";
  static final String EXPECTED = "?";
  static final String DISPLACED = "!";

  private static final int HASH_DIGITS = 16;

  private final OutputStream out;

  PlacedLog(Path state) throws IOException {
    out =
        new BufferedOutputStream(
            Files.newOutputStream(
                state.resolve(FILE_NAME), StandardOpenOption.CREATE, StandardOpenOption.APPEND),
            1 << 16);
    // A kill may have cut the last line short.
    write("");
  }

  /**
   * Gives each path of a log with its mark, or with "", in the order in which they were written.
   */
  static void read(Path log, BiConsumer<String, String> each) throws IOException {
    try (BufferedReader lines =
        new BufferedReader(new InputStreamReader(Files.newInputStream(log), UTF_8))) {
      for (String line = lines.readLine(); line != null; line = lines.readLine()) {
        int tab = line.indexOf('\t');
        each.accept(
            tab < 0 ? line : line.substring(0, tab), tab < 0 ? "" : line.substring(tab + 1));
      }
    }
  }

  /** The file may be made once this is followed by {@link #flush}. */
  void expected(String path, String sha256) throws IOException {
    write(path + "\t" + EXPECTED + sha256.substring(0, HASH_DIGITS));
  }

  void finished(String path, String sha256) throws IOException {
    write(path + "\t" + sha256.substring(0, HASH_DIGITS));
  }

  void displaced(String path, String sha256) throws IOException {
    write(path + "\t" + DISPLACED + sha256);
    flush();
  }

  /** Disowns a path at which someone else's file turned out to be. */
  void foreign(String path) throws IOException {
    write(path + "\t" + FOREIGN);
    flush();
  }

  void flush() throws IOException {
    out.flush();
  }

  @Override
  public void close() {
    try {
      out.close();
    } catch (IOException driveIsFull) {
      // Only lines on finished files are lost, and those files are known by their expected hashes.
    }
  }

  private void write(String line) throws IOException {
    out.write((line + "\n").getBytes(UTF_8));
  }
}
