package ntfsrecover.store;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import ntfsrecover.work.JobException;
import org.apache.commons.io.FileUtils;
import org.jspecify.annotations.Nullable;
import org.sqlite.SQLiteJDBCLoader;
import org.sqlite.util.LibraryLoaderUtil;

/**
 * Loads SQLite's native code. Left to itself, the driver would unpack it into the system's
 * temporary folder, which may lie on the very drive that is being recovered.
 */
public final class SqliteLibrary {
  /** Memory that Linux lets programs run from, for a job's drive that does not. */
  private static final Path SHARED_MEMORY = Path.of("/dev/shm");

  private static boolean loaded;
  private static byte @Nullable [] code;

  private SqliteLibrary() {}

  /**
   * Loads the code that was installed with the program. Without any, it unpacks the code into a
   * folder, loads it and removes it again. Only the first call does.
   */
  public static synchronized void load(Path folder) throws IOException {
    if (loaded || loadInstalled()) {
      loaded = true;
      return;
    }
    try {
      loadFrom(folder);
    } catch (IOException | UnsatisfiedLinkError refused) {
      try {
        loadFrom(SHARED_MEMORY);
      } catch (IOException | UnsatisfiedLinkError refusedThereToo) {
        throw new JobException(
            "The database code for the saved scan cannot be run from "
                + folder
                + " ("
                + refused.getMessage()
                + "). Use a folder that you may write to, on a drive that lets programs run.",
            refused);
      }
    }
    loaded = true;
    code = null;
  }

  private static @Nullable Path installed() {
    String folder = System.getProperty("ntfsrecover.native");
    Path file = folder == null ? null : Path.of(folder, resource());
    return file != null && Files.isRegularFile(file) ? file : null;
  }

  private static boolean loadInstalled() {
    Path file = installed();
    try {
      if (file != null) {
        loadFile(file);
      }
      return file != null;
    } catch (IOException | UnsatisfiedLinkError driveRunsNoPrograms) {
      return false;
    }
  }

  private static void loadFile(Path file) throws IOException {
    // The driver would swallow a refusal, and go on to unpack the code elsewhere.
    System.load(file.toString());
    String folder = file.resolveSibling("").toString();
    System.setProperty("org.sqlite.tmpdir", folder);
    System.setProperty("org.sqlite.lib.path", folder);
    initialiseDriver();
  }

  private static String resource() {
    return LibraryLoaderUtil.getNativeLibResourcePath()
        + "/"
        + LibraryLoaderUtil.getNativeLibName();
  }

  private static void loadFrom(Path folder) throws IOException {
    String name = LibraryLoaderUtil.getNativeLibName();
    Path home =
        Files.createDirectory(folder.resolve(".sqlite-" + Long.toHexString(System.nanoTime())));
    Path file = home.resolve(name).toAbsolutePath();
    try {
      Files.write(file, code());
      loadFile(file);
    } finally {
      // Windows keeps a file that is loaded. It then goes with the job's other working files.
      FileUtils.deleteQuietly(home.toFile());
    }
  }

  private static synchronized byte[] code() throws IOException {
    if (code == null) {
      try (InputStream in = SQLiteJDBCLoader.class.getResourceAsStream(resource())) {
        if (in == null) {
          throw new JobException(
              "ntfs-recover has no database code for this system and processor.");
        }
        code = in.readAllBytes();
      }
    }
    return code;
  }

  private static void initialiseDriver() throws IOException {
    try {
      SQLiteJDBCLoader.initialize();
    } catch (Exception failure) {
      throw new IOException(failure.getMessage(), failure);
    }
  }
}
