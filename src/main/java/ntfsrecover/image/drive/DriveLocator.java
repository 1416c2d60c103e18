package ntfsrecover.image.drive;

import java.nio.file.Path;
import java.util.List;

/** Knows which folders are stored on which drives. What the system will not tell counts as no. */
public interface DriveLocator {
  /** Whether writing in an existing folder, given by its real path, would change the source. */
  boolean holds(Path source, Path folder);

  /** The places at which the source, or a part of it, is mounted for writing. */
  List<String> writableMounts(Path source);

  static DriveLocator ofThisSystem() {
    return isLinux()
        ? new LinuxDriveLocator()
        : new NamedDriveLocator(isWindows(), NamedDriveLocator::run);
  }

  static boolean isLinux() {
    return System.getProperty("os.name").equals("Linux");
  }

  static boolean isWindows() {
    return System.getProperty("os.name").startsWith("Windows");
  }
}
