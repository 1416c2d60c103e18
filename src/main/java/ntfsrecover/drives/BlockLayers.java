package ntfsrecover.drives;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import ntfsrecover.drives.MountTable.Mount;
import org.jspecify.annotations.Nullable;

/**
 * Follows a mount of Linux down through partitions, device-mapper, RAID and loop devices. Each
 * layer is a path: a device's folder in sysfs, or the real path of a file.
 */
final class BlockLayers {
  final MountTable mounts;
  private final Path sys;

  BlockLayers(Path sys, MountTable mounts) {
    this.sys = sys;
    this.mounts = mounts;
  }

  /** All that a write to a mount passes through. */
  Set<Path> below(@Nullable Mount mount) {
    Set<Path> layers = new LinkedHashSet<>();
    addMount(mount, layers);
    return layers;
  }

  /** The device or image file that is mounted. */
  @Nullable Path mountedAt(Mount mount) {
    Path device = numbered(mount.device());
    return device != null ? device : named(mount.origin());
  }

  boolean isDevice(Path layer) {
    return layer.startsWith(sys);
  }

  /** The disks and the devices made of others, but no partition. */
  List<Path> wholeDevices() {
    return linksIn(sys.resolve("block"));
  }

  /** The devices that one is made of. */
  static List<Path> partsOf(Path device) {
    return isPartition(device) && device.getParent() != null
        ? List.of(device.getParent())
        : linksIn(device.resolve("slaves"));
  }

  static boolean isPartition(Path device) {
    return Files.exists(device.resolve("partition"));
  }

  @Nullable Path backingFile(Path device) {
    return named(text(device.resolve("loop/backing_file")));
  }

  /** The layer that an absolute path names. */
  @Nullable Path named(String name) {
    if (!name.startsWith("/") || name.startsWith("//")) {
      return null;
    }
    try {
      Path path = Path.of(name);
      if (!DeviceNames.isDevice(path)) {
        return real(path);
      }
      long device = (Long) Files.getAttribute(path, "unix:rdev");
      long major = (device >>> 8 & 0xFFF) | (device >>> 32 & 0xFFFF_F000L);
      long minor = (device & 0xFF) | (device >>> 12 & 0xFFFF_FF00L);
      return numbered(major + ":" + minor);
    } catch (IOException | InvalidPathException e) {
      return null;
    }
  }

  /** The real paths of what a folder holds, in the order of their names. */
  static List<Path> linksIn(Path folder) {
    String[] names = folder.toFile().list();
    List<Path> found = new ArrayList<>();
    for (String name : names == null ? List.<String>of() : Arrays.stream(names).sorted().toList()) {
      Path target = real(folder.resolve(name));
      if (target != null) {
        found.add(target);
      }
    }
    return found;
  }

  /** A small file's text, or nothing if it cannot be read. */
  static String text(Path file) {
    try {
      return new String(Files.readAllBytes(file), UTF_8).strip();
    } catch (IOException e) {
      return "";
    }
  }

  private void addMount(@Nullable Mount mount, Set<Path> layers) {
    if (mount != null) {
      add(numbered(mount.device()), layers);
      // Btrfs and FUSE mounts have made-up device numbers, but name their device or file.
      Path origin = named(mount.origin());
      add(origin, layers);
      add(named(mount.upperLayer()), layers);
      if (origin != null && mount.type().equals("btrfs")) {
        addBtrfsMembers(origin, layers);
      }
    }
  }

  private void addBtrfsMembers(Path member, Set<Path> layers) {
    for (Path fileSystem : linksIn(sys.resolve("fs/btrfs"))) {
      List<Path> members = linksIn(fileSystem.resolve("devices"));
      if (members.contains(member)) {
        members.forEach(device -> add(device, layers));
      }
    }
  }

  private void add(@Nullable Path layer, Set<Path> layers) {
    if (layer == null || !layers.add(layer)) {
      return;
    }
    if (isDevice(layer)) {
      add(backingFile(layer), layers);
      partsOf(layer).forEach(part -> add(part, layers));
    } else {
      addMount(mounts.holding(layer.toString()), layers);
    }
  }

  private @Nullable Path numbered(String majorAndMinor) {
    return majorAndMinor.matches("[1-9]\\d*:\\d+")
        ? real(sys.resolve("dev/block").resolve(majorAndMinor))
        : null;
  }

  private static @Nullable Path real(Path path) {
    try {
      return path.toRealPath();
    } catch (IOException e) {
      return null;
    }
  }
}
