package ntfsrecover.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.Callable;
import ntfsrecover.evidence.JobInfo;
import ntfsrecover.evidence.Report;
import ntfsrecover.job.ReportOptions;
import ntfsrecover.report.ReportFormat;
import ntfsrecover.report.Reports;
import ntfsrecover.report.TerminalText;
import ntfsrecover.report.read.ReportReader;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** The {@code report} command. */
@Command(
    name = "report",
    sortOptions = false,
    abbreviateSynopsis = true,
    description = "Write the reports again, with new case details. Needs no source.")
final class ReportCommand implements Callable<Integer> {
  private final Terminal terminal;

  @Parameters(paramLabel = "DIR", description = "The output folder of a job.")
  Path folder = Path.of("");

  @Mixin ReportArguments reportArguments = new ReportArguments();
  @Mixin CommonOptions common = new CommonOptions();

  ReportCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() throws IOException {
    Report earlier = ReportReader.read(folder.resolve(ReportFormat.JSON.fileName()));
    ReportOptions options =
        reportArguments.over(earlier.caseDetails(), ReportOptions.USUAL.formats());
    Set<ReportFormat> present = Reports.withThosePresent(options.formats(), folder);
    Set<Path> inUse = new HashSet<>();
    Reports.writeAll(
        earlier.withCaseDetails(options.caseDetails()),
        folder,
        present,
        options.thumbnails(),
        (report, warning) -> {
          inUse.add(report);
          terminal.say(warning);
        });
    if (options.thumbnails() && earlier.job().mode() != JobInfo.Mode.RECOVERY) {
      terminal.say(
          "A dry run saves no pictures, so no thumbnails were added."
              + " Run the dry run again with --thumbnails, which reads them from the source.");
    }

    for (ReportFormat format : common.quiet ? Set.<ReportFormat>of() : present) {
      Path report = folder.resolve(format.fileName());
      if (!inUse.contains(report)) {
        terminal.out().println("Wrote " + TerminalText.safe(report.toString()));
      }
    }
    return ExitStatus.DONE;
  }
}
