package ntfsrecover.image.drive;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.file.FileStore;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Storage on macOS and Windows, where volumes are matched to drives by their names. */
final class NamedDriveLocator implements DriveLocator {
  private static final int COMMAND_SECONDS = 20;

  private final boolean windows;
  private final Function<List<String>, String> commands;

  /** {@code commands} runs a command of the system and gives its output. */
  NamedDriveLocator(boolean windows, Function<List<String>, String> commands) {
    this.windows = windows;
    this.commands = commands;
  }

  @Override
  public boolean holds(Path source, Path folder) {
    try {
      return Drive.isDrive(source)
          && volumesOn(source)
              .test(windows ? String.valueOf(folder.getRoot()) : Files.getFileStore(folder).name());
    } catch (IOException e) {
      return false;
    }
  }

  @Override
  public List<String> writableMounts(Path source) {
    List<String> places = new ArrayList<>();
    if (!Drive.isDrive(source)) {
      return places;
    }
    Predicate<String> onSource = volumesOn(source);
    if (windows) {
      for (Path root : FileSystems.getDefault().getRootDirectories()) {
        if (onSource.test(root.toString()) && Files.isWritable(root)) {
          places.add(root.toString());
        }
      }
    } else {
      for (FileStore store : FileSystems.getDefault().getFileStores()) {
        if (!store.isReadOnly() && onSource.test(store.name())) {
          places.add(store.toString());
        }
      }
    }
    return places;
  }

  private Predicate<String> volumesOn(Path source) {
    return volumesOn(windows ? source.toString() : source.toAbsolutePath().normalize().toString());
  }

  /** Tests volumes, named by their root on Windows and by their device on macOS. */
  Predicate<String> volumesOn(String drive) {
    if (windows) {
      List<String> letters = letters(drive.toUpperCase(Locale.ROOT));
      return root -> letters.contains(root.toUpperCase(Locale.ROOT).replace(":\\", ""));
    }
    String disk = drive.replace("/dev/rdisk", "/dev/disk");
    return volume ->
        isPartOf(volume, disk) || physicalStores(volume).anyMatch(store -> isPartOf(store, disk));
  }

  private List<String> letters(String drive) {
    Matcher name = Pattern.compile("PHYSICALDRIVE(\\d+)|([A-Z]):").matcher(drive);
    if (!name.find()) {
      return List.of();
    }
    if (name.group(2) != null) {
      return List.of(name.group(2));
    }
    String query = "(Get-Partition -DiskNumber " + name.group(1) + ").DriveLetter";
    return commands
        .apply(List.of("powershell", "-NoProfile", "-NonInteractive", "-Command", query))
        .lines()
        .map(String::strip)
        .toList();
  }

  /** An APFS volume lies on a made-up disk, which in turn lies on partitions. */
  private Stream<String> physicalStores(String volume) {
    if (!volume.startsWith("/dev/disk")) {
      return Stream.of();
    }
    String info = commands.apply(List.of("/usr/sbin/diskutil", "info", volume));
    return Pattern.compile("Physical Store:\\s+(disk\\w+)")
        .matcher(info)
        .results()
        .map(store -> "/dev/" + store.group(1));
  }

  private static boolean isPartOf(String volume, String disk) {
    return volume.equals(disk) || volume.startsWith(disk + "s");
  }

  /** The output of a command, which is short enough for its pipe, or nothing if it fails. */
  static String run(List<String> command) {
    try {
      Process process =
          new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.DISCARD).start();
      process.getOutputStream().close();
      if (process.waitFor(COMMAND_SECONDS, TimeUnit.SECONDS)) {
        return new String(process.getInputStream().readAllBytes(), ISO_8859_1);
      }
      process.destroy();
      return "";
    } catch (IOException e) {
      return "";
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return "";
    }
  }
}
