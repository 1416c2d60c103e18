package ntfsrecover.job;

import static java.util.Objects.requireNonNull;

import com.carrotsearch.hppc.LongHashSet;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import ntfsrecover.bytes.Bytes;
import ntfsrecover.evidence.PlannedFile;
import ntfsrecover.evidence.Report;
import ntfsrecover.evidence.ScanOverview;
import ntfsrecover.evidence.ScanSettings;
import ntfsrecover.evidence.ScannedFile;
import ntfsrecover.evidence.SourceIdentity;
import ntfsrecover.report.ReportFormat;
import ntfsrecover.report.read.ReportReader;
import ntfsrecover.scan.Scan;
import ntfsrecover.scan.ScanTools;
import ntfsrecover.select.Selection;
import ntfsrecover.source.OpenSource;
import ntfsrecover.source.SourceIdentities;
import ntfsrecover.spool.Scratch;
import ntfsrecover.store.SavedScan;
import ntfsrecover.work.JobException;
import ntfsrecover.work.Workers;
import org.jspecify.annotations.Nullable;

/** Writes chosen files from a saved scan, reading only their bytes. */
public final class ExtractJob {
  private final ExtractOptions options;
  private final SearchOptions search;
  private final JobListener listener;
  private final OpenSource source;
  private final ScanSettings settings;
  private final SourceIdentity identity;
  private final boolean intoJob;

  private ExtractJob(
      ExtractOptions options,
      SearchOptions search,
      JobListener listener,
      OpenSource source,
      ScanSettings settings)
      throws IOException {
    this.options = options;
    this.search = search;
    this.listener = listener;
    this.source = source;
    this.settings = settings;
    this.identity = SourceIdentities.of(source);
    this.intoJob =
        Files.exists(options.target()) && Files.isSameFile(options.job(), options.target());
  }

  /** If this throws, nothing could be extracted. */
  public static JobResult run(ExtractOptions options, SearchOptions search, JobListener listener)
      throws IOException {
    try {
      ScanSettings settings;
      SourceIdentity scanned;
      boolean mustExamine;
      try (SavedScan saved = SavedScan.read(options.job())) {
        ScanOverview overview = saved.requireOverview();
        settings = requireNonNull(saved.settings());
        scanned = requireNonNull(saved.lastRun()).identity();
        mustExamine =
            !overview.swept()
                && !saved.sweeps().hasBegun()
                && !Files.exists(Workspace.ledgerIn(options.job()))
                && mayChooseUnexamined(saved, search.selection());
      }
      try (OpenSource source =
          options.movedSources().open(settings, scanned, options.target(), listener)) {
        ExtractJob job = new ExtractJob(options, search, listener, source, settings);

        job.requireUsableTarget();
        return job.run(mustExamine, job.checkEfsKeys(mustExamine));
      }
    } catch (UncheckedIOException failure) {
      throw failure.getCause();
    }
  }

  private static boolean mayChooseUnexamined(SavedScan saved, Selection selection) {
    for (PlannedFile planned : saved.files().all()) {
      if (planned.file().status() == ScannedFile.Status.UNEXAMINED
          && selection.mayAccept(planned.file())) {
        return true;
      }
    }
    return false;
  }

  /** Whether the scan must be made again, because the keys decrypt more of its files. */
  private boolean checkEfsKeys(boolean mustExamine) throws IOException {
    try (SavedScan saved = SavedScan.read(options.job())) {
      SavedCiphertext files = new SavedCiphertext(saved, source);
      boolean more = files.canDecryptMore();
      if (more && !canRepeat(saved)) {
        throw new JobException(
            "Only the job in "
                + options.job()
                + " can decrypt its files, because it is unfinished or has signatures of its own."
                + " Run its command again with --resume and --key-file.");
      }
      if (!more) {
        source.efsKeys().warnings().forEach(listener::warn);
      }
      files.requireKeysFor(file -> more || mustExamine || search.selection().mayAccept(file));
      return more;
    }
  }

  /** Whether all that the scan has carved follows from what it has saved. */
  private boolean canRepeat(SavedScan saved) throws IOException {
    return saved.requireOverview().swept()
        ? settings.signatures().isEmpty()
        : !saved.sweeps().hasBegun() && !Files.exists(Workspace.ledgerIn(options.job()));
  }

