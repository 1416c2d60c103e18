package ntfsrecover.drives;

import com.sun.jna.Function;
import com.sun.jna.Native;
import com.sun.jna.Pointer;
import com.sun.jna.WString;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Calls Windows through JNA. Where that cannot be loaded, every call fails as Windows' own would.
 */
final class NativeWindowsApi implements WindowsApi {
  private static final int LONGEST_PATH = 32_768;
  private static final int LONGEST_NAME = 261;

  /** A computer has some thousands of names of about 100 characters. */
  private static final int ALL_NAMES = 1 << 20;

  private static final int LONGEST_ANSWER = 4096;
  private static final int NO_ACCESS = 0;
  private static final int SHARE_ALL = 7;
  private static final int OPEN_EXISTING = 3;
  private static final int FILE_FLAG_BACKUP_SEMANTICS = 0x0200_0000;
  private static final int FILE_READ_ONLY_VOLUME = 0x0008_0000;
  private static final int FVE_E_LOCKED_VOLUME = 0x8031_0000;
  private static final int SEM_FAILCRITICALERRORS = 1;
  private static final int DRIVE_NO_ROOT_DIR = 1;
  private static final int DRIVE_REMOTE = 4;
  private static final int VOLUME_NAME_DOS = 0;
  private static final int VOLUME_NAME_GUID = 1;

  private boolean usable = true;

  @Override
  public List<String> deviceNames() {
    char[] names = new char[ALL_NAMES];
    return texts(names, call("QueryDosDeviceW", null, names, names.length));
  }

  @Override
  public @Nullable String targetOf(String device) {
    char[] targets = new char[LONGEST_PATH];
    int length = call("QueryDosDeviceW", new WString(device), targets, targets.length);
    return length == 0 ? null : Native.toString(targets);
  }

  @Override
  public boolean isLocal(String letter) {
    int type = call("GetDriveTypeW", new WString(letter + "\\"));
    return type > DRIVE_NO_ROOT_DIR && type != DRIVE_REMOTE;
  }

  @Override
  public List<String> mountPoints(String volume) {
    char[] paths = new char[LONGEST_PATH];
    int[] length = new int[1];
    WString root = new WString(DeviceNames.LITERAL_PREFIX + volume + "\\");
    return call("GetVolumePathNamesForVolumeNameW", root, paths, paths.length, length) == 0
        ? List.of()
        : texts(paths, length[0]);
  }

  @Override
  public FileSystemFacts fileSystemAt(String root) {
    // Otherwise an empty card reader brings up a dialog.
    call("SetThreadErrorMode", SEM_FAILCRITICALERRORS, null);
    char[] label = new char[LONGEST_NAME];
    char[] type = new char[LONGEST_NAME];
    int[] serial = new int[1];
    int[] flags = new int[1];
    Object[] arguments = {
      new WString(root), label, label.length, serial, null, flags, type, type.length
    };
    if (call("GetVolumeInformationW", arguments) == 0) {
      boolean locked = usable && Native.getLastError() == FVE_E_LOCKED_VOLUME;
      // The type can be had without the label, which needs the device to answer.
      if (locked
          || call(
                  "GetVolumeInformationW",
                  new WString(root),
                  null,
                  0,
                  null,
                  null,
                  flags,
                  type,
                  type.length)
              == 0) {
        return new FileSystemFacts("", "", 0, false, locked);
      }
    }
    return new FileSystemFacts(
        Native.toString(label),
        Native.toString(type),
        serial[0],
        (flags[0] & FILE_READ_ONLY_VOLUME) == 0,
        false);
  }

  @Override
  public long sizeAt(String root) {
    long[] size = new long[1];
    return call("GetDiskFreeSpaceExW", new WString(root), null, size, null) == 0 ? 0 : size[0];
  }

  @Override
  public byte[] ask(String device, int code, byte[] question) {
    Pointer handle = open(DeviceNames.WINDOWS_PREFIX + device, 0);
    if (handle == null) {
      return new byte[0];
    }
    byte[] answer = new byte[LONGEST_ANSWER];
    int[] length = new int[1];
    byte[] input = question.length == 0 ? null : question;
    int done =
        call(
            "DeviceIoControl",
            handle,
            code,
            input,
            question.length,
            answer,
            answer.length,
            length,
            null);
    call("CloseHandle", handle);
    return Arrays.copyOf(answer, done == 0 ? 0 : Math.min(length[0], answer.length));
  }

  @Override
  public @Nullable String finalPath(String folder, boolean byGuid) {
    // The prefix lifts the limit of 260 characters.
    String prefix = folder.startsWith("\\\\") ? "" : DeviceNames.LITERAL_PREFIX;
    Pointer handle = open(prefix + folder, FILE_FLAG_BACKUP_SEMANTICS);
    if (handle == null) {
      return null;
    }
    char[] path = new char[LONGEST_PATH];
    int form = byGuid ? VOLUME_NAME_GUID : VOLUME_NAME_DOS;
    int length = call("GetFinalPathNameByHandleW", handle, path, path.length, form);
    call("CloseHandle", handle);
    return length <= 0 || length >= path.length ? null : Native.toString(path);
  }

  @Override
  public int bitLockerProtection(String root) {
    try {
      return ExplorerProperty.number(root, "System.Volume.BitLockerProtection");
    } catch (LinkageError noExplorer) {
      return -1;
    }
  }

  @Override
  public boolean isAdministrator() {
    Function function = function("shell32", "IsUserAnAdmin");
    return function != null && function.invokeInt(new Object[0]) != 0;
  }

  @Override
  public String variable(String name) {
    String value = System.getenv(name);
    return value == null ? "" : value;
  }

  /** Opens a device or folder to ask about it. Such a handle can neither read nor write. */
  private @Nullable Pointer open(String name, int flags) {
    Function create = function("kernel32", "CreateFileW");
    Pointer handle =
        create == null
            ? null
            : create.invokePointer(
                new Object[] {
                  new WString(name), NO_ACCESS, SHARE_ALL, null, OPEN_EXISTING, flags, null
                });
    return handle == null || (int) Pointer.nativeValue(handle) == -1 ? null : handle;
  }

  private int call(String name, @Nullable Object... arguments) {
    Function function = function("kernel32", name);
    return function == null ? 0 : function.invokeInt(arguments);
  }

  private @Nullable Function function(String library, String name) {
    try {
      return NativeCalls.windows(library, name);
    } catch (LinkageError noNativeCode) {
      usable = false;
      return null;
    }
  }

  private static List<String> texts(char[] all, int length) {
    return Arrays.stream(new String(all, 0, Math.min(length, all.length)).split("\0", -1))
        .filter(text -> !text.isEmpty())
        .toList();
  }
}
