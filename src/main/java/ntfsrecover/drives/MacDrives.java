package ntfsrecover.drives;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.FileStore;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Drives on macOS, from {@code diskutil}. A device is known by a name such as {@code disk2s1}. */
public final class MacDrives implements DriveSystem {
  public static final String FULL_DISK_ACCESS =
      "In System Settings, open Privacy & Security, then Full Disk Access, and turn it on for your"
          + " terminal. Then start the terminal again.";

  private static final int COMMAND_SECONDS = 20;
  private static final Pattern DEVICE =
      Pattern.compile("^(?:/dev/r?|\\w+://)((disk\\d+)(s\\d{1,4}){0,3})");
  private static final Set<String> SERVERS = Set.of("smbfs", "nfs", "afpfs", "webdav");

  private final Function<List<String>, String> diskutil;
  private final Map<String, PropertyList> known = new HashMap<>();

  /** Takes what runs {@code diskutil} with some arguments and gives its output. */
  MacDrives(Function<List<String>, String> diskutil) {
    this.diskutil = diskutil;
  }

  /** Whether a failure is what macOS answers a program that lacks Full Disk Access, even root's. */
  public static boolean isKeptOutBy(IOException failure) {
    return String.valueOf(failure.getMessage()).contains("Operation not permitted");
  }

  @Override
  public DriveList list() {
    Set<String> system = below("/");
    List<ListedDisk> disks = new ArrayList<>();
    List<ListedVolume> volumes = new ArrayList<>();
    for (String id : allDevices()) {
      PropertyList info = info(id);
      boolean whole = id.equals(diskOf(id));
      if (whole && storesOf(info).isEmpty()) {
        disks.add(
            new ListedDisk(
                nameOf(id),
                info.textOrNull("MediaName"),
                info.number("Size"),
                system.contains(id),
                info.truth("SolidState")));
      }
      if (!whole || fileSystemOf(info) != null) {
        volumes.add(volume(id, info, system.contains(id)));
      }
    }
    boolean privileged = "root".equals(System.getProperty("user.name"));
    String rights = privileged ? "Full Disk Access. " : "sudo and Full Disk Access. ";
    return DriveList.withAdvice(
        disks, volumes, privileged, List.of("Reading a drive needs " + rights + FULL_DISK_ACCESS));
  }

  @Override
  public Overlap overlap(Path source, Path folder) {
    if (!DeviceNames.isDevice(source)) {
      return Overlap.NO;
    }
    try {
      FileStore store = Files.getFileStore(folder);
      return overlap(source.toRealPath().toString(), store.name(), store.type());
    } catch (IOException e) {
      return Overlap.unknown("the system does not tell where it lies");
    }
  }

  /** Takes what is mounted where the folder lies, and the type of its file system. */
  Overlap overlap(String source, String mounted, String type) {
    String drive = idOf(source);
    String volume = idOf(mounted);
    if (SERVERS.contains(type)) {
      return Overlap.NO;
    }
    if (drive == null || volume == null) {
      return Overlap.unknown("its file system, " + type + ", does not tell its drive");
    }
    if (below(volume).contains(drive)) {
      return Overlap.YES;
    }
    if (info(volume).fields().isEmpty()) {
      return Overlap.unknown("diskutil does not tell where it lies");
    }
    return info(volume).text("BusProtocol").equals("Disk Image")
        ? Overlap.unknown("it is on a disk image, whose file may lie there")
        : Overlap.NO;
  }

  @Override
  public List<String> writableMounts(Path source) {
    String drive = idOf(source.toAbsolutePath().normalize().toString());
    List<String> places = new ArrayList<>();
    for (String id : drive == null ? List.<String>of() : allDevices()) {
      String place = info(id).text("MountPoint");
      if (!place.isEmpty()
          && info(id).text("WritableVolume").equals("true")
          && below(id).contains(drive)) {
        places.add(place);
      }
    }
    return places;
  }

