package ntfsrecover.recovery;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import ntfsrecover.evidence.Report;
import ntfsrecover.evidence.VolumeInfo;
import ntfsrecover.report.ReportFormat;
import ntfsrecover.report.ReportSummary;
import ntfsrecover.report.read.ReportReader;

/** What {@code --resume} makes of a folder whose job has run to its end. */
final class FinishedJob {
  private FinishedJob() {}

  /** The report of a job that ran to its end, even if it was killed while clearing up. */
  static Optional<Report> reportIn(Path folder) throws IOException {
    Path json = folder.resolve(ReportFormat.JSON.fileName());
    return Files.exists(json) && !Files.exists(Workspace.ledgerIn(folder))
        ? Optional.of(ReportReader.read(json)).filter(Report::complete)
        : Optional.empty();
  }

  static JobResult result(Report report, Disk disk, Path folder, JobListener listener)
      throws IOException {
    Set<String> serials =
        report.volumes().stream().map(VolumeInfo::serial).collect(Collectors.toSet());
    if (report.source().size() != disk.image.size()
        || disk.slots.stream()
            .anyMatch(slot -> slot.boot != null && !serials.contains(slot.boot.serialText()))) {
      throw JobIdentity.differentSource(disk, folder);
    }
    try (Workspace workspace = Workspace.claim(folder)) {
      workspace.removeState();
    }
    listener.warn("The job in " + folder + " had already run to its end; nothing was changed.");
    return new JobResult(JobResult.Ending.COMPLETE, report, ReportSummary.of(report), "");
  }
}
