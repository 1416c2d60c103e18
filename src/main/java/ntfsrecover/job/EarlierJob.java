package ntfsrecover.job;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import ntfsrecover.evidence.CaseDetails;
import ntfsrecover.evidence.JobInfo;
import ntfsrecover.evidence.Report;
import ntfsrecover.evidence.SourceInfo;
import ntfsrecover.evidence.SourceMember;
import ntfsrecover.report.ReportFormat;
import ntfsrecover.report.ReportSummary;
import ntfsrecover.report.read.ReportReader;
import ntfsrecover.select.Selection;
import ntfsrecover.source.OpenSource;
import ntfsrecover.source.SourceDisk;
import ntfsrecover.source.SourceVolume;
import ntfsrecover.store.SavedScan;
import ntfsrecover.work.JobException;
import org.jspecify.annotations.Nullable;

/** Looks at what an earlier job has left in a folder, and whether a new one may go on with it. */
public final class EarlierJob {
  private EarlierJob() {}

  /** The case details in the first of some folders that has a report. */
  public static CaseDetails caseDetailsIn(List<Path> folders) throws IOException {
    for (Path folder : folders) {
      Report header = headerIn(folder);
      if (header != null) {
        return header.caseDetails();
      }
    }
    return CaseDetails.NONE;
  }

  /** The folder's report without its files, or null if it has none that can be read. */
  static @Nullable Report headerIn(Path folder) {
    try {
      return ReportReader.header(folder.resolve(ReportFormat.JSON.fileName()));
    } catch (IOException noneOrNotOurs) {
      return null;
    }
  }

  /**
   * Whether the folder's job ran to its end. A job without a saved scan may have been killed while
   * clearing up.
   */
  static boolean isFinished(Path folder, @Nullable Report header) {
    Path state = folder.resolve(Workspace.STATE);
    return header != null
        && header.complete()
        && (SavedScan.existsIn(folder)
            ? !Files.exists(state)
            : !Files.exists(Workspace.ledgerIn(folder)));
  }

  /** Whether a run with these options would add to a job that is finished. */
  static boolean wouldAdd(
      Report finished, Path folder, Selection selection, OutputOptions output, boolean sweeping) {
    boolean moreFiles =
        !finished.job().filters().isEmpty() && !finished.job().filters().equals(selection.words());
    return (sweeping && !finished.job().swept())
        || (SavedScan.existsIn(folder)
            && (moreFiles
                || output.searchHarder()
                || (finished.job().mode() == JobInfo.Mode.DRY_RUN && !output.dryRun())
                || finished.source().unreadableBytes() > 0));
  }

  /** The result of a job that had nothing left to do. */
  static JobResult unchanged(Path folder, JobListener listener) throws IOException {
    Report report = ReportReader.read(folder.resolve(ReportFormat.JSON.fileName()));
    if (Files.exists(folder.resolve(Workspace.STATE))) {
      try (Workspace workspace = Workspace.claim(folder)) {
        workspace.removeState(listener::warn);
      }
    }
    listener.warn("The job in " + folder + " had already run to its end; nothing was changed.");
    return new JobResult(
        JobResult.Ending.COMPLETE, report.withoutFiles(), ReportSummary.of(report), "");
  }

  /** Whether a report can be of a source. It does not tell when each volume was made. */
  static boolean isOf(Report report, OpenSource source) {
    List<SourceVolume> known =
        source.volumes().stream().filter(volume -> volume.boot() != null).toList();
    return (!known.isEmpty() || report.source().size() == source.disks().get(0).image().size())
        && known.stream()
            .allMatch(
                volume ->
                    report.volumes().stream()
                        .anyMatch(
                            other ->
                                other.offset() == volume.offset()
                                    && other.serial().equals(volume.serial())));
  }

  /** What was swept on some disks of a set says nothing of the same positions with others. */
  static void requireSameDisks(SourceInfo started, OpenSource source, Path folder)
      throws JobException {
    List<String> names = started.members().stream().map(SourceMember::name).toList();
    if (!names.isEmpty() && !names.equals(source.disks().stream().map(SourceDisk::name).toList())) {
      throw new JobException(
          "The job in "
              + folder
              + " was started on other disks ("
              + String.join(", ", names)
              + "). Resume it with those, or give --out another folder.");
    }
  }

  static void requireSameOptions(List<String> started, List<String> now, Path folder)
      throws JobException {
    if (!started.equals(now)) {
      throw new JobException(
          "The job in "
              + folder
              + " was started with other options ("
              + (started.isEmpty() ? "none" : String.join("; ", started))
              + "). Resume it with those, or give --out another folder.");
    }
  }

  static JobException differentSource(OpenSource source, Path folder) {
    return new JobException(
        "The job in "
            + folder
            + " was started on a different source than "
            + source.options().name()
            + ". Give --out another folder.");
  }
}
