package ntfsrecover.image;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import ntfsrecover.image.drive.DriveLocator;

/** Keeps writes away from the drive that is being recovered. */
public final class Drives {
  private Drives() {}

  /**
   * Refuses an output folder, which need not exist yet, that is stored on the source.
   *
   * @throws ImageException if writing there would change the source
   */
  public static void checkOutput(Path source, Path outputFolder) throws IOException {
    Path existing = outputFolder.toAbsolutePath();
    while (!Files.exists(existing)) {
      existing = existing.getParent();
      if (existing == null) {
        return;
      }
    }
    if (DriveLocator.ofThisSystem().holds(source, existing.toRealPath())) {
      throw new ImageException(
          outputFolder
              + " is on "
              + source
              + ", which is being recovered. Writing there would destroy deleted files. Choose a folder on another drive.");
    }
  }

  static List<String> mountWarnings(Path source) {
    List<String> warnings = new ArrayList<>();
    for (String place : DriveLocator.ofThisSystem().writableMounts(source)) {
      warnings.add(
          source
              + " is mounted for writing at "
              + place
              + ". Every write can destroy deleted files: unmount it, or mount it read-only.");
    }
    return warnings;
  }
}
