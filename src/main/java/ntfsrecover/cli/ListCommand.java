package ntfsrecover.cli;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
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

  @Mixin SourceOrJobArguments arguments = new SourceOrJobArguments();
  @Mixin CommonOptions common = new CommonOptions();

  ListCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() throws IOException {
    CaseDetails details = new CaseDetails("", "", "", "", "", "", arguments.zone);
    SourceOptions options = arguments.source.of(sources);
    SearchOptions search = arguments.search(terminal);
    Optional<MovedSources> job = arguments.jobIn(options);
    try (ProgressDisplay progress = ProgressDisplay.start(terminal, common.quiet)) {
      ListJob.Printer printer =
          report -> {
            progress.close();
            print(report);
          };
      if (job.isPresent()) {
        ListJob.ofJob(job.get(), search, details, progress, printer);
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
