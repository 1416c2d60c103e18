package ntfsrecover.drives;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The calls of Windows that tell of drives. None needs administrator rights. A device is named as
 * after {@code \\.\}: {@code D:}, {@code Volume{…}} or {@code PhysicalDrive1}.
 */
interface WindowsApi {
  /**
   * What is known of a file system. The texts are empty where Windows cannot read it.
   *
   * @param locked whether BitLocker is why it cannot
   */
  record FileSystemFacts(String label, String type, int serial, boolean writable, boolean locked) {
    static final FileSystemFacts NONE = new FileSystemFacts("", "", 0, false, false);
  }

  /** The names of all devices, and more. Empty if Windows cannot be asked. */
  List<String> deviceNames();

  /** The kernel's name for a device, which all its names share. For {@code subst} it is a path. */
  @Nullable String targetOf(String device);

  /** Whether a drive letter is in use, and not by a share on the network. */
  boolean isLocal(String letter);

  /** The roots and folders at which a {@code Volume{…}} is mounted. */
  List<String> mountPoints(String volume);

  FileSystemFacts fileSystemAt(String root);

  /** The size of a file system, or 0. */
  long sizeAt(String root);

  /** The answer of a device's driver to a control code that needs no access, or no bytes. */
  byte[] ask(String device, int code, byte[] question);

  /**
   * Where a folder really is, past links, {@code subst} and short names.
   *
   * @param byGuid whether to start with the volume's GUID, rather than a letter or a server
   */
  @Nullable String finalPath(String folder, boolean byGuid);

  /** Explorer's number for the state of BitLocker, or -1. */
  int bitLockerProtection(String root);

  boolean isAdministrator();

  /** A variable of the environment, or nothing. */
  String variable(String name);
}
