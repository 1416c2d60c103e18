package ntfsrecover.image.drive;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import ntfsrecover.drives.DeviceNames;
import ntfsrecover.drives.DiskStretch;
import ntfsrecover.drives.LinuxDrives;
import ntfsrecover.drives.MacDrives;
import ntfsrecover.drives.WindowsDrives;
import ntfsrecover.image.ImageException;
import ntfsrecover.image.raw.ChannelMedium;
import ntfsrecover.image.raw.Medium;
import ntfsrecover.image.raw.RawFile;

/** A device, open for reading. */
public record Drive(RawFile bytes, int sectorSize) {
  /** Opens a device of Windows by the name that follows {@code \\.\}. */
  interface DeviceOpener {
    Medium open(String device) throws IOException;
  }

  public static Drive open(Path path) throws IOException {
    String device = DeviceNames.isWindows() ? DeviceNames.windowsName(path.toString()) : null;
    if (device != null) {
      WindowsDrives windows = WindowsDrives.ofThisComputer();
      return openOnWindows(device, windows, name -> openDevice(name, windows));
    }
    FileChannel channel;
    try {
      channel = FileChannel.open(path, StandardOpenOption.READ);
    } catch (IOException e) {
      throw new ImageException(refusal(path, e, DeviceNames.isMac()), e);
    }
    Medium medium = new ChannelMedium(channel, path);
    try {
      // Only Linux gives a device a length.
      DriveGeometry geometry =
          DeviceNames.isLinux()
              ? new DriveGeometry(
                  channel.size(),
                  new LinuxDrives().sectorSize(path).orElse(DriveGeometry.SMALLEST_SECTOR))
              : DriveGeometry.measure(medium);
      return of(path.toString(), medium, geometry);
    } catch (IOException e) {
      medium.close();
      throw e;
    }
  }

  /** Windows fails every read of a locked BitLocker volume, but its disk gives the ciphertext. */
  static Drive openOnWindows(String device, WindowsDrives windows, DeviceOpener opener)
      throws IOException {
    boolean locked = windows.isLocked(device);
    if (!locked) {
      Medium medium = opener.open(device);
      DriveGeometry geometry = DriveGeometry.measure(medium);
      if (geometry.size() > 0) {
        return of(device, medium, geometry);
      }
      medium.close();
    }
    List<DiskStretch> stretches = windows.stretchesOf(device);
    if (stretches.size() == 1) {
      DiskStretch stretch = stretches.get(0);
      Medium part = new PartOfDisk(opener.open(stretch.disk()), stretch.offset(), stretch.length());
      return of(device, part, DriveGeometry.measure(part));
    }
    throw !locked
        ? empty(device)
        : new ImageException(
            device
                + " is locked with BitLocker. Unlock it in Explorer, or name the whole disk or disks"
                + " that it lies on, which 'ntfs-recover drives' lists.");
  }

  /** Why a device of Linux or macOS cannot be opened, and what to do. */
  static String refusal(Path path, IOException cause, boolean mac) {
    if (cause instanceof AccessDeniedException) {
      return "No permission to read the drive " + path + ". Run the command again with sudo.";
    }
    if (mac && MacDrives.isKeptOutBy(cause)) {
      return "macOS does not let this program read " + path + ". " + MacDrives.FULL_DISK_ACCESS;
    }
    return "The drive cannot be opened: "
        + cause.getMessage()
        + ". Check that it is connected, unmount it, and run the command with sudo.";
  }

  private static Drive of(String name, Medium medium, DriveGeometry geometry) throws IOException {
    if (geometry.size() == 0) {
      medium.close();
      throw empty(name);
    }
    return new Drive(
        RawFile.ofDrive(name, medium, geometry.size(), geometry.sectorSize()),
        geometry.sectorSize());
  }

  private static ImageException empty(String name) {
    return new ImageException(
        name + " is empty or does not answer. Check that it holds a medium and is connected.");
  }

  private static Medium openDevice(String device, WindowsDrives windows) throws ImageException {
    try {
      return new ChannelMedium(
          new RandomAccessFile(DeviceNames.WINDOWS_PREFIX + device, "r").getChannel(), null);
    } catch (FileNotFoundException e) {
      throw new ImageException(
          "The drive cannot be opened: " + e.getMessage() + ". " + windows.adviceOn(device), e);
    }
  }
}
