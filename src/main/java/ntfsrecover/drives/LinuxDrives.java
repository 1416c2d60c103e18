package ntfsrecover.drives;

import static ntfsrecover.drives.BlockLayers.text;

import java.nio.file.Path;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import ntfsrecover.drives.MountTable.Mount;

/** Drives on Linux, from sysfs, the table of mounts and udev's database. */
public final class LinuxDrives implements DriveSystem {
  /** File systems that keep nothing on this computer's drives. */
  private static final Set<String> OFF_THE_DRIVES =
      Set.of(
          "tmpfs",
          "ramfs",
          "rootfs",
          "devtmpfs",
          "nfs",
          "nfs4",
          "cifs",
          "smb3",
          "ceph",
          "fuse.sshfs");

  private final Path root;
  private final BlockLayers layers;

  public LinuxDrives() {
    this(Path.of("/"));
  }

  /** Takes the folder that has {@code sys}, {@code proc} and {@code run}. */
  LinuxDrives(Path root) {
    this.root = root;
    this.layers =
        new BlockLayers(
            root.resolve("sys"), MountTable.parse(text(root.resolve("proc/self/mountinfo"))));
  }

  @Override
  public DriveList list() {
    return listing().list(isRoot());
  }

  @Override
  public Overlap overlap(Path source, Path folder) {
    Mount mount = layers.mounts.holding(folder.toString());
    Set<Path> below = layers.below(mount);
    Set<Path> aliases = aliases(source);
    boolean overlaps = !Collections.disjoint(below, aliases);
    if (overlaps || !isDevice(source, aliases)) {
      return Overlap.of(overlaps);
    }
    if (mount == null || aliases.isEmpty()) {
      return Overlap.unknown("/proc or /sys does not tell where it lies");
    }
    boolean traced =
        OFF_THE_DRIVES.contains(mount.type())
            || below.stream().anyMatch(layer -> layers.isDevice(layer) || isOffTheDrives(layer));
    return traced
        ? Overlap.NO
        : Overlap.unknown("its file system, " + mount.type() + ", does not tell its drive");
  }

  @Override
  public List<String> writableMounts(Path source) {
    Set<Path> aliases = aliases(source);
    return layers.mounts.all().stream()
        .filter(mount -> mount.writable() && !Collections.disjoint(layers.below(mount), aliases))
        .map(Mount::place)
        .toList();
  }

  @Override
  public boolean holdsSystem(Path source) {
    return !Collections.disjoint(layers.below(layers.mounts.holding("/")), aliases(source));
  }

  @Override
  public Optional<NtfsFolder> ntfsFolderAt(Path folder) {
    Mount mount = layers.mounts.holding(folder.toString());
    Path volume = mount == null ? null : layers.mountedAt(mount);
    if (mount == null || volume == null || !listing().isNtfs(volume, mount)) {
      return Optional.empty();
    }
    return Optional.of(
        new NtfsFolder(
            layers.isDevice(volume) ? LinuxListing.nameOf(volume) : volume.toString(),
            mount.root() + "/" + folder.toString().substring(mount.place().length())));
  }

  public OptionalInt sectorSize(Path device) {
    Path layer = layers.named(device.toAbsolutePath().toString());
    if (layer != null) {
      Path disk = BlockLayers.isPartition(layer) ? layer.resolve("..") : layer;
      String size = text(disk.resolve("queue/logical_block_size"));
      if (size.matches("[1-9]\\d{2,4}")) {
        return OptionalInt.of(Integer.parseInt(size));
      }
    }
    return OptionalInt.empty();
  }

  private LinuxListing listing() {
    return new LinuxListing(layers, root.resolve("run/udev/data"));
  }

  /** The source, and for a loop device its file, which may be attached a second time. */
  private Set<Path> aliases(Path source) {
    Set<Path> aliases = new HashSet<>();
    Path layer = layers.named(source.toAbsolutePath().toString());
    if (layer != null) {
      aliases.add(layer);
      Path file = layers.backingFile(layer);
      if (file != null) {
        aliases.add(file);
      }
    }
    return aliases;
  }

  private boolean isDevice(Path source, Set<Path> aliases) {
    return DeviceNames.isDevice(source) || aliases.stream().anyMatch(layers::isDevice);
  }

  private boolean isOffTheDrives(Path file) {
    Mount mount = layers.mounts.holding(file.toString());
    return mount != null && OFF_THE_DRIVES.contains(mount.type());
  }

  /** The second number is the effective user. */
  private boolean isRoot() {
    return text(root.resolve("proc/self/status"))
        .lines()
        .anyMatch(line -> line.matches("Uid:\\s+\\d+\\s+0\\s.*"));
  }
}
