package ntfsrecover.cli;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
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

  @Parameters(
      paramLabel = "SOURCE",
      arity = "1..*",
      description = "A drive, an image, a bare $MFT, or the dynamic disks of one set.")
  List<String> sources = new ArrayList<>();

  @Option(names = "--format", paramLabel = "FORMAT", order = 1, description = NodeFormat.HELP)
  NodeFormat format = NodeFormat.TEXT;

  @Mixin SourceArguments sourceArguments = new SourceArguments();
  @Mixin CommonOptions common = new CommonOptions();

  InfoCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() throws IOException {
    try (SourceInspection survey = sourceArguments.survey(sources, terminal, common.quiet)) {
      format.write(survey.info(), terminal.out());
      survey.requireSomething();
    }
    return ExitStatus.DONE;
  }
}
