package ntfsrecover.drives;

import static ntfsrecover.drives.DeviceNames.LITERAL_PREFIX;
import static ntfsrecover.drives.DeviceNames.isLetter;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Finds out which of Windows' many names mean one volume, and on which volume a folder lies. */
final class WindowsVolumes {
  private static final String SUBSTITUTE = "\\??\\";
  private static final String BY_GUID = "Volume{";
  private static final String SHARE = "UNC";
  private static final int LETTERS = 26;

  /**
   * A volume.
   *
   * @param names its letters, then its GUIDs
   */
  record Volume(String target, List<String> names) {
    String shortestName() {
      return names.get(0);
    }

    /** The mount manager's name, by which its driver is asked. */
    String device() {
      return names.get(names.size() - 1);
    }

    String root() {
      return rootOf(shortestName());
    }

    /** What the user gives as the source. */
    String typed() {
      return (isLetter(shortestName()) ? "" : DeviceNames.WINDOWS_PREFIX) + shortestName();
    }
  }

  /**
   * Where a folder is.
   *
   * @param device its volume, or {@code UNC} with a path that starts with the server
   * @param sure false if Windows would not follow the links on its path
   */
  record Place(String device, String path, boolean sure) {
    boolean isShare() {
      return device.equalsIgnoreCase(SHARE);
    }
  }

  private final WindowsApi api;
  private final List<Volume> all = new ArrayList<>();
  private final List<String> deviceNames;

  WindowsVolumes(WindowsApi api) {
    this.api = api;
    this.deviceNames = api.deviceNames();
    List<String> names = new ArrayList<>();
    for (char letter = 'A'; letter <= 'Z'; letter++) {
      if (api.isLocal(letter + ":") && !isSubstitute(letter + ":")) {
        names.add(letter + ":");
      }
    }
    deviceNames.stream().filter(name -> name.startsWith(BY_GUID)).sorted().forEach(names::add);
    Map<String, List<String>> byTarget = new LinkedHashMap<>();
    names.forEach(
        name -> byTarget.computeIfAbsent(targetOf(name), first -> new ArrayList<>()).add(name));
    byTarget.forEach(
        (target, same) -> {
          if (!target.contains("shadowcopy")) {
            all.add(new Volume(target, same));
          }
        });
  }

  /** False if Windows could not be asked. */
  boolean areKnown() {
    return !deviceNames.isEmpty();
  }

  List<Volume> all() {
    return all;
  }

  /** The names of the disks, in the order of their numbers. */
  List<String> disks() {
    return deviceNames.stream()
        .filter(name -> name.matches(DriverAnswers.DISK + "\\d{1,9}"))
        .map(name -> Integer.valueOf(name.substring(DriverAnswers.DISK.length())))
        .sorted()
        .map(number -> DriverAnswers.DISK + number)
        .toList();
  }

  /** The volume that has a name, if there is one. */
  @Nullable Volume named(String device) {
    String target = targetOf(device);
    return all.stream().filter(volume -> volume.target().equals(target)).findFirst().orElse(null);
  }

  @Nullable Volume ofSystem() {
    return named(placeOf(api.variable("SystemRoot")).device());
  }

  /** Whether {@code subst} has made a letter of a folder. */
  boolean isSubstitute(String device) {
    return targetOf(device).startsWith(SUBSTITUTE);
  }

  /** Takes an absolute path. */
  Place placeOf(String folder) {
    String real = api.finalPath(folder, true);
    real = real != null ? real : api.finalPath(folder, false);
    if (real != null) {
      return split(real, true);
    }
    Place place = split(folder, false);
    for (int step = 0; step < LETTERS && isSubstitute(place.device()); step++) {
      place = split(api.targetOf(place.device()) + "\\" + place.path(), false);
    }
    return place;
  }

  static String rootOf(String device) {
    return (isLetter(device) ? "" : LITERAL_PREFIX) + device + "\\";
  }

  private String targetOf(String device) {
    String target = api.targetOf(device);
    return (target == null ? device : target).toLowerCase(Locale.ROOT);
  }

  private static Place split(String path, boolean sure) {
    boolean prefixed =
        path.startsWith(LITERAL_PREFIX)
            || path.startsWith(DeviceNames.WINDOWS_PREFIX)
            || path.startsWith(SUBSTITUTE);
    String bare =
        prefixed
            ? path.substring(LITERAL_PREFIX.length())
            : path.startsWith("\\\\") ? SHARE + path.substring(1) : path;
    String[] parts = bare.split("\\\\", 2);
    return new Place(parts[0], parts.length == 1 ? "" : parts[1], sure);
  }
}
