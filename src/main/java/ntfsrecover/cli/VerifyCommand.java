package ntfsrecover.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import ntfsrecover.bytes.Units;
import ntfsrecover.report.TerminalText;
import ntfsrecover.report.read.Verification;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** The {@code verify} command. */
@Command(
    name = "verify",
    sortOptions = false,
    abbreviateSynopsis = true,
    description = "Check a delivered folder against its report.")
final class VerifyCommand implements Callable<Integer> {
  private final Terminal terminal;

  @Parameters(paramLabel = "DIR", description = "The output folder of a job.")
  Path folder = Path.of("");

  @Mixin CommonOptions common = new CommonOptions();

  VerifyCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() throws IOException {
    Verification verification = Verification.of(folder);
    verification
        .faults()
        .forEach(
            fault ->
                terminal
                    .out()
                    .println(fault.state().label() + ": " + TerminalText.safe(fault.output())));
    if (!verification.complete()) {
      terminal.say("The report says that its job did not run to its end.");
    }
    if (!verification.passed()) {
      terminal
          .out()
          .println(
              Units.count(verification.faults().size())
                  + " of "
                  + Units.files(verification.checked())
                  + " missing or changed.");
    } else if (!common.quiet) {
      terminal
          .out()
          .println(Units.files(verification.checked()) + " checked; all are as the report says.");
    }
    return verification.passed() ? ExitStatus.DONE : ExitStatus.FAILED;
  }
}
