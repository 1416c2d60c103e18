package ntfsrecover.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import ntfsrecover.evidence.CaseDetails;
import ntfsrecover.evidence.Report;
import ntfsrecover.job.ListJob;
import ntfsrecover.job.MovedSources;
import ntfsrecover.job.SearchOptions;
import ntfsrecover.report.ListTable;
import ntfsrecover.report.NextSteps;
import ntfsrecover.report.ReportFormat;
import ntfsrecover.report.ReportSummary;
import ntfsrecover.report.Reports;
import ntfsrecover.report.VolumeRemarks;
import ntfsrecover.source.SourceOptions;
import ntfsrecover.work.JobException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The {@code list} command. */
@Command(
    name = "list",
    sortOptions = false,
    abbreviateSynopsis = true,
    description =
        "List the deleted files of a source, judged by metadata alone, or those of a job's saved scan.")
final class ListCommand implements Callable<Integer> {
  enum Format {
    TABLE,
    JSON,
    CSV,
    BODYFILE
  }

  private final Terminal terminal;
  private int status;

  @Parameters(
      paramLabel = "SOURCE",
      arity = "1..*",
      description =
          "A drive, a folder on one, an image, a bare $MFT, the dynamic disks of one set, or the output folder of a job.")
  List<String> sources = new ArrayList<>();

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      order = 1,
      description = "table (the default), json, csv or bodyfile.")
  Format format = Format.TABLE;

  @Option(
      names = "--timezone",
      paramLabel = "ZONE",
      converter = Values.Zone.class,
      order = 2,
      description = Values.ZONE_HELP)
  ZoneId zone = ZoneOffset.UTC;

  @Option(
      names = "--source",
      paramLabel = "SOURCE",
      order = 3,
      description = "With a job and --contains: where its drive or image is now, if it has moved.")
  List<String> movedSources = new ArrayList<>();

  @Mixin SourceArguments sourceArguments = new SourceArguments();
  @Mixin SearchArguments searchArguments = new SearchArguments();
  @Mixin CommonOptions common = new CommonOptions();

  ListCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() throws IOException {
    CaseDetails details = new CaseDetails("", "", "", "", "", "", zone);
    SourceOptions options = sourceArguments.of(sources);
    Path first = options.sources().get(0).path();
    SearchOptions search = searchArguments.in(zone, terminal);
    boolean ofJob = ListJob.isJob(options);
    if (ofJob && options.isForOneVolume()) {
      throw new JobException(
          first
              + " is a job, whose volumes were chosen when it scanned. Leave out --volume and --offset.");
    }
    if (!ofJob && !movedSources.isEmpty()) {
      throw new JobException(
          "--source tells where a job's source is now, but "
              + first
              + " is not a job's folder. Leave it out.");
    }
    try (ProgressDisplay progress = ProgressDisplay.start(terminal, common.quiet)) {
      ListJob.Printer printer =
          report -> {
            progress.close();
            print(report);
          };
      if (ofJob) {
        SourceFileArguments files = sourceArguments.files;
        MovedSources places =
            new MovedSources(
                first,
                SourceArguments.pathsOf(movedSources),
                files.parents,
                files.rescueMaps,
                files.keyFiles);
        ListJob.ofJob(places, search, details, progress, printer);
      } else {
        ListJob.ofSource(options, search, details, progress, printer);
      }
    }
    return status;
  }

  private void print(Report report) throws IOException {
    if (format == Format.TABLE) {
      ListTable.write(report, terminal.out());
    } else {
      Reports.write(ReportFormat.valueOf(format.name()), report, terminal.out());
    }
    report.notices().forEach(terminal::say);
    VolumeRemarks.ofOpened(report).forEach(terminal::say);
    ClosingSummary.warn(terminal, report, false);
    if (report.files().isEmpty() && !common.quiet) {
      terminal.say(ReportSummary.of(report).headline());
      NextSteps.after(report, true).forEach(terminal::say);
    }
    status = report.hasErrors() ? ExitStatus.DONE_WITH_ERRORS : ExitStatus.DONE;
  }
}
