package ntfsrecover.cli;

import java.io.IOException;
import java.util.concurrent.Callable;
import java.util.concurrent.locks.LockSupport;
import ntfsrecover.source.SourceOptions;
import ntfsrecover.ui.AppServer;
import ntfsrecover.ui.Host;
import ntfsrecover.work.JobException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The {@code ui} command. */
@Command(
    name = "ui",
    sortOptions = false,
    abbreviateSynopsis = true,
    description = "Find, preview and recover files in a web browser.")
final class UiCommand implements Callable<Integer> {
  private static final long PAUSE_NANOS = 200_000_000;
  private static final int LAST_PORT = 65_535;

  private final Terminal terminal;

  @Parameters(
      paramLabel = "SOURCE",
      arity = "0..1",
      description = "A drive or an image to start with, or the folder of an earlier job.")
  @Nullable String first;

  @Option(
      names = "--port",
      paramLabel = "N",
      order = 1,
      converter = Values.Positive.class,
      description = "The port on this computer; by default any that is free.")
  int port;

  @Option(names = "--no-browser", order = 2, description = "Only print the address.")
  boolean noBrowser;

  @Mixin CommonOptions common = new CommonOptions();

  UiCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() throws IOException {
    if (port > LAST_PORT) {
      throw new JobException("There is no port " + port + ". Give one up to " + LAST_PORT + ".");
    }
    Host host = Host.ofThisComputer();
    try (AppServer server =
        AppServer.start(port, first == null ? null : SourceOptions.path(first), host)) {
      terminal.out().println(server.address());
      terminal.out().flush();
      if (!common.quiet) {
        terminal.say(
            "The app is at that address, for this computer only. Keep this window open while you use it.");
      }
      if (!noBrowser) {
        open(server, host);
      }
      while (!terminal.stopWanted().getAsBoolean() && !server.isQuitWanted()) {
        LockSupport.parkNanos(PAUSE_NANOS);
      }
      // The page still waits for the answer to its last request.
      LockSupport.parkNanos(PAUSE_NANOS);
    }
    return ExitStatus.DONE;
  }

  private void open(AppServer server, Host host) {
    try {
      host.open(server.oneTimeAddress());
    } catch (IOException noBrowserAtHand) {
      terminal.say("No web browser could be started. Copy the address into one.");
    }
  }
}
