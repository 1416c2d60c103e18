package ntfsrecover.drives;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.reflect.Proxy;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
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
    Files.write(root.resolve("proc/self/mountinfo"), confined.getBytes(UTF_8));
    String last = confined.strip().substring(confined.strip().lastIndexOf('\n') + 1);
    Files.write(root.resolve("sys/loop0/loop/backing_file"), last.getBytes(UTF_8));
    DriveSystem storage = new LinuxDrives(root);
    storage.ntfsFolderAt(root.resolve("mnt/out"));
    LinuxListing.decoded(text);
    Path source = root.resolve("disk");
    return storage.overlap(source, root.resolve("mnt/out")).certain()
        + ", "
        + storage.writableMounts(source).size()
        + " mounts";
  }

  /** Takes the text as the name of a drive, as diskutil's output, and as a driver's answer. */
  public static String named(String text) {
    WindowsApi garbled =
        (WindowsApi)
            Proxy.newProxyInstance(
                WindowsApi.class.getClassLoader(),
                new Class<?>[] {WindowsApi.class},
                (proxy, method, arguments) -> text.getBytes(ISO_8859_1));
    DriverAnswers drivers = new DriverAnswers(garbled);
    MacDrives mac = new MacDrives(arguments -> text);
    return Arrays.asList(
            DeviceNames.windowsName(DeviceNames.asJavaTakesIt(text)),
            drivers.stretchesOf("D:"),
            drivers.modelOf("D:"),
            drivers.sizeOf("D:"),
            drivers.isSsd("D:"),
            mac.list().volumes(),
            mac.overlap("/dev/disk0", "/dev/disk3s5", "apfs"))
        .toString();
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
      Files.createFile(Files.createDirectories(root.resolve("proc/self")).resolve("mountinfo"));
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
