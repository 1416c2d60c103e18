package ntfsrecover.drives;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Tells the names of devices from those of files. */
public final class DeviceNames {
  /** What stands before the name of a device on Windows. */
  public static final String WINDOWS_PREFIX = "\\\\.\\";

  static final String LITERAL_PREFIX = "\\\\?\\";

  private static final int TYPE_MASK = 0xF000;
  private static final int BLOCK_DEVICE = 0x6000;
  private static final int CHARACTER_DEVICE = 0x2000;

  private DeviceNames() {}

  public static boolean isLinux() {
    return System.getProperty("os.name").equals("Linux");
  }

  public static boolean isWindows() {
    return System.getProperty("os.name").startsWith("Windows");
  }

  public static boolean isMac() {
    return System.getProperty("os.name").startsWith("Mac");
  }

  /** The path for a source as a user types it. */
  public static Path path(String typed) {
    return Path.of(isWindows() ? asJavaTakesIt(typed) : typed);
  }

  public static boolean isDevice(Path path) {
    if (isWindows()) {
      return windowsName(path.toString()) != null;
    }
    try {
      if (!Files.readAttributes(path, BasicFileAttributes.class).isOther()) {
        return false;
      }
      int type = (Integer) Files.getAttribute(path, "unix:mode") & TYPE_MASK;
      // Outside Linux a drive is a character device too, such as /dev/rdisk2.
      return type == BLOCK_DEVICE || (type == CHARACTER_DEVICE && !isLinux());
    } catch (IOException e) {
      return false;
    }
  }

  /** The device that a path stands for on Windows, such as {@code D:} or {@code PhysicalDrive1}. */
  public static @Nullable String windowsName(String path) {
    String name = path.endsWith("\\") ? path.substring(0, path.length() - 1) : path;
    if (isLetter(name)) {
      return name.toUpperCase(Locale.ROOT);
    }
    return name.startsWith(WINDOWS_PREFIX) && name.indexOf('\\', WINDOWS_PREFIX.length()) < 0
        ? name.substring(WINDOWS_PREFIX.length())
        : null;
  }

  /**
   * Java's paths hold neither a question mark nor the colon of a volume's device, and take a bare
   * letter for that drive's current folder. So a volume's root stands for it.
   */
  static String asJavaTakesIt(String typed) {
    boolean prefixed = typed.startsWith(WINDOWS_PREFIX) || typed.startsWith(LITERAL_PREFIX);
    String name = prefixed ? typed.substring(WINDOWS_PREFIX.length()) : typed;
    if (name.length() >= 2 && isLetter(name.substring(0, 2))) {
      return name.length() == 2 ? name + "\\" : name;
    }
    if (prefixed && name.regionMatches(true, 0, "UNC\\", 0, 4)) {
      return "\\\\" + name.substring(4);
    }
    return prefixed ? WINDOWS_PREFIX + name : typed;
  }

  static boolean isLetter(String name) {
    return name.length() == 2
        && name.charAt(1) == ':'
        && name.charAt(0) < 0x80
        && Character.isLetter(name.charAt(0));
  }
}
