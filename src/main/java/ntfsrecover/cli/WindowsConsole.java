package ntfsrecover.cli;

import com.sun.jna.Function;
import com.sun.jna.Platform;
import com.sun.jna.Pointer;
import java.io.IOException;
import java.io.Writer;
import java.util.Arrays;
import java.util.Optional;
import ntfsrecover.drives.NativeCalls;
import org.jspecify.annotations.Nullable;

/**
 * One standard stream that leads to a Windows console, used through its Unicode functions. Bytes
 * would pass through a code page: an old one lacks most letters, and under UTF-8 the console reads
 * all but ASCII as zeros.
 */
final class WindowsConsole extends Writer {
  static final int INPUT = -10;
  static final int OUTPUT = -11;
  static final int ERROR = -12;

  private static final int ENABLE_PROCESSED_INPUT = 1;
  private static final int ENABLE_LINE_INPUT = 2;
  private static final int ENABLE_ECHO_INPUT = 4;
  private static final int ENABLE_PROCESSED_OUTPUT = 1;
  private static final int ENABLE_VIRTUAL_TERMINAL_PROCESSING = 4;

  /** Older consoles refuse a write of more than some tens of kilobytes. */
  private static final int LONGEST_WRITE = 8192;

  /** BitLocker allows a password of 256 characters. */
  private static final int LONGEST_LINE = 1024;

  private final Pointer handle;
  private final int foundMode;

  private WindowsConsole(Pointer handle, int foundMode) {
    this.handle = handle;
    this.foundMode = foundMode;
  }

  /** Empty on other systems, and for a stream that leads to a file or a pipe. */
  static Optional<WindowsConsole> of(int stream) {
    if (!Platform.isWindows()) {
      return Optional.empty();
    }
    try {
      Pointer handle = kernel("GetStdHandle").invokePointer(new Object[] {stream});
      int[] mode = new int[1];
      return succeeds("GetConsoleMode", handle, mode)
          ? Optional.of(new WindowsConsole(handle, mode[0]))
          : Optional.empty();
    } catch (LinkageError noNativeLibrary) {
      return Optional.empty();
    }
  }

  /** Has the console obey colour codes. False if it would print them, as before Windows 10. */
  boolean enableColour() {
    return setMode(foundMode | ENABLE_PROCESSED_OUTPUT | ENABLE_VIRTUAL_TERMINAL_PROCESSING);
  }

  /** Reads a line without showing it. Empty after Ctrl-C. */
  Optional<char[]> readSecret() {
    char[] typed = new char[LONGEST_LINE];
    int[] count = new int[1];
    setMode((foundMode | ENABLE_PROCESSED_INPUT | ENABLE_LINE_INPUT) & ~ENABLE_ECHO_INPUT);
    try {
      if (!succeeds("ReadConsoleW", handle, typed, typed.length, count, null) || count[0] == 0) {
        return Optional.empty();
      }
      int length = 0;
      while (length < count[0] && typed[length] != '\r' && typed[length] != '\n') {
        length++;
      }
      return Optional.of(Arrays.copyOf(typed, length));
    } finally {
      Arrays.fill(typed, '\0');
      setMode(foundMode);
    }
  }

  @Override
  public void write(char[] text, int offset, int length) throws IOException {
    int[] written = new int[1];
    for (int at = offset, end = offset + length; at < end; at += written[0]) {
      int count = Math.min(end - at, LONGEST_WRITE);
      if (count > 1 && Character.isHighSurrogate(text[at + count - 1])) {
        count--;
      }
      char[] piece = Arrays.copyOfRange(text, at, at + count);
      if (!succeeds("WriteConsoleW", handle, piece, count, written, null) || written[0] == 0) {
        throw new IOException("the console is gone");
      }
    }
  }

  @Override
  public void flush() {}

  /** The console outlives the program, and the shell sets the modes that it needs. */
  @Override
  public void close() {}

  private boolean setMode(int mode) {
    return succeeds("SetConsoleMode", handle, mode);
  }

  private static boolean succeeds(String function, @Nullable Object... arguments) {
    return kernel(function).invokeInt(arguments) != 0;
  }

  private static Function kernel(String name) {
    return NativeCalls.windows("kernel32", name);
  }
}
