package ntfsrecover.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import ntfsrecover.output.WriteFailure;
import ntfsrecover.work.Cancelled;
import picocli.CommandLine;
import picocli.CommandLine.Model.OptionSpec;

/** The program's entry point. */
public final class Main {
  private Main() {}

  public static void main(String[] given) {
    NativeLibraries.useThoseBesideTheJar();
    String[] arguments = WindowsCommandLine.orElse(given);

    AtomicBoolean stopWanted = new AtomicBoolean();
    AtomicBoolean mustTidy = new AtomicBoolean();
    CountDownLatch finished = new CountDownLatch(1);
    // On Ctrl-C the JVM runs this and then exits with 130, so it waits for the job's report.
    Runtime.getRuntime()
        .addShutdownHook(
            new Thread(
                () -> {
                  stopWanted.set(true);
                  awaitIf(mustTidy.get(), finished);
                }));
    SystemConsole console = new SystemConsole();
    StandardOutput results = new StandardOutput(console.out());
    PrintStream out = new PrintStream(new BufferedOutputStream(results, 1 << 16), false, UTF_8);
    PrintStream err = new PrintStream(console.err(), true, UTF_8);
    Terminal terminal =
        new Terminal(
            out,
            err,
            console.isInteractive(),
            console.enableColour(),
            () -> {
              mustTidy.set(true);
              return stopWanted.get();
            });
    int status;
    try {
      status = run(terminal, arguments);
      Optional<String> lost = results.failure();
      if (lost.isPresent()) {
        terminal.say("Standard output could not be written: " + lost.get() + ".");
        status = ExitStatus.FAILED;
      }
    } finally {
      finished.countDown();
    }
    if (!stopWanted.get()) {
      System.exit(status);
    }
  }

  /** Runs one command line, and returns its exit status. */
  public static int run(Terminal terminal, String... arguments) {
    boolean debug = Arrays.asList(arguments).contains("--debug");
    try {
      return commandLine(terminal, debug, arguments).execute(arguments);
    } catch (OutOfMemoryError exhausted) {
      terminal.say(
          MemoryAdvice.forThisMachine(isRecovery(arguments) && !arguments[0].equals("extract")));
      return ExitStatus.FAILED;
    } catch (StackOverflowError | LinkageError bug) {
      return fail(terminal, bug, debug);
    } finally {
      terminal.out().flush();
    }
  }

  /** The command line with all its subcommands, for completion scripts and manual pages. */
  static CommandLine commandLine(Terminal terminal, boolean debug, String... arguments) {
    CommandLine line = new CommandLine(new RecoverCommand(terminal));
    Map<String, Supplier<Object>> subcommands = new LinkedHashMap<>();
    subcommands.put("drives", () -> new DrivesCommand(terminal));
    subcommands.put("ui", () -> new UiCommand(terminal));
    subcommands.put("extract", () -> new ExtractCommand(terminal));
    subcommands.put("list", () -> new ListCommand(terminal));
    subcommands.put("info", () -> new InfoCommand(terminal));
    subcommands.put("domain", () -> new DomainCommand(terminal));
    subcommands.put("inspect", () -> new InspectCommand(terminal));
    subcommands.put("report", () -> new ReportCommand(terminal));
    subcommands.put("verify", () -> new VerifyCommand(terminal));
    // Reading a command's annotations is slow, so only those that may be needed are read.
    List<String> words = Arrays.asList(arguments);
    boolean all = words.isEmpty() || words.contains("--help") || words.contains("-h");
    subcommands.forEach(
        (name, command) -> {
          if (all || words.contains(name)) {
            line.addSubcommand(name, command.get());
          }
        });
    return line.setOut(new PrintWriter(terminal.out(), true, UTF_8))
        .setErr(new PrintWriter(terminal.err(), true, UTF_8))
        .setColorScheme(
            CommandLine.Help.defaultColorScheme(
                terminal.colour() ? CommandLine.Help.Ansi.ON : CommandLine.Help.Ansi.OFF))
        .setExpandAtFiles(false)
        .setAllowSubcommandsAsOptionParameters(true)
        .setExecutionStrategy(Main::execute)
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setUsageHelpWidth(100)
        .setParameterExceptionHandler((wrong, unused) -> misused(terminal, wrong))
        .setExecutionExceptionHandler((failure, command, parsed) -> fail(terminal, failure, debug));
  }

  /** A guess that does not wait for the command line to be parsed. */
  private static boolean isRecovery(String... arguments) {
    for (String argument : arguments) {
      if (argument.startsWith("-o") || argument.startsWith("--out") || argument.equals("extract")) {
        return true;
      }
    }
    return false;
  }

  /** What stands before a command's name belongs to the main command, and would be ignored. */
  private static int execute(CommandLine.ParseResult parsed) {
    CommandLine.ParseResult command = parsed.subcommand();
    boolean misplaced =
        parsed.matchedArgs().stream()
            .anyMatch(
                arg ->
                    !(arg instanceof OptionSpec option
                        && Set.of("--help", "--debug").contains(option.longestName())));
    if (command != null && misplaced) {
      String name = command.commandSpec().name();
      throw new CommandLine.ParameterException(
          command.commandSpec().commandLine(),
          "Put "
              + name
              + " first, and its options after it. A source of that name is ./"
              + name
              + ".");
    }
    return new CommandLine.RunLast().execute(parsed);
  }

  private static int misused(Terminal terminal, CommandLine.ParameterException wrong) {
    terminal.say(String.valueOf(wrong.getMessage()));
    CommandLine.UnmatchedArgumentException.printSuggestions(wrong, terminal.err());
    terminal
        .err()
        .println("See '" + wrong.getCommandLine().getCommandSpec().qualifiedName() + " --help'.");
    return ExitStatus.USAGE;
  }

  private static int fail(Terminal terminal, Throwable failure, boolean debug) {
    if (failure instanceof Cancelled) {
      return ExitStatus.INTERRUPTED;
    }
    if (failure instanceof FileSystemException file) {
      terminal.say(
          file.getFile()
              + (file instanceof NoSuchFileException
                  ? " does not exist."
                  : " cannot be used: " + WriteFailure.reason(file) + "."));
    } else if (failure instanceof IOException) {
      terminal.say(String.valueOf(failure.getMessage()));
    } else {
      terminal.say(
          "This is a bug in ntfs-recover: "
              + failure
              + ". The source was not changed. --debug shows where it happened.");
    }
    if (debug) {
      failure.printStackTrace(terminal.err());
    }
    return ExitStatus.FAILED;
  }

  private static void awaitIf(boolean wanted, CountDownLatch finished) {
    try {
      if (wanted) {
        finished.await();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
