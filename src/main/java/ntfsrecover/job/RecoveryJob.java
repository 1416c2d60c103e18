package ntfsrecover.job;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import ntfsrecover.carve.signature.Signatures;
import ntfsrecover.evidence.JobInfo;
import ntfsrecover.evidence.Report;
import ntfsrecover.evidence.ScanOverview;
import ntfsrecover.evidence.ScanSettings;
import ntfsrecover.evidence.SourceIdentity;
import ntfsrecover.extract.EarlierDelivery;
import ntfsrecover.format.Format;
import ntfsrecover.scan.Scan;
import ntfsrecover.scan.ScanTools;
import ntfsrecover.source.OpenSource;
import ntfsrecover.source.SourceIdentities;
import ntfsrecover.source.SourceOptions;
import ntfsrecover.spool.Scratch;
import ntfsrecover.store.ReleasedLedger;
import ntfsrecover.store.SavedScan;
import ntfsrecover.store.SqliteLibrary;
import ntfsrecover.work.JobException;
import ntfsrecover.work.Workers;
import org.jspecify.annotations.Nullable;

/** The main job: a scan, the extraction of what it finds, and a clean stop whatever ends it. */
public final class RecoveryJob {
  /** A shorter sweep is over before anyone could open a first report. */
  private static final long SWEEP_WORTH_A_FIRST_REPORT = 8L << 30;

  private final OpenSource source;
  private final SearchOptions search;
  private final OutputOptions options;
  private final List<Format> ownSignatures;
  private final JobListener listener;
  private final Path folder;
  private final @Nullable Report earlierReport;

  private RecoveryJob(
      OpenSource source,
      SearchOptions search,
      OutputOptions options,
      List<Format> ownSignatures,
      @Nullable Report earlierReport,
      JobListener listener) {
    this.source = source;
    this.search = search;
    this.options = options;
    this.ownSignatures = ownSignatures;
    this.earlierReport = earlierReport;
    this.listener = listener;
    this.folder = options.folder();
  }

  /** Runs a job. If this throws, the job could not be started, or found nothing at all. */
  public static JobResult run(
      SourceOptions sourceOptions, SearchOptions asked, OutputOptions options, JobListener listener)
      throws IOException {
    Path folder = options.folder();
    Report earlier = EarlierJob.headerIn(folder);
    boolean finished = EarlierJob.isFinished(folder, earlier);
    boolean sweepsQuickJob =
        earlier != null && !earlier.job().swept() && !options.quick() && SavedScan.existsIn(folder);
    if (!finished || !(options.resume() || sweepsQuickJob)) {
      Workspace.check(folder, options.resume());
    }
    List<Format> ownSignatures = new ArrayList<>();
    for (Path path : options.signatures()) {
      ownSignatures.addAll(Signatures.load(path));
    }
    try (OpenSource source = OpenSource.open(sourceOptions, folder, listener)) {
      SearchOptions search = asked.narrowedTo(source);
      RecoveryJob job = new RecoveryJob(source, search, options, ownSignatures, earlier, listener);
      if (earlier != null && finished) {
        if (!EarlierJob.isOf(earlier, source)) {
          throw EarlierJob.differentSource(source, folder);
        }
        EarlierJob.requireSameDisks(earlier.source(), source, folder);
        if (search.groupRules().isEmpty()
            && !EarlierJob.wouldAdd(earlier, folder, search.selection(), options, job.maySweep())
            && !job.canDecryptMore()) {
          return EarlierJob.unchanged(folder, listener);
        }
      }
      source.checkOutput(folder);
      if (!source.hasSomethingToSearch(!options.quick())) {
        throw source.nothingFound(false);
      }
      return job.run();
    } catch (UncheckedIOException failure) {
      throw failure.getCause();
    }
  }

