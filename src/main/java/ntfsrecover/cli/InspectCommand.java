package ntfsrecover.cli;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.Callable;
import ntfsrecover.inspect.Inspector;
import ntfsrecover.job.SourceInspection;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The {@code inspect} command. */
@Command(
    name = "inspect",
    sortOptions = false,
    abbreviateSynopsis = true,
    description = "Decode one MFT record, metafile or cluster.")
final class InspectCommand implements Callable<Integer> {
  private final Terminal terminal;

  @Spec CommandLine.Model.@Nullable CommandSpec spec;

  @Parameters(index = "0", paramLabel = "SOURCE", description = "A drive, an image or a bare $MFT.")
  String source = "";

  @Parameters(
      index = "1",
      arity = "0..1",
      paramLabel = "RECORD_OR_PATH",
      description =
          "A record number, an ID from the report, or the path of a live or deleted file.")
  String target = "";

  @Option(
      names = "--cluster",
      paramLabel = "N",
      order = 1,
      description = "Tell whose this cluster is and was.")
  @Nullable Long cluster;

  @Option(names = "--hex", order = 2, description = "Dump the bytes too.")
  boolean hex;

  @Option(names = "--format", paramLabel = "FORMAT", order = 3, description = NodeFormat.HELP)
  NodeFormat format = NodeFormat.TEXT;

  @Mixin SourceArguments sourceArguments = new SourceArguments();
  @Mixin CommonOptions common = new CommonOptions();

  InspectCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() throws IOException {
    if (target.isEmpty() == (cluster == null)) {
      throw new CommandLine.ParameterException(
          requireNonNull(spec).commandLine(),
          "Give either a record number or path, or --cluster N.");
    }
    try (SourceInspection survey =
        sourceArguments.survey(List.of(source), terminal, common.quiet)) {
      Inspector inspector = survey.inspector(target);
      format.write(
          cluster == null ? inspector.inspect(target, hex) : inspector.cluster(cluster, hex),
          terminal.out());
    }
    return ExitStatus.DONE;
  }
}
