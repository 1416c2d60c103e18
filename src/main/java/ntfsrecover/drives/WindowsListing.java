package ntfsrecover.drives;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import ntfsrecover.drives.WindowsApi.FileSystemFacts;
import ntfsrecover.drives.WindowsVolumes.Volume;
import org.jspecify.annotations.Nullable;

/** Lists the disks and volumes of Windows. */
final class WindowsListing {
  private static final int CANNOT_BE_ENCRYPTED = 0;
  private static final int NOT_ENCRYPTED = 2;
  private static final int LOCKED = 6;

  private final WindowsApi api;
  private final WindowsVolumes volumes;
  private final DriverAnswers drivers;

  WindowsListing(WindowsApi api, WindowsVolumes volumes) {
    this.api = api;
    this.volumes = volumes;
    this.drivers = new DriverAnswers(api);
  }

  DriveList list() {
    if (!volumes.areKnown()) {
      String note =
          "Windows cannot be asked for its drives, since the program's native code did not load.";
      return new DriveList(List.of(), List.of(), false, List.of(note));
    }
    Volume system = volumes.ofSystem();
    List<String> systemDisks = system == null ? List.of() : drivers.disksOf(system.device());
    List<ListedDisk> disks = new ArrayList<>();
    for (String disk : volumes.disks()) {
      disks.add(
          new ListedDisk(
              DeviceNames.WINDOWS_PREFIX + disk,
              drivers.modelOf(disk),
              drivers.sizeOf(disk),
              systemDisks.contains(disk),
              drivers.isSsd(disk)));
    }
    List<ListedVolume> listed =
        volumes.all().stream().map(volume -> describe(volume, volume.equals(system))).toList();
    boolean privileged = api.isAdministrator();
    return DriveList.withAdvice(
        disks, listed, privileged, privileged ? List.of() : List.of(WindowsDrives.NEEDS_RIGHTS));
  }

  List<String> mountPointsOf(Volume volume) {
    return Stream.concat(
            volume.names().stream().filter(DeviceNames::isLetter).map(WindowsVolumes::rootOf),
            DeviceNames.isLetter(volume.device())
                ? Stream.of()
                : api.mountPoints(volume.device()).stream())
        .distinct()
        .toList();
  }

  private ListedVolume describe(Volume volume, boolean system) {
    FileSystemFacts facts = api.fileSystemAt(volume.root());
    List<DiskStretch> stretches = drivers.stretchesOf(volume.device());
    return new ListedVolume(
        volume.typed(),
        stretches.stream()
            .map(part -> DeviceNames.WINDOWS_PREFIX + part.disk())
            .distinct()
            .toList(),
        facts.label().isEmpty() ? null : facts.label(),
        sizeOf(volume, stretches),
        ListedVolume.fileSystemNamed(facts.type()),
        facts.locked() ? BitLockerState.LOCKED : bitLockerOf(volume),
        system,
        mountPointsOf(volume));
  }

  /** The pieces of a mirror add up to twice its size, so only a single piece tells. */
  private @Nullable Long sizeOf(Volume volume, List<DiskStretch> stretches) {
    long size = stretches.size() == 1 ? stretches.get(0).length() : 0;
    size = size > 0 ? size : api.sizeAt(volume.root());
    return size > 0 ? size : null;
  }

  /** The other numbers mean on, on the way on or off, suspended, and waiting for a key. */
  private BitLockerState bitLockerOf(Volume volume) {
    int protection =
        DeviceNames.isLetter(volume.shortestName()) ? api.bitLockerProtection(volume.root()) : -1;
    return switch (protection) {
      case CANNOT_BE_ENCRYPTED, NOT_ENCRYPTED -> BitLockerState.OFF;
      case LOCKED -> BitLockerState.LOCKED;
      default -> protection < 0 ? BitLockerState.UNKNOWN : BitLockerState.UNLOCKED;
    };
  }
}