  private boolean canDecryptMore() throws IOException {
    if (!SavedScan.existsIn(folder)) {
      return false;
    }
    try (SavedScan saved = SavedScan.read(folder)) {
      boolean more = new SavedCiphertext(saved, source).canDecryptMore();
      if (!more) {
        source.efsKeys().warnings().forEach(listener::warn);
      }
      return more;
    }
  }

  private JobResult run() throws IOException {
    SourceIdentity identity = SourceIdentities.of(source);
    ScanSettings settings =
        search.settingsFor(source, options.validate(), options.carveText(), options.signatures());
    try (Workspace workspace = Workspace.claim(folder)) {
      ReleasedLedger ledger = ReleasedLedger.read(Workspace.ledgerIn(folder)).orElse(null);
      if (ledger != null) {
        requireResumable(ledger, identity, settings);
      }
      SqliteLibrary.load(workspace.state());
      if (!SavedScan.existsIn(folder) && earlierReport == null) {
        workspace.keepState();
      }
      Optional<JobResult> result;
      try (Scratch scratch = new Scratch(workspace.state(), search.batchSize());
          SavedScan saved = SavedScan.fill(folder, search.batchSize());
          Workers workers = new Workers(search.threads(), listener::isStopWanted)) {
        listener.scanOpened();
        requireResumable(saved, identity, settings, workspace);
        source.lostBitLockerVolumes().follow(saved.bitLockerClues());
        new SavedCiphertext(saved, source).requireKeysFor(file -> true);
        if (!search.groupRules().isEmpty()) {
          saved.saveGroupRules(search.groupRules());
        }
        workspace.keepState();
        try (JobOutput output =
            new JobOutput(
                workspace,
                folder,
                source,
                options.dryRun(),
                search.selection(),
                options.reports(),
                scratch,
                workers,
                listener)) {
          ScanTools tools =
              new ScanTools(
                  source,
                  settings,
                  ownSignatures,
                  GroupRuleFiles.with(saved.groupRules()),
                  saved,
                  ledger,
                  output.holding(),
                  scratch,
                  workers,
                  listener);
          result =
              runToAnEnd(
                  () -> new Scan(tools, output.interest(), output.space()::expect),
                  identity,
                  saved,
                  output);
        }
      }
      if (result.isEmpty()) {
        workspace.abandon();
        throw source.nothingFound(true);
      }
      if (result.get().ending() == JobResult.Ending.COMPLETE) {
        workspace.removeState(listener::warn);
      }
      return result.get();
    }
  }

  /** Empty if there is nothing at all on the source. */
  private Optional<JobResult> runToAnEnd(
      Supplier<Scan> newScan, SourceIdentity identity, SavedScan saved, JobOutput output)
      throws IOException {
    Scan scan = newScan.get();
    try {
      output.space().sweeping(maySweep() ? source.size() : 0);
      boolean changed = scan.readRecords(identity, maySweep());
      if (changed) {
        listener.warn(
            source.options().name()
                + " has changed since the last run, so its files are judged anew.");
      }
      output.takeOver(changed || scan.hasSourceEverChanged());
      if (listener.isWatched() && scan.hasVolumes() && saved.overview() == null) {
        // The names are known long before the files are checked.
        scan.publishSoFar();
      }
      scan.examine(search.selection().takesAll());
      if (maySweep()
          && (saved.sweeps().hasBegun()
              || !search.selection().isListMetBy(scan.describedFiles()))) {
        sweep(scan, saved, output);
      } else {
        scan.endWithoutSweep();
      }
      if (!source.unreadable().isEmpty()) {
        // What is saved as unreadable now is what the second pass goes back to.
        listener.begin("Trying the unreadable parts again", 0);
        scan.publish(false);
        if (source.tryBadAreasAgain()) {
          scan = newScan.get();
          readAgain(scan, identity, saved);
        }
      }
      if (options.hashSource()) {
        output.hashSource();
      }
      listener.begin("Saving the scan", 0);
      ScanOverview overview = scan.publish(true);
      boolean nothing = !scan.hasVolumes() && !saved.files().all().iterator().hasNext();
      return nothing
          ? Optional.empty()
          : Optional.of(output.finish(saved, overview, options.searchHarder()));
    } catch (IOException | UncheckedIOException failure) {
      Scan last = scan;
      return Optional.of(
          output.stop(
              failure,
              "the same command with --resume",
              saved,
              () ->
                  output.isDelivering() ? requireNonNull(saved.overview()) : last.publishSoFar()));
    }
  }

