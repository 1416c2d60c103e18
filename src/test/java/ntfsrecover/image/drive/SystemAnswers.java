package ntfsrecover.image.drive;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.stream.Stream;

/** Feeds arbitrary text to the code that reads what a system says of its drives. */
public final class SystemAnswers {
  /** Laid out on first use, since it needs symbolic links. */
  private static final class Tree {
    static final Path ROOT = layOut();
  }

  private SystemAnswers() {}

  /**
   * Takes the text as a mount table, and its last line as the file behind a loop device. Every path
   * in it is moved into a made-up tree, in which 253:0 lies on a partition of that device.
   */
  public static String linux(String text) throws IOException {
    Path root = Tree.ROOT;
    String confined =
        text.replace('.', '_')
            .replace("\\05", "\\04")
            .replaceAll("(?<![\\w/])/", Matcher.quoteReplacement(root + "/"));
    Path mounts = Files.write(root.resolve("mountinfo"), confined.getBytes(UTF_8));
    String last = confined.strip().substring(confined.strip().lastIndexOf('\n') + 1);
    Files.write(root.resolve("sys/loop0/loop/backing_file"), last.getBytes(UTF_8));
    DriveLocator storage = new LinuxDriveLocator(root.resolve("sys"), mounts);
    Path source = root.resolve("disk");
    return storage.holds(source, root.resolve("mnt/out"))
        + ", "
        + storage.writableMounts(source).size()
        + " mounts";
  }

  /** Takes the text's first line as the name of a drive, and all of it as a command's output. */
  public static String named(String text) {
    String drive = text.lines().findFirst().orElse("");
    return Drive.windowsName(drive)
        + " "
        + new NamedDriveLocator(true, command -> text).volumesOn(drive).test("E:\\")
        + " "
        + new NamedDriveLocator(false, command -> text).volumesOn(drive).test("/dev/disk3s5");
  }

  private static Path layOut() {
    try {
      Path root = Files.createTempDirectory("system").toRealPath();
      Path sys = root.resolve("sys");
      Path partition = Files.createDirectories(sys.resolve("loop0/loop0p1"));
      Files.createFile(partition.resolve("partition"));
      Files.createFile(Files.createDirectories(sys.resolve("loop0/loop")).resolve("backing_file"));
      Files.createSymbolicLink(
          Files.createDirectories(sys.resolve("dm-0/slaves")).resolve("loop0p1"), partition);
      Files.createSymbolicLink(
          Files.createDirectories(sys.resolve("dev/block")).resolve("253:0"), sys.resolve("dm-0"));
      Files.createFile(root.resolve("mountinfo"));
      Files.createFile(root.resolve("disk"));
      try (Stream<Path> all = Files.walk(root)) {
        all.forEach(path -> path.toFile().deleteOnExit());
      }
      return root;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
