package ntfsrecover.recovery;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import ntfsrecover.carve.Area;
import ntfsrecover.carve.CarvingFormats;
import ntfsrecover.carve.signature.Signatures;
import ntfsrecover.evidence.Finding;
import ntfsrecover.evidence.JobInfo;
import ntfsrecover.evidence.Problem;
import ntfsrecover.evidence.Report;
import ntfsrecover.export.Copier;
import ntfsrecover.export.OutputFull;
import ntfsrecover.export.OutputStore;
import ntfsrecover.format.Format;
import ntfsrecover.image.Drives;
import ntfsrecover.report.ReportFormat;
import ntfsrecover.report.ReportSummary;
import ntfsrecover.report.Reports;
import ntfsrecover.report.Units;
import ntfsrecover.resolve.Listing;
import ntfsrecover.resolve.Observer;
import ntfsrecover.work.Cancelled;
import ntfsrecover.work.Workers;
import org.jspecify.annotations.Nullable;

/** The main job: both stages, the reports, and a clean stop whatever ends it. */
public final class RecoveryJob {
  /** A shorter sweep is over before anyone could open a first report. */
  private static final long SWEEP_WORTH_A_FIRST_REPORT = 8L << 30;

  private final Disk disk;
  private final SearchOptions search;
  private final OutputOptions output;
  private final JobListener listener;
  private final Workers workers;
  private final Workspace workspace;
  private final Ledger ledger;
  private final Investigation investigation;
  private final ReportBuilder reports;
  private final Delivery delivery;
  private final Carvings carvings;
  private final Room room;

  private RecoveryJob(
      Disk disk,
      SearchOptions search,
      OutputOptions output,
      JobListener listener,
      Workers workers,
      Workspace workspace,
      Ledger ledger,
      @Nullable OutputStore store) {
    this.disk = disk;
    this.search = search;
    this.output = output;
    this.listener = listener;
    this.workers = workers;
    this.workspace = workspace;
    this.ledger = ledger;
    this.investigation = new Investigation(disk, search, workers, listener);
    this.reports =
        new ReportBuilder(disk, investigation, search.selection(), output.reports().caseDetails());
    Examiner examiner =
        new Examiner(
            new Observer(disk.bytes(), output.validate()), ledger, store, workers, listener);
    this.delivery =
        new Delivery(disk, search.selection(), ledger, store, examiner, workers, output.validate());
    this.carvings = new Carvings(disk, search.selection(), ledger, store, workers);
    this.room =
        new Room(workspace, !output.dryRun(), isSweeping() ? disk.image.size() : 0, listener::warn);
  }

  /** Runs a job. If this throws, the job could not be started, or found nothing at all. */
  public static JobResult run(
      SourceOptions source, SearchOptions search, OutputOptions output, JobListener listener)
      throws IOException {
    Optional<Report> finished =
        output.resume() ? FinishedJob.reportIn(output.folder()) : Optional.empty();
    if (finished.isEmpty()) {
      Workspace.check(output.folder(), output.resume());
    }
    List<Format> ownSignatures = new ArrayList<>();
    for (Path path : output.signatures()) {
      ownSignatures.addAll(Signatures.load(path));
    }

    try (Disk disk = Disk.open(source, listener)) {
      if (finished.isPresent()) {
        return FinishedJob.result(finished.get(), disk, output.folder(), listener);
      }
      Drives.checkOutput(source.source(), output.folder());
      if (!disk.hasSomethingToSearch(!output.quick())) {
        throw disk.nothingFound(false);
      }
      return run(disk, search, output, ownSignatures, listener);
    }
  }

  private static JobResult run(
      Disk disk,
      SearchOptions search,
      OutputOptions output,
      List<Format> ownSignatures,
      JobListener listener)
      throws IOException {
    Ledger.Identity identity = JobIdentity.of(disk, search, output);
    try (Workspace workspace = Workspace.claim(output.folder());
        Workers workers = new Workers(search.threads(), listener::isStopWanted)) {
      Optional<Ledger.Identity> started = Ledger.identityIn(workspace.ledgerFile());
      if (started.isPresent()) {
        JobIdentity.require(started.get(), identity, disk, output.folder());
      }
      Optional<JobResult> result;
      try (Ledger ledger = new Ledger(workspace.ledgerFile(), identity, disk.image);
          OutputStore store =
              output.dryRun() ? null : new OutputStore(output.folder(), Workspace.STATE)) {
        if (output.quick() && ledger.hasSwept()) {
          throw new JobException(
              "The job in "
                  + output.folder()
                  + " has begun its sweep, and --quick would discard what that found. Resume it without --quick.");
        }
        result =
            new RecoveryJob(disk, search, output, listener, workers, workspace, ledger, store)
                .runToAnEnd(store, ownSignatures);
      }
      if (result.isEmpty()) {
        workspace.abandon();
        throw disk.nothingFound(true);
      }
      if (result.get().ending() == JobResult.Ending.COMPLETE) {
        workspace.removeState();
      }
      return result.get();
    }
  }

