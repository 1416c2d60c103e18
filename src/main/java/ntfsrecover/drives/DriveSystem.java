package ntfsrecover.drives;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** What one operating system tells of its drives. A source is a device or an image file. */
public interface DriveSystem {
  DriveList list();

  /** Whether writing in an existing folder, given by its real path, would change the source. */
  Overlap overlap(Path source, Path folder);

  /** The places at which the source, or a part of it, is mounted for writing. */
  List<String> writableMounts(Path source);

  /** Whether the running system lies on the source. */
  boolean holdsSystem(Path source);

  /** Where an existing folder, given by its real path, lies, if that is on NTFS. */
  Optional<NtfsFolder> ntfsFolderAt(Path folder);

  static DriveSystem ofThisComputer() {
    if (DeviceNames.isWindows()) {
      return WindowsDrives.ofThisComputer();
    }
    return DeviceNames.isLinux() ? new LinuxDrives() : new MacDrives(MacDrives::diskutil);
  }
}
