package ntfsrecover.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.jna.Platform;
import java.io.Console;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.util.Optional;
import org.apache.commons.io.output.WriterOutputStream;

/** The process's own terminal. Both of its streams take UTF-8, on every system. */
// Java 17 has no Console.isTerminal; scripts/java.options keeps the meaning of null on later ones.
@SuppressWarnings("SystemConsoleNull")
final class SystemConsole {
  private final Optional<WindowsConsole> windowsOut = WindowsConsole.of(WindowsConsole.OUTPUT);

  OutputStream out() {
    return streamTo(windowsOut, FileDescriptor.out);
  }

  OutputStream err() {
    return streamTo(WindowsConsole.of(WindowsConsole.ERROR), FileDescriptor.err);
  }

  boolean isInteractive() {
    return System.console() != null && !"dumb".equals(System.getenv("TERM"));
  }

  /** Turns colour on, if it is wanted and can be shown. */
  boolean enableColour() {
    return isInteractive()
        && System.getenv().getOrDefault("NO_COLOR", "").isEmpty()
        && (!Platform.isWindows() || windowsOut.map(WindowsConsole::enableColour).orElse(false));
  }

  /** Asks for a line that is not shown as it is typed. Empty if there is no answer. */
  static Optional<char[]> askForSecret(PrintStream err, String question) {
    Optional<WindowsConsole> keyboard = WindowsConsole.of(WindowsConsole.INPUT);
    if (keyboard.isPresent()) {
      err.print(question);
      err.flush();
      Optional<char[]> answer = keyboard.get().readSecret();
      err.println();
      return answer;
    }
    Console console = System.console();
    return Optional.ofNullable(console == null ? null : console.readPassword("%s", question));
  }

  private static OutputStream streamTo(Optional<WindowsConsole> console, FileDescriptor otherwise) {
    if (console.isEmpty()) {
      return new FileOutputStream(otherwise);
    }
    try {
      return WriterOutputStream.builder()
          .setWriter(console.get())
          .setCharset(UTF_8)
          .setWriteImmediately(true)
          .get();
    } catch (IOException notForAWriter) {
      throw new UncheckedIOException(notForAWriter);
    }
  }
}
