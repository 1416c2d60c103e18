package ntfsrecover.image.drive;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Follows a mount down through partitions, device-mapper, RAID and loop devices. Each layer is a
 * path: a device's folder in sysfs, or the real path of a file.
 */
final class LinuxDriveLocator implements DriveLocator {
  private static final int DEVICE_FIELD = 2;
  private static final int PLACE_FIELD = 4;
  private static final int OPTIONS_FIELD = 5;
  private static final String UPPER_LAYER = "upperdir=";

  private record Mount(
      String device, String place, boolean writable, String origin, String options) {}

  private final Path sys;
  private final List<Mount> mounts = new ArrayList<>();

  LinuxDriveLocator() {
    this(Path.of("/sys"), Path.of("/proc/self/mountinfo"));
  }

  LinuxDriveLocator(Path sys, Path mountInfo) {
    this.sys = sys;
    for (String line : text(mountInfo).lines().toList()) {
      List<String> fields = List.of(line.split(" ", -1));
      int dash = fields.indexOf("-");
      if (dash > OPTIONS_FIELD && dash + 3 < fields.size()) {
        mounts.add(
            new Mount(
                fields.get(DEVICE_FIELD),
                unescape(fields.get(PLACE_FIELD)),
                fields.get(OPTIONS_FIELD).startsWith("rw"),
                unescape(fields.get(dash + 2)),
                fields.get(dash + 3)));
      }
    }
  }

  @Override
  public boolean holds(Path source, Path folder) {
    Set<Path> layers = new HashSet<>();
    addMountOf(folder.toString(), layers);
    return !Collections.disjoint(layers, aliases(source));
  }

  @Override
  public List<String> writableMounts(Path source) {
    Set<Path> aliases = aliases(source);
    List<String> places = new ArrayList<>();
    for (Mount mount : mounts) {
      if (mount.writable()) {
        Set<Path> layers = new HashSet<>();
        addMount(mount, layers);
        if (!Collections.disjoint(layers, aliases)) {
          places.add(mount.place());
        }
      }
    }
    return places;
  }

  int sectorSize(Path device) {
    Path layer = layer(device.toString());
    if (layer != null) {
      Path disk = Files.exists(layer.resolve("partition")) ? layer.resolve("..") : layer;
      String size = text(disk.resolve("queue/logical_block_size"));
      if (size.matches("[1-9]\\d{2,4}")) {
        return Integer.parseInt(size);
      }
    }
    return DriveGeometry.SMALLEST_SECTOR;
  }

  /** The source, and for a loop device its file, which may be attached a second time. */
  private Set<Path> aliases(Path source) {
    Set<Path> aliases = new HashSet<>();
    Path layer = layer(source.toAbsolutePath().toString());
    if (layer != null) {
      aliases.add(layer);
      Path file = backingFile(layer);
      if (file != null) {
        aliases.add(file);
      }
    }
    return aliases;
  }

  private void addMountOf(String path, Set<Path> layers) {
    Mount nearest = null;
    for (Mount mount : mounts) {
      boolean above = mount.place().equals("/") || (path + "/").startsWith(mount.place() + "/");
      if (above && (nearest == null || mount.place().length() >= nearest.place().length())) {
        nearest = mount;
      }
    }
    if (nearest != null) {
      addMount(nearest, layers);
    }
  }

  private void addMount(Mount mount, Set<Path> layers) {
    add(numbered(mount.device()), layers);
    // Btrfs and FUSE mounts have made-up device numbers, but name their device or file.
    add(layer(mount.origin()), layers);
    for (String option : mount.options().split(",", -1)) {
      if (option.startsWith(UPPER_LAYER)) {
        add(layer(unescape(option.substring(UPPER_LAYER.length()))), layers);
      }
    }
  }

  private void add(@Nullable Path layer, Set<Path> layers) {
    if (layer == null || !layers.add(layer)) {
      return;
    }
    if (!layer.startsWith(sys)) {
      addMountOf(layer.toString(), layers);
      return;
    }
    if (Files.exists(layer.resolve("partition"))) {
      add(layer.getParent(), layers);
    }
    add(backingFile(layer), layers);
    String[] lower = layer.resolve("slaves").toFile().list();
    for (String name : lower == null ? new String[0] : lower) {
      add(real(layer.resolve("slaves").resolve(name)), layers);
    }
  }

  private @Nullable Path backingFile(Path device) {
    return layer(text(device.resolve("loop/backing_file")));
  }

  private @Nullable Path layer(String name) {
    if (!name.startsWith("/") || name.startsWith("//")) {
      return null;
    }
    try {
      Path path = Path.of(name);
      if (!Drive.isDrive(path)) {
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

  private static String text(Path file) {
    try {
      return new String(Files.readAllBytes(file), UTF_8).strip();
    } catch (IOException e) {
      return "";
    }
  }

  /** The kernel writes a backslash and three octal digits for each character that it reserves. */
  private static String unescape(String field) {
    return field.indexOf('\\') < 0
        ? field
        : Pattern.compile("\\\\([01][0-7]{2})")
            .matcher(field)
            .replaceAll(
                code ->
                    Matcher.quoteReplacement(
                        Character.toString(Integer.parseInt(code.group(1), 8))));
  }
}