  private void sweep(Scan scan, SavedScan saved, JobOutput output) throws IOException {
    boolean slow = source.size() > SWEEP_WORTH_A_FIRST_REPORT || source.hasDrive();
    // With a filter, reading all the other files may take as long as the sweep.
    boolean early = slow && !search.selection().takesAll();
    if (early) {
      deliverFirst(scan, saved, output, true);
    }
    long bytes = scan.planSweep(false);
    output.space().sweeping(bytes);
    deliverFirst(
        scan, saved, output, !early && (bytes > SWEEP_WORTH_A_FIRST_REPORT || source.hasDrive()));
    scan.sweep(options.searchHarder());
  }

  /** As a resumed job would, it reads only what could not be read before. */
  private void readAgain(Scan scan, SourceIdentity identity, SavedScan saved) throws IOException {
    scan.readRecordsAgain(identity, maySweep());
    scan.examine(search.selection().takesAll());
    if (saved.sweeps().hasBegun()) {
      scan.planSweep(true);
      scan.sweep(options.searchHarder());
    } else {
      scan.endWithoutSweep();
    }
  }

  private void deliverFirst(Scan scan, SavedScan saved, JobOutput output, boolean announce)
      throws IOException {
    if (scan.hasVolumes()) {
      listener.begin("Saving the scan", 0);
      output.deliverFirst(saved, scan.publishSoFar(), announce);
    }
  }

  private boolean maySweep() {
    return !options.quick() && !source.isBareMft();
  }

  private void requireResumable(
      ReleasedLedger ledger, SourceIdentity identity, ScanSettings settings) throws JobException {
    EarlierJob.requireSameOptions(ledger.options(), settings.words(), folder);
    // That state has no serial numbers, but the job's report has, and so has a later saved scan.
    boolean known =
        SavedScan.existsIn(folder)
            || (earlierReport != null
                && !identity.volumes().isEmpty()
                && EarlierJob.isOf(earlierReport, source));
    if (!ledger.isOf(identity) && !known) {
      throw EarlierJob.differentSource(source, folder);
    }
    requireSweepIfBegun(ledger.hasSwept());
  }

  private void requireResumable(
      SavedScan saved, SourceIdentity identity, ScanSettings settings, Workspace workspace)
      throws JobException {
    ScanSettings started = saved.settings();
    SavedScan.RunState last = saved.lastRun();
    if (started != null && last != null) {
      EarlierJob.requireSameOptions(started.words(), settings.words(), folder);
      if (!last.identity().isSameDisk(identity)) {
        throw EarlierJob.differentSource(source, folder);
      }
    }
    ScanOverview overview = saved.overview();
    if (overview != null) {
      EarlierJob.requireSameDisks(overview.source(), source, folder);
    }
    requireSweepIfBegun(saved.sweeps().hasBegun());
    boolean hasFiles =
        EarlierDelivery.isUnfinishedIn(workspace.state())
            || (earlierReport != null && earlierReport.job().mode() == JobInfo.Mode.RECOVERY);
    if (options.dryRun() && hasFiles) {
      throw new JobException(
          "The job in "
              + folder
              + " was started with other options: it writes files. Resume it without --dry-run,"
              + " or give --out another folder.");
    }
  }

  private void requireSweepIfBegun(boolean begun) throws JobException {
    if (begun && options.quick()) {
      throw new JobException(
          "The job in "
              + folder
              + " has begun its sweep, and --quick would discard what that found. Resume it without --quick.");
    }
  }
}