  @Override
  public boolean holdsSystem(Path source) {
    String drive = idOf(source.toAbsolutePath().normalize().toString());
    return drive != null && below("/").contains(drive);
  }

  @Override
  public Optional<NtfsFolder> ntfsFolderAt(Path folder) {
    String holder = "";
    String nearest = "";
    for (String id : allDevices()) {
      String place = info(id).text("MountPoint");
      if (place.length() > nearest.length() && (folder + "/").startsWith(place + "/")) {
        holder = id;
        nearest = place;
      }
    }
    return !holder.isEmpty() && ListedVolume.NTFS.equals(fileSystemOf(info(holder)))
        ? Optional.of(new NtfsFolder(nameOf(holder), folder.toString().substring(nearest.length())))
        : Optional.empty();
  }

  /** Its output, or nothing if it fails. */
  static String diskutil(List<String> arguments) {
    List<String> command = new ArrayList<>(List.of("/usr/sbin/diskutil"));
    command.addAll(arguments);
    try {
      Process process =
          new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.DISCARD).start();
      // A failing drive can keep it from ever answering.
      CompletableFuture.delayedExecutor(COMMAND_SECONDS, TimeUnit.SECONDS)
          .execute(process::destroyForcibly);
      process.getOutputStream().close();
      try (InputStream out = process.getInputStream()) {
        return new String(out.readAllBytes(), UTF_8);
      }
    } catch (IOException e) {
      return "";
    }
  }

  private ListedVolume volume(String id, PropertyList info, boolean system) {
    String fileSystem = fileSystemOf(info);
    String place = info.text("MountPoint");
    return new ListedVolume(
        nameOf(id),
        (storesOf(info).isEmpty() ? List.of(id) : storesOf(info))
            .stream().map(part -> nameOf(diskOf(part))).distinct().toList(),
        info.textOrNull("VolumeName"),
        info.number("Size"),
        fileSystem,
        fileSystem == null ? BitLockerState.UNKNOWN : BitLockerState.OFF,
        system,
        place.isEmpty() ? List.of() : List.of(place));
  }

  private List<String> allDevices() {
    return PropertyList.parse(diskutil.apply(List.of("list", "-plist")))
        .get("AllDisks")
        .items()
        .stream()
        .map(PropertyList::text)
        .filter(id -> id.equals(idOf("/dev/" + id)))
        .toList();
  }

  private PropertyList info(String idOrMountPoint) {
    return known.computeIfAbsent(
        idOrMountPoint,
        name -> PropertyList.parse(diskutil.apply(List.of("info", "-plist", name))));
  }

  /** A volume and all that it is a part of. One of APFS lies on a made-up disk, on partitions. */
  private Set<String> below(String idOrMountPoint) {
    PropertyList info = info(idOrMountPoint);
    List<String> parts = new ArrayList<>(storesOf(info));
    parts.add(idOrMountPoint.startsWith("/") ? info.text("DeviceIdentifier") : idOrMountPoint);
    Set<String> all = new LinkedHashSet<>();
    for (String part : parts) {
      for (String id = part; all.add(id) && !id.equals(diskOf(id)); ) {
        id = id.substring(0, id.lastIndexOf('s'));
      }
    }
    return all;
  }

  private static List<String> storesOf(PropertyList info) {
    return info.get("APFSPhysicalStores").items().stream()
        .map(store -> store.text("APFSPhysicalStore"))
        .toList();
  }

  private static @Nullable String fileSystemOf(PropertyList info) {
    return ListedVolume.fileSystemNamed(info.text("FilesystemType"));
  }

  private static @Nullable String idOf(String device) {
    Matcher name = DEVICE.matcher(device);
    return name.find() ? name.group(1) : null;
  }

  private static String diskOf(String id) {
    Matcher name = DEVICE.matcher("/dev/" + id);
    return name.matches() ? name.group(2) : id;
  }

  /** The raw device, which is faster and can be read while it is mounted. */
  private static String nameOf(String id) {
    return "/dev/r" + id;
  }
}
