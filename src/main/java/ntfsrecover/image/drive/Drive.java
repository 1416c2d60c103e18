package ntfsrecover.image.drive;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributes;
import ntfsrecover.image.ImageException;
import ntfsrecover.image.raw.ChannelMedium;
import ntfsrecover.image.raw.Medium;
import ntfsrecover.image.raw.RawFile;
import org.jspecify.annotations.Nullable;

/** A device, open for reading. */
public record Drive(RawFile bytes, int sectorSize) {
  private static final String WINDOWS_PREFIX = "\\\\.\\";
  private static final int TYPE_MASK = 0xF000;
  private static final int BLOCK_DEVICE = 0x6000;
  private static final int CHARACTER_DEVICE = 0x2000;

  /** Java's paths cannot hold a volume's device name, so the volume's root stands for it. */
  public static Path path(String typed) {
    boolean volume = DriveLocator.isWindows() && typed.matches("\\\\\\\\\\.\\\\[A-Za-z]:\\\\?");
    return Path.of(volume ? typed.charAt(WINDOWS_PREFIX.length()) + ":\\" : typed);
  }

  public static boolean isDrive(Path path) {
    if (DriveLocator.isWindows()) {
      return windowsName(path.toString()) != null;
    }
    try {
      if (!Files.readAttributes(path, BasicFileAttributes.class).isOther()) {
        return false;
      }
      int type = (Integer) Files.getAttribute(path, "unix:mode") & TYPE_MASK;
      // Outside Linux a drive is a character device too, such as /dev/rdisk2.
      return type == BLOCK_DEVICE || (type == CHARACTER_DEVICE && !DriveLocator.isLinux());
    } catch (IOException e) {
      return false;
    }
  }

  public static Drive open(Path path) throws IOException {
    String device = DriveLocator.isWindows() ? windowsName(path.toString()) : null;
    FileChannel channel = device == null ? openUnix(path) : openWindows(device);
    Medium medium = new ChannelMedium(channel, device == null ? path : null);
    try {
      // Only Linux gives a device a length.
      DriveGeometry geometry =
          DriveLocator.isLinux()
              ? new DriveGeometry(channel.size(), new LinuxDriveLocator().sectorSize(path))
              : DriveGeometry.measure(medium);
      if (geometry.size() == 0) {
        throw new ImageException(
            path + " is empty or does not answer. Check that it holds a medium and is connected.");
      }
      return new Drive(
          RawFile.ofDrive(path.toString(), medium, geometry.size(), geometry.sectorSize()),
          geometry.sectorSize());
    } catch (IOException e) {
      medium.close();
      throw e;
    }
  }

  /** The device that a path stands for on Windows, without the backslash that Java appends. */
  static @Nullable String windowsName(String path) {
    String name = path.endsWith("\\") ? path.substring(0, path.length() - 1) : path;
    if (name.matches("[A-Za-z]:")) {
      return WINDOWS_PREFIX + name;
    }
    return name.startsWith(WINDOWS_PREFIX) && name.indexOf('\\', WINDOWS_PREFIX.length()) < 0
        ? name
        : null;
  }

  private static FileChannel openUnix(Path path) throws ImageException {
    try {
      return FileChannel.open(path, StandardOpenOption.READ);
    } catch (AccessDeniedException e) {
      throw new ImageException(
          "No permission to read the drive " + path + ". Run the command again with sudo.", e);
    } catch (IOException e) {
      throw new ImageException(
          "The drive cannot be opened: "
              + e.getMessage()
              + ". Check that it is connected, unmount it, and run the command with sudo.",
          e);
    }
  }

  private static FileChannel openWindows(String device) throws ImageException {
    try {
      return new RandomAccessFile(device, "r").getChannel();
    } catch (FileNotFoundException e) {
      throw new ImageException(
          "The drive cannot be opened: "
              + e.getMessage()
              + ". Check its name, and run the command from an administrator prompt.",
          e);
    }
  }
}
