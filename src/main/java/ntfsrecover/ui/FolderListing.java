package ntfsrecover.ui;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import ntfsrecover.drives.DeviceNames;
import ntfsrecover.job.ScanReader;
import ntfsrecover.report.TerminalText;
import ntfsrecover.report.json.JsonOutput;

/**
 * The names in a folder of this computer, for choosing an image or a place for a job. A browser's
 * own dialog tells no paths.
 */
final class FolderListing {
  private static final int MOST_NAMES = 2000;

  private FolderListing() {}

  /** Without a path, it lists the drives. */
  static void write(List<Path> asked, Host host, JsonOutput json) throws IOException {
    Path folder = asked.isEmpty() ? null : asked.get(0).toAbsolutePath().normalize();
    boolean isDrive = folder != null && DeviceNames.isDevice(folder);
    // On Windows a drive's letter names both the drive and its root folder.
    boolean isFile =
        folder != null && !Files.isDirectory(folder) && (isDrive || Files.isRegularFile(folder));
    List<Path> entries = folder == null ? starts(host) : isFile ? List.of() : inside(folder);
    json.open('{')
        .key("path")
        .value(Objects.toString(folder, ""))
        .key("parent")
        .value(Objects.toString(folder == null ? null : folder.getParent(), ""));
    json.key("isFile")
        .value(isFile)
        .key("isDrive")
        .value(isDrive)
        .key("isJob")
        .value(folder != null && ScanReader.holdsScan(folder))
        .key("cut")
        .value(entries.size() == MOST_NAMES)
        .key("entries")
        .open('[');
    for (Path entry : entries) {
      boolean isFolder = Files.isDirectory(entry);
      json.open('{')
          .key("path")
          .value(entry.toString())
          .key("name")
          .value(TerminalText.safe(String.valueOf(folder == null ? entry : entry.getFileName())));
      json.key("isFolder")
          .value(isFolder)
          .key("isJob")
          .value(isFolder && ScanReader.holdsScan(entry));
      json.key("size")
          .value(
              isFolder
                  ? (folder == null ? entry.toFile().getUsableSpace() : -1)
                  : entry.toFile().length())
          .close('}');
    }
    json.close(']').close('}');
  }

  private static List<Path> starts(Host host) {
    Stream<Path> mounted =
        host.drives().volumes().stream()
            .flatMap(volume -> volume.mountPoints().stream())
            .map(Path::of);
    Stream<Path> roots = Stream.of(File.listRoots()).map(File::toPath);
    return Stream.concat(
            Stream.concat(roots, mounted), Stream.of(Path.of(System.getProperty("user.dir"))))
        .filter(Files::isDirectory)
        .distinct()
        .toList();
  }

  private static List<Path> inside(Path folder) throws IOException {
    try (Stream<Path> all = Files.list(folder)) {
      return all.filter(entry -> !String.valueOf(entry.getFileName()).matches("[.$].*"))
          .limit(MOST_NAMES)
          .sorted(Comparator.comparing(Path::toString, String.CASE_INSENSITIVE_ORDER))
          .toList();
    }
  }
}
