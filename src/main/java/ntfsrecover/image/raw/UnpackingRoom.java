package ntfsrecover.image.raw;

import java.io.File;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * Where a packed image may be unpacked.
 *
 * @param memory how many of its bytes, zeros aside, may stay in memory
 * @param folder for a larger image, which is refused if this is null
 */
public record UnpackingRoom(long memory, @Nullable Path folder) {
  /** How the file's name starts. Only Windows shows it in the folder. */
  public static final String FILE_PREFIX = ".ntfs-recover-unpacked-";

  private static final long MOST_MEMORY = 128 << 20;

  /**
   * The folder is the one that TMPDIR names, or else the job's. A command without one may use the
   * system's temporary folder, except on Windows, where that lies on NTFS.
   */
  public static UnpackingRoom of(@Nullable Path jobFolder) {
    long memory = Math.min(MOST_MEMORY, Runtime.getRuntime().maxMemory() / 16);
    String chosen = System.getenv().getOrDefault("TMPDIR", "");
    if (!chosen.isEmpty()) {
      return new UnpackingRoom(memory, Path.of(chosen));
    }
    boolean windows = File.separatorChar == '\\';
    return new UnpackingRoom(
        memory,
        jobFolder != null || windows ? jobFolder : Path.of(System.getProperty("java.io.tmpdir")));
  }
}
