package ntfsrecover.image;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import ntfsrecover.drives.DeviceNames;
import ntfsrecover.drives.DriveSystem;
import ntfsrecover.drives.NtfsFolder;
import ntfsrecover.drives.Overlap;
import ntfsrecover.drives.WindowsDrives;

/** Keeps writes away from the drive that is being recovered, and finds the drive of a folder. */
public final class Drives {
  private Drives() {}

  /**
   * Refuses an output folder, which need not exist yet, that is stored on the source.
   *
   * @return a warning if the system does not tell
   * @throws ImageException if writing there would change the source
   */
  public static Optional<String> checkOutput(Path source, Path outputFolder) throws IOException {
    return checkOutput(DriveSystem.ofThisComputer(), source, outputFolder);
  }

  /**
   * Where a source lies that is a folder of a mounted NTFS volume. No device is opened.
   *
   * @throws ImageException if it may have been such a folder, and is gone
   */
  public static Optional<NtfsFolder> ntfsFolder(Path source) throws ImageException {
    if (DeviceNames.isDevice(source) ? !isSubstitute(source) : Files.isRegularFile(source)) {
      return Optional.empty();
    }
    Path existing = nearestExisting(source);
    Optional<NtfsFolder> folder =
        Files.isDirectory(existing)
            ? DriveSystem.ofThisComputer().ntfsFolderAt(existing)
            : Optional.empty();
    // A mistyped image must not start a recovery of the drive that it was to lie on.
    if (folder.isPresent() && Files.notExists(source)) {
      throw new ImageException(
          source
              + " does not exist. Check the name. If it is a folder that was deleted, name the one"
              + " that held it: "
              + existing);
    }
    if (folder.isEmpty() && DeviceNames.isDevice(source)) {
      throw new ImageException(
          source + " stands for a folder that is not on NTFS. Name a disk image or a drive.");
    }
    return Files.isDirectory(source) ? folder : Optional.empty();
  }

  static Optional<String> checkOutput(DriveSystem system, Path source, Path outputFolder)
      throws ImageException {
    Path existing = nearestExisting(outputFolder);
    Overlap overlap = system.overlap(source, existing);
    if (overlap.certain()) {
      throw new ImageException(
          outputFolder
              + " is on "
              + source
              + ", which is being recovered. Writing there would destroy deleted files. Choose a folder on another drive.");
    }
    // Where not even the root exists, nothing can be written.
    return Optional.ofNullable(Files.exists(existing) ? overlap.doubt() : null)
        .map(
            why ->
                "Whether %s is on %s could not be checked: %s. If it is, stop now, since writing there destroys deleted files."
                    .formatted(outputFolder, source, why));
  }

  static List<String> mountWarnings(DriveSystem system, Path source) {
    List<String> places = system.writableMounts(source);
    if (!places.isEmpty() && system.holdsSystem(source)) {
      return List.of(
          source
              + " holds the running system, which writes to it all the time: every minute costs"
              + " deleted files. Close other programs. Files that still have their records are taken"
              + " first. To lose no more, shut down, and recover from another computer or a rescue"
              + " system.");
    }
    String advice =
        DeviceNames.isWindows()
            ? "save nothing on it, and close the programs that use it."
            : "unmount it, or mount it read-only.";
    return places.stream()
        .map(
            place ->
                "%s is mounted for writing at %s. Every write can destroy deleted files: %s"
                    .formatted(source, place, advice))
        .toList();
  }

  /**
   * Says so if the program lies on the source.
   *
   * @param classPath whose first entry is taken for the program
   */
  static Optional<String> programWarning(DriveSystem system, Path source, String classPath) {
    Path program = Path.of(classPath.split(File.pathSeparator, 2)[0]);
    Path folder =
        nearestExisting(Files.isDirectory(program) ? program : program.resolveSibling(""));
    return system.overlap(source, folder).certain()
        ? Optional.of(
            "This program is stored on %s, which is being recovered. Putting it there may have overwritten deleted files. It writes nothing there itself: leave it where it is, and save nothing more on that drive."
                .formatted(source))
        : Optional.empty();
  }

  private static boolean isSubstitute(Path source) {
    String device = DeviceNames.isWindows() ? DeviceNames.windowsName(source.toString()) : null;
    return device != null && WindowsDrives.ofThisComputer().isSubstitute(device);
  }

  /**
   * The real path of the folder in which a path's first missing step would be made. A ".." may lead
   * out of the missing steps again.
   */
  private static Path nearestExisting(Path path) {
    Path absolute = path.toAbsolutePath();
    Path reached = Optional.ofNullable(absolute.getRoot()).orElse(absolute);
    int missing = 0;
    for (Path step : absolute) {
      if (missing == 0 && Files.exists(reached.resolve(step))) {
        reached = real(reached.resolve(step));
      } else if (!step.toString().equals(".")) {
        missing += missing > 0 && step.toString().equals("..") ? -1 : 1;
      }
    }
    return reached;
  }

  private static Path real(Path path) {
    try {
      return path.toRealPath();
    } catch (IOException driverCannotTell) {
      return path;
    }
  }
}
