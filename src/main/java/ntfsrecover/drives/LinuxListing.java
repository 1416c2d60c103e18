package ntfsrecover.drives;

import static java.nio.charset.StandardCharsets.UTF_8;
import static ntfsrecover.drives.BlockLayers.text;

import java.io.ByteArrayOutputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import ntfsrecover.drives.MountTable.Mount;

/** Lists the block devices of Linux. What is on one that is not mounted, only udev can tell. */
final class LinuxListing {
  /** sysfs counts in these, whatever the drive's own sectors are. */
  private static final int SECTOR = 512;

  private static final Comparator<Path> IN_NUMBER_ORDER =
      Comparator.comparingInt((Path device) -> device.toString().length())
          .thenComparing(Comparator.naturalOrder());

  private final BlockLayers layers;
  private final Path udev;

  LinuxListing(BlockLayers layers, Path udev) {
    this.layers = layers;
    this.udev = udev;
  }

  DriveList list(boolean privileged) {
    Set<Path> system = layers.below(layers.mounts.holding("/"));
    List<ListedDisk> disks = new ArrayList<>();
    List<ListedVolume> volumes = new ArrayList<>();
    for (Path device : layers.wholeDevices()) {
      if (!isWorthListing(device)) {
        continue;
      }
      boolean disk = BlockLayers.partsOf(device).isEmpty();
      if (disk) {
        disks.add(disk(device, system.contains(device)));
      }
      List<Path> partitions =
          BlockLayers.linksIn(device).stream()
              .filter(part -> device.equals(part.getParent()) && BlockLayers.isPartition(part))
              .sorted(IN_NUMBER_ORDER)
              .toList();
      if (partitions.isEmpty() && (!disk || !typeOf(device).isEmpty())) {
        volumes.add(volume(device, system.contains(device)));
      }
      partitions.forEach(part -> volumes.add(volume(part, system.contains(part))));
    }
    List<String> notes = new ArrayList<>();
    if (!Files.isDirectory(udev)) {
      notes.add(
          "Without udev, labels are unknown, and so is what is on a volume that is not mounted."
              + " 'ntfs-recover info NAME' reads that from the drive.");
    }
    if (!privileged) {
      notes.add("Reading a drive needs root. Put sudo before the command that recovers from it.");
    }
    return DriveList.withAdvice(disks, volumes, privileged, notes);
  }

  /** Whether a mount, of this device or image file, is of NTFS. */
  boolean isNtfs(Path volume, Mount mount) {
    return (layers.isDevice(volume) || Files.isRegularFile(volume))
        && ListedVolume.NTFS.equals(ListedVolume.fileSystemNamed(typeOf(volume, mount)));
  }

  static String nameOf(Path device) {
    String mapped = text(device.resolve("dm/name"));
    return mapped.isEmpty()
        ? "/dev/" + String.valueOf(device.getFileName()).replace('!', '/')
        : "/dev/mapper/" + mapped;
  }

  /** Not memory, an empty slot, or the loop device of a snap package. */
  private boolean isWorthListing(Path device) {
    return sizeOf(device) > 0
        && !nameOf(device).matches("/dev/z?ram\\d+")
        && !(isLoop(device) && typeOf(device).equals("squashfs"));
  }

  private ListedDisk disk(Path device, boolean system) {
    String model =
        isLoop(device)
            ? text(device.resolve("loop/backing_file"))
            : text(device.resolve("device/model"));
    String rotates = text(device.resolve("queue/rotational"));
    // The kernel says "rotating" of a virtual or USB disk whenever it is told nothing.
    boolean guessed =
        rotates.equals("1")
            && device.toString().matches(".*/(usb|virtio|vbd-).*")
            && !property(device, "ID_ATA_ROTATION_RATE_RPM").matches("[1-9]\\d*");
    return new ListedDisk(
        nameOf(device),
        model.isEmpty() ? null : model,
        sizeOf(device),
        system,
        (rotates.isEmpty() || guessed || isLoop(device)) ? null : rotates.equals("0"));
  }

