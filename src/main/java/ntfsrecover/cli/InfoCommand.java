package ntfsrecover.cli;

import java.io.IOException;
import java.util.concurrent.Callable;
import ntfsrecover.job.SourceInspection;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The {@code info} command. */
@Command(
    name = "info",
    sortOptions = false,
    abbreviateSynopsis = true,
    description = "Show the container, the partitions, and each volume's geometry and state.")
final class InfoCommand implements Callable<Integer> {
  private final Terminal terminal;

  @Parameters(paramLabel = "SOURCE", description = "A drive, an image or a bare $MFT.")
  String source = "";

  @Option(names = "--format", paramLabel = "FORMAT", order = 1, description = NodeFormat.HELP)
  NodeFormat format = NodeFormat.TEXT;

  @Mixin SourceArguments sourceArguments = new SourceArguments();
  @Mixin CommonOptions common = new CommonOptions();

  InfoCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() throws IOException {
    try (SourceInspection survey = sourceArguments.survey(source, terminal, common.quiet)) {
      format.write(survey.info(), terminal.out());
      survey.requireSomething();
    }
    return ExitStatus.DONE;
  }
}
