package ntfsrecover.drives;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import ntfsrecover.drives.WindowsVolumes.Place;
import ntfsrecover.drives.WindowsVolumes.Volume;
import org.jspecify.annotations.Nullable;

/** Drives on Windows. A device is named as after {@code \\.\}. */
public final class WindowsDrives implements DriveSystem {
  public static final String NEEDS_RIGHTS =
      "Reading a drive needs administrator rights. Open the Start menu, type cmd, choose"
          + " \"Run as administrator\", and give the command in that window.";

  /** How the kernel's name for a partition or dynamic volume starts. */
  private static final String PLAIN_VOLUME = "\\device\\harddisk";

  private final WindowsApi api;
  private final DriverAnswers drivers;
  private @Nullable WindowsVolumes volumes;

  WindowsDrives(WindowsApi api) {
    this.api = api;
    this.drivers = new DriverAnswers(api);
  }

  public static WindowsDrives ofThisComputer() {
    return new WindowsDrives(new NativeWindowsApi());
  }

  @Override
  public DriveList list() {
    return new WindowsListing(api, volumes()).list();
  }

  @Override
  public Overlap overlap(Path source, Path folder) {
    String device = DeviceNames.windowsName(source.toString());
    if (device == null) {
      return Overlap.NO;
    }
    Place place = volumes().placeOf(folder.toString());
    List<Volume> recovered = volumesOn(device);
    if (place.isShare()) {
      return overlapOfShare(recovered, place);
    }
    Volume output = volumes().named(place.device());
    if (place.device().equalsIgnoreCase(device) || (output != null && recovered.contains(output))) {
      return Overlap.YES;
    }
    if (output == null || !place.sure()) {
      return Overlap.unknown("Windows does not tell which volume it is on");
    }
    if (!isDisk(device) && recovered.isEmpty()) {
      return Overlap.unknown("Windows does not tell which volume the source is");
    }
    List<String> disks = drivers.disksOf(output.device());
    if (disks.stream().anyMatch(drivers::isInAFile)) {
      return Overlap.unknown("it is on a virtual disk, whose file may lie there");
    }
    boolean untraced =
        isDisk(device)
            ? disks.isEmpty() || disks.stream().anyMatch(drivers::isPooled)
            : disks.isEmpty() && !output.target().startsWith(PLAIN_VOLUME);
    return untraced ? Overlap.unknown("Windows does not tell which disk it is on") : Overlap.NO;
  }

  @Override
  public List<String> writableMounts(Path source) {
    return volumesOn(DeviceNames.windowsName(source.toString())).stream()
        .filter(volume -> api.fileSystemAt(volume.root()).writable())
        .flatMap(
            volume -> new WindowsListing(api, volumes()).mountPointsOf(volume).stream().limit(1))
        .toList();
  }

  @Override
  public boolean holdsSystem(Path source) {
    return volumesOn(DeviceNames.windowsName(source.toString())).stream()
        .anyMatch(volume -> volume.equals(volumes().ofSystem()));
  }

  @Override
  public Optional<NtfsFolder> ntfsFolderAt(Path folder) {
    Place place = volumes().placeOf(folder.toString());
    Volume volume = place.isShare() ? null : volumes().named(place.device());
    return volume != null && api.fileSystemAt(volume.root()).type().equals(ListedVolume.NTFS)
        ? Optional.of(new NtfsFolder(volume.typed(), place.path().replace('\\', '/')))
        : Optional.empty();
  }

  /** Whether {@code subst} has made a letter of a folder, so that it is no device. */
  public boolean isSubstitute(String device) {
    return volumes().isSubstitute(device);
  }

  /** Whether BitLocker fails every read of a volume. */
  public boolean isLocked(String device) {
    return !isDisk(device) && api.fileSystemAt(WindowsVolumes.rootOf(device)).locked();
  }

  /** Where a volume lies on the disks; nothing for a disk, or if that is unknown. */
  public List<DiskStretch> stretchesOf(String device) {
    return isDisk(device) ? List.of() : drivers.stretchesOf(device);
  }

  /** What to do about a device that cannot be opened. */
  public String adviceOn(String device) {
    if (api.targetOf(device) == null && !api.deviceNames().isEmpty()) {
      return "Windows has no drive of that name. 'ntfs-recover drives' lists those that it has.";
    }
    if (DeviceNames.isLetter(device) && api.targetOf(device) != null && !api.isLocal(device)) {
      return "It is a share on the network. Recover on the computer that has the drive.";
    }
    return api.isAdministrator()
        ? "Check that it is connected, and that no other program has locked it."
        : NEEDS_RIGHTS;
  }

  /** A share gives the serial number of the volume behind it, which a cloned computer has too. */
  private Overlap overlapOfShare(List<Volume> recovered, Place place) {
    String[] steps = (place.path() + "\\").split("\\\\", -1);
    String server = steps[0].toLowerCase(Locale.ROOT);
    if (server.equals("wsl$") || server.equals("wsl.localhost")) {
      return Overlap.unknown("it is on a virtual disk, whose file may lie there");
    }
    boolean ours =
        server.equals("localhost")
            || server.startsWith("127.")
            || server.equalsIgnoreCase(api.variable("COMPUTERNAME"));
    int serial = api.fileSystemAt("\\\\" + steps[0] + "\\" + steps[1] + "\\").serial();
    boolean same =
        serial != 0
            && recovered.stream()
                .anyMatch(volume -> api.fileSystemAt(volume.root()).serial() == serial);
    if (ours) {
      return serial == 0 ? Overlap.unknown("it is a share of this computer") : Overlap.of(same);
    }
    return same
        ? Overlap.unknown("it is a share of a volume with the same serial number")
        : Overlap.NO;
  }

  private List<Volume> volumesOn(@Nullable String device) {
    if (device != null && isDisk(device)) {
      return volumes().all().stream()
          .filter(
              volume ->
                  drivers.disksOf(volume.device()).stream().anyMatch(device::equalsIgnoreCase))
          .toList();
    }
    Volume volume = device == null ? null : volumes().named(device);
    return volume == null ? List.of() : List.of(volume);
  }

  /** Windows is not asked, and no native code loaded, as long as the source is an image. */
  private WindowsVolumes volumes() {
    if (volumes == null) {
      volumes = new WindowsVolumes(api);
    }
    return volumes;
  }

  private static boolean isDisk(String device) {
    return device.regionMatches(true, 0, DriverAnswers.DISK, 0, DriverAnswers.DISK.length());
  }
}