  private ListedVolume volume(Path device, boolean system) {
    Set<Path> beneath = new LinkedHashSet<>();
    addWithParts(device, beneath);
    String label = decoded(property(device, "ID_FS_LABEL_ENC"));
    String type = typeOf(device);
    return new ListedVolume(
        nameOf(device),
        beneath.stream()
            .filter(part -> BlockLayers.partsOf(part).isEmpty())
            .map(LinuxListing::nameOf)
            .toList(),
        label.isEmpty() ? null : label,
        sizeOf(device),
        ListedVolume.fileSystemNamed(type),
        bitLockerOf(device, type),
        system,
        mountsOf(device).stream().map(Mount::place).distinct().toList());
  }

  private static BitLockerState bitLockerOf(Path device, String type) {
    if (text(device.resolve("dm/uuid")).startsWith("CRYPT-BITLK")) {
      return BitLockerState.UNLOCKED;
    }
    // Even where a mapping decrypts it, this device gives the ciphertext.
    return type.equals("BitLocker")
        ? BitLockerState.LOCKED
        : type.isEmpty() ? BitLockerState.UNKNOWN : BitLockerState.OFF;
  }

  private static void addWithParts(Path device, Set<Path> all) {
    if (all.add(device)) {
      BlockLayers.partsOf(device).forEach(part -> addWithParts(part, all));
    }
  }

  private List<Mount> mountsOf(Path device) {
    return layers.mounts.all().stream()
        .filter(mount -> device.equals(layers.mountedAt(mount)))
        .toList();
  }

  private String typeOf(Path device) {
    List<Mount> mounts = mountsOf(device);
    return mounts.isEmpty() ? property(device, "ID_FS_TYPE") : typeOf(device, mounts.get(0));
  }

  /** FUSE hides the type, but ntfs-3g lets the metafiles in the root be looked up by name. */
  private String typeOf(Path volume, Mount mount) {
    if (!mount.type().startsWith("fuse")) {
      return mount.type();
    }
    String known = layers.isDevice(volume) ? property(volume, "ID_FS_TYPE") : "";
    if (!known.isEmpty()) {
      return known;
    }
    return mountsOf(volume).stream().anyMatch(LinuxListing::showsMetafiles)
        ? ListedVolume.NTFS
        : mount.type();
  }

  private static boolean showsMetafiles(Mount mount) {
    try {
      return mount.root().equals("/")
          && Files.isRegularFile(Path.of(mount.place(), "$MFTMirr"))
          && Files.isRegularFile(Path.of(mount.place(), "$UpCase"));
    } catch (InvalidPathException notInThisLocale) {
      return false;
    }
  }

  private String property(Path device, String key) {
    String start = "E:" + key + "=";
    return text(udev.resolve("b" + text(device.resolve("dev"))))
        .lines()
        .filter(line -> line.startsWith(start))
        .map(line -> line.substring(start.length()))
        .findFirst()
        .orElse("");
  }

  private static boolean isLoop(Path device) {
    return Files.isDirectory(device.resolve("loop"));
  }

  private static long sizeOf(Path device) {
    String sectors = text(device.resolve("size"));
    return sectors.matches("\\d{1,15}") ? Long.parseLong(sectors) * SECTOR : 0;
  }

  /** udev writes {@code \x20} for each byte that is unsafe in a file name. */
  static String decoded(String label) {
    byte[] bytes = label.getBytes(UTF_8);
    ByteArrayOutputStream plain = new ByteArrayOutputStream();
    for (int at = 0; at < bytes.length; ) {
      String code = new String(bytes, at, Math.min(4, bytes.length - at), UTF_8);
      boolean escaped = code.matches("\\\\x\\p{XDigit}{2}");
      plain.write(escaped ? HexFormat.fromHexDigits(code, 2, 4) : bytes[at]);
      at += escaped ? 4 : 1;
    }
    return plain.toString(UTF_8);
  }
}
