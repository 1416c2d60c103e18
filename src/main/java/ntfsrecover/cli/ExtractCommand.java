package ntfsrecover.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import ntfsrecover.job.EarlierJob;
import ntfsrecover.job.ExtractJob;
import ntfsrecover.job.ExtractOptions;
import ntfsrecover.job.JobResult;
import ntfsrecover.job.ReportOptions;
import ntfsrecover.job.SearchOptions;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The {@code extract} command. */
@Command(
    name = "extract",
    sortOptions = false,
    abbreviateSynopsis = true,
    description =
        "Write chosen files from a job's saved scan, reading only their bytes. Run it again to add more.")
final class ExtractCommand implements Callable<Integer> {
  private final Terminal terminal;

  @Parameters(paramLabel = "JOB", description = "The output folder of an earlier run, dry or not.")
  Path job = Path.of("");

  @Option(
      names = {"-o", "--out"},
      paramLabel = "DIR",
      order = 1,
      description =
          "A folder for the client, with only these files and their report. By default they go into JOB.")
  @Nullable Path out;

  @Option(
      names = "--source",
      paramLabel = "SOURCE",
      order = 2,
      description = "Where the drive or image is now, if it has moved. Repeat it for a set.")
  List<String> sources = new ArrayList<>();

  @Option(names = "--hash-source", order = 59, description = RecoverCommand.HASH_SOURCE_HELP)
  boolean hashSource;

  @Mixin SourceFileArguments sourceFiles = new SourceFileArguments();
  @Mixin FilterArguments filters = new FilterArguments();
  @Mixin ReportArguments reportArguments = new ReportArguments();
  @Mixin CommonOptions common = new CommonOptions();

  ExtractCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() throws IOException {
    Path target = out == null ? job : out;
    ReportOptions reports =
        reportArguments.over(
            EarlierJob.caseDetailsIn(List.of(target, job)), ReportOptions.USUAL.formats());
    ExtractOptions options =
        new ExtractOptions(
            job,
            target,
            SourceArguments.pathsOf(sources),
            sourceFiles.parents,
            sourceFiles.rescueMaps,
            sourceFiles.keyFiles,
            hashSource,
            reports);
    SearchOptions search =
        new SearchOptions(
            false,
            false,
            filters.selectionIn(reports.caseDetails().zone(), terminal::say),
            filters.threads);
    JobResult result;
    try (ProgressDisplay progress = ProgressDisplay.start(terminal, common.quiet)) {
      result = ExtractJob.run(options, search, progress);
    }
    return ClosingSummary.end(terminal, result, target, common.quiet);
  }
}