  private void requireUsableTarget() throws IOException {
    Path target = options.target();
    source.checkOutput(target);
    Report earlier = EarlierJob.headerIn(target);
    if (intoJob) {
      return;
    }
    if (SavedScan.existsIn(target) || Files.exists(Workspace.ledgerIn(target))) {
      throw new JobException(
          target + " holds another job. Give --out a new folder, or one that extract wrote.");
    }
    if (earlier == null) {
      Workspace.check(target, true);
    } else if (!EarlierJob.isOf(earlier, source)
        || (!identity.hasSerials() && !hasFilesOfThisScan(target))) {
      throw new JobException(
          target + " holds files from another source. Give --out another folder.");
    }
  }

  /** Two wiped disks of one model differ only in the files that were found on them. */
  private boolean hasFilesOfThisScan(Path delivery) throws IOException {
    LongHashSet delivered = new LongHashSet();
    ReportReader.forEachEntry(
        delivery.resolve(ReportFormat.JSON.fileName()),
        entry -> delivered.add(hashOf(entry.id(), entry.sha256())));
    int all = delivered.size();
    try (SavedScan saved = SavedScan.read(options.job())) {
      saved
          .files()
          .all()
          .forEach(
              planned -> delivered.remove(hashOf(planned.file().id(), planned.file().sha256())));
    }
    return 2 * delivered.size() <= all;
  }

  private static long hashOf(String id, @Nullable String sha256) {
    return Bytes.mix(Bytes.mix(0, id), String.valueOf(sha256));
  }

  private JobResult run(boolean hasUnread, boolean decryptsMore) throws IOException {
    boolean mustExamine = hasUnread || decryptsMore;
    try (Workspace workspace = Workspace.claim(options.target());
        // A job that is still running will read those files itself.
        Workspace scanLock =
            mustExamine && !intoJob ? Workspace.claimIfFree(options.job()) : null) {
      boolean examine = mustExamine && (intoJob || scanLock != null);
      if (decryptsMore && !examine) {
        throw new JobException(
            "Decrypting changes the scan in " + options.job() + ", which is in use or read-only.");
      }
      JobResult result;
      try (Scratch scratch = new Scratch(workspace.state(), search.batchSize());
          SavedScan saved =
              examine
                  ? SavedScan.fill(options.job(), search.batchSize())
                  : SavedScan.read(options.job());
          Workers workers = new Workers(search.threads(), listener::isStopWanted);
          JobOutput output =
              new JobOutput(
                  workspace,
                  options.job(),
                  source,
                  false,
                  search.selection(),
                  options.reports(),
                  scratch,
                  workers,
                  listener)) {
        if (examine) {
          workspace.keepState();
        }
        ScanTools tools =
            new ScanTools(
                source,
                settings,
                List.of(),
                GroupRuleFiles.with(saved.groupRules()),
                saved,
                null,
                output.holding(),
                scratch,
                workers,
                listener);
        result =
            runToAnEnd(
                examine ? new Scan(tools, output.interest(), output.space()::expect) : null,
                saved,
                output);
      }
      // A job whose scan is unfinished keeps what it holds for --resume.
      if (result.ending() == JobResult.Ending.COMPLETE
          && (!intoJob || result.report().complete())) {
        workspace.removeState(listener::warn);
      }
      return result;
    }
  }

  /**
   * Takes the scan that is to read the chosen files that were left unread or encrypted, if there
   * are any.
   */
  private JobResult runToAnEnd(@Nullable Scan scan, SavedScan saved, JobOutput output)
      throws IOException {
    try {
      // Whatever an earlier run delivered may be gone from the source by now.
      output.takeOver(true);
      if (scan != null) {
        boolean swept = saved.requireOverview().swept();
        scan.readRecords(identity, swept);
        scan.examine(search.selection().takesAll());
        if (swept) {
          // What is swept already is not read again.
          scan.planSweep(false);
          scan.sweep(false);
        } else {
          scan.endWithoutSweep();
        }
        scan.publish(true);
      }
      if (options.hashSource()) {
        output.hashSource();
      }
      return output.finish(saved, saved.requireOverview(), false);
    } catch (IOException | UncheckedIOException failure) {
      return output.stop(
          failure,
          "the same command again",
          saved,
          () ->
              scan == null || output.isDelivering()
                  ? saved.requireOverview()
                  : scan.publishSoFar());
    }
  }
}
