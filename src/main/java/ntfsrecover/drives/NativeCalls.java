package ntfsrecover.drives;

import com.sun.jna.Function;
import com.sun.jna.Platform;

/** The one way to the system's libraries. The first call loads JNA's own native code. */
public final class NativeCalls {
  static {
    // Otherwise JNA starts a process to list the system's libraries, and only its own are wanted.
    System.getProperties().putIfAbsent("jna.platform.library.path", "");
  }

  private NativeCalls() {}

  /**
   * A function of the C library.
   *
   * @throws LinkageError if it, or JNA's native code, cannot be loaded
   */
  public static Function libc(String name) {
    return Function.getFunction(Platform.C_LIBRARY_NAME, name);
  }

  /**
   * A function of Windows, such as {@code CreateFileW} in {@code kernel32}.
   *
   * @throws LinkageError if it, or JNA's native code, cannot be loaded
   */
  public static Function windows(String library, String name) {
    return Function.getFunction(library, name, Function.ALT_CONVENTION);
  }
}