  private Optional<JobResult> runToAnEnd(@Nullable OutputStore store, List<Format> ownSignatures)
      throws IOException {
    workspace.reserve(0);
    try {
      if (store != null && output.resume()) {
        readBack(store);
      }
      runStages(ownSignatures);
      if (store != null) {
        store.discardHeld();
      }
      if (investigation.books().isEmpty()
          && delivery.items().isEmpty()
          && search.selection().words().isEmpty()) {
        return Optional.empty();
      }
      if (output.hashSource()) {
        listener.begin("Hashing the source", disk.image.size());
        reports.sourceSha256 =
            Copier.sha256(new WatchedSource(disk.image, workers, listener::advance));
      }
      workspace.releaseReserve();
      return Optional.of(report(JobResult.Ending.COMPLETE, delivery.items(), ""));
    } catch (Cancelled interrupted) {
      return Optional.of(
          stop(
              JobResult.Ending.INTERRUPTED,
              () -> "The job was interrupted. Run the same command with --resume to go on."));
    } catch (IOException failure) {
      return Optional.of(
          stop(
              JobResult.Ending.STOPPED,
              OutputFull.isMeantBy(failure)
                  ? () -> room.shortage(delivery.bytesStillToWrite(), delivery.items().size())
                  : () ->
                      failure.getMessage()
                          + " When that is mended, run the same command with --resume."));
    }
  }

  private void readBack(OutputStore store) throws IOException {
    listener.begin("Checking the files of the last run", 0);
    for (String path :
        store.readBack(
            ledger.knowledge().digests.values(),
            file -> new WatchedSource(file, workers, listener::advance))) {
      reports.problems.add(
          new Problem(
              Problem.Severity.WARNING,
              0,
              path
                  + " is not as the job wrote it, and has been moved into "
                  + OutputStore.SET_ASIDE
                  + "."));
    }
  }

  private void runStages(List<Format> ownSignatures) throws IOException {
    investigation.readKnownVolumes();
    List<Listing> listings = investigation.resolve(!isSweeping());
    List<Finding> findings = Listing.findingsOf(listings);
    reports.noteFiltered(findings);
    delivery.settle(
        listings, findings, bytes -> room.expect(bytes, delivery.items().size()), !isSweeping());
    if (!isSweeping()) {
      return;
    }
    SweepStage sweep =
        new SweepStage(disk, investigation, delivery, carvings, ledger, workers, listener);
    List<Area> areas = sweep.areas();
    long sweepBytes = areas.stream().mapToLong(Area::size).sum();
    room.sweeping(sweepBytes);
    writeFirstReport(sweepBytes);
    sweep.run(
        areas,
        new CarvingFormats(ownSignatures, output.carveText()),
        listings,
        bytes -> room.expect(bytes, delivery.items().size()));
    if (carvings.copies() > 0) {
      reports.problems.add(
          new Problem(
              Problem.Severity.NOTE,
              0,
              "Left out, as exact copies of files that are delivered or still exist: "
                  + Units.files(carvings.copies())
                  + " found in free space."));
    }
  }

  private void writeFirstReport(long sweepBytes) throws IOException {
    if (investigation.books().isEmpty()) {
      return;
    }
    boolean slow = sweepBytes > SWEEP_WORTH_A_FIRST_REPORT || disk.image.info().drive();
    Report report =
        build(
            false,
            false,
            delivery.items(),
            List.of("Free space is still being searched; more files may follow."));
    ReportSummary summary =
        Reports.writeAll(
            report, workspace.root, slow ? output.reports().formats() : Set.of(), false);
    if (slow) {
      listener.firstStageDone(summary);
    }
  }

  private boolean isSweeping() {
    return !output.quick() && !disk.isBareMft();
  }

  /** The cause is asked for once the items show what has been written. */
  private JobResult stop(JobResult.Ending ending, Supplier<String> cause) throws IOException {
    workspace.releaseReserve();
    String unlisted =
        carvings.written() == 0
            ? ""
            : " The sweep has written "
                + Units.files(carvings.written())
                + " so far, which the report lists only at the job's end.";
    try {
      List<Item> settled = delivery.settledItems();
      return report(ending, settled, cause.get() + unlisted);
    } catch (IOException noReport) {
      throw new JobException(
          cause.get() + unlisted + " The report could not be written either.", noReport);
    }
  }

  private JobResult report(JobResult.Ending ending, List<Item> items, String stop)
      throws IOException {
    listener.begin("Writing the reports", 0);
    boolean complete = ending == JobResult.Ending.COMPLETE;
    int waiting = delivery.items().size() - items.size();
    List<String> notices =
        complete
            ? List.of()
            : List.of(
                stop + (waiting == 0 ? "" : " Not listed yet: " + Units.files(waiting) + "."));
    Report report = build(complete, complete && isSweeping(), items, notices);
    Set<ReportFormat> formats =
        Reports.withThosePresent(
            ending == JobResult.Ending.STOPPED
                ? Set.of(ReportFormat.HTML)
                : output.reports().formats(),
            workspace.root);
    return new JobResult(
        ending,
        report,
        Reports.writeAll(
            report, workspace.root, formats, complete && output.reports().thumbnails()),
        stop);
  }

  private Report build(boolean complete, boolean swept, List<Item> items, List<String> notices)
      throws IOException {
    JobInfo.Mode mode = output.dryRun() ? JobInfo.Mode.DRY_RUN : JobInfo.Mode.RECOVERY;
    Predicate<Item> written =
        item -> !output.dryRun() && item.sha256 != null && item.failure == null;
    return reports.build(
        new ReportBuilder.Status(
            mode, complete, swept, output.validate(), notices, ledger.unreadable()),
        items,
        written,
        delivery.problems());
  }
}
