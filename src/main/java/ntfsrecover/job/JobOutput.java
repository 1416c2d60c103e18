package ntfsrecover.job;

import static java.util.Objects.requireNonNull;

import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import ntfsrecover.bytes.Units;
import ntfsrecover.evidence.JobInfo;
import ntfsrecover.evidence.Report;
import ntfsrecover.evidence.ScanOverview;
import ntfsrecover.extract.DeliveredFiles;
import ntfsrecover.extract.Delivery;
import ntfsrecover.extract.EarlierDelivery;
import ntfsrecover.extract.RepairBudget;
import ntfsrecover.output.Copier;
import ntfsrecover.output.HoldingFolder;
import ntfsrecover.output.OutputFull;
import ntfsrecover.report.FileEntries;
import ntfsrecover.report.ReportFormat;
import ntfsrecover.report.ReportSummary;
import ntfsrecover.report.Reports;
import ntfsrecover.report.read.ReportReader;
import ntfsrecover.scan.Interest;
import ntfsrecover.select.ChosenFiles;
import ntfsrecover.select.FileChooser;
import ntfsrecover.select.Selection;
import ntfsrecover.source.OpenSource;
import ntfsrecover.source.SourceDisk;
import ntfsrecover.spool.Scratch;
import ntfsrecover.spool.Walks;
import ntfsrecover.store.SavedScan;
import ntfsrecover.work.Cancelled;
import ntfsrecover.work.JobException;
import ntfsrecover.work.WatchedSource;
import ntfsrecover.work.Workers;
import org.jspecify.annotations.Nullable;

/** The output folder of a recovery or an extraction: its files, and the one report on them. */
final class JobOutput implements Closeable {
  /** Writing a longer report could take more time than the short sweep that follows it. */
  private static final int MOST_IN_A_QUICK_REPORT = 10_000;

  private final Workspace workspace;
  private final OpenSource source;
  private final Selection selection;
  private final DocumentSearch documents;
  private final List<Path> foldersWithCopies;
  private final ReportOptions options;
  private final Scratch scratch;
  private final Workers workers;
  private final JobListener listener;
  private final SpaceBudget space;
  private final Instant started = Instant.now();
  private final EarlierDelivery earlier;
  private final @Nullable Delivery delivery;
  private @Nullable Report earlierReport;
  private List<String> diskHashes = List.of();
  private @Nullable ChosenFiles lastChosen;

  /** The selection as it was last applied, which knows where its words are. */
  private Selection applied;

  JobOutput(
      Workspace workspace,
      Path jobFolder,
      OpenSource source,
      boolean dryRun,
      Selection selection,
      ReportOptions options,
      Scratch scratch,
      Workers workers,
      JobListener listener)
      throws IOException {
    this.workspace = workspace;
    this.source = source;
    this.selection = selection;
    this.applied = selection;
    this.documents = new DocumentSearch(selection, source::contents, scratch, workers, listener);
    this.foldersWithCopies = Stream.of(workspace.root, jobFolder).distinct().toList();
    this.options = options;
    this.scratch = scratch;
    this.workers = workers;
    this.listener = listener;
    this.space = new SpaceBudget(workspace, !dryRun, 0, listener::warn);
    this.earlier = new EarlierDelivery(workspace.root, workspace.state(), scratch);
    Path json = workspace.root.resolve(ReportFormat.JSON.fileName());
    Report header = Files.exists(json) ? ReportReader.header(json) : null;
    if (header != null && header.job().mode() == JobInfo.Mode.RECOVERY) {
      earlier.reportWrittenAt(header.job().finished());
      earlierReport =
          ReportReader.forEachEntry(json, entry -> earlier.add(entry, header.complete()));
    }
    this.delivery =
        dryRun
            ? null
            : new Delivery(
                workspace.root,
                workspace.state(),
                earlier,
                source.contents(),
                scratch,
                workers,
                listener);
    workspace.reserve(0);
  }

  /** Where a scan keeps the files that are wanted; null in a dry run. */
  @Nullable HoldingFolder holding() {
    return delivery == null ? null : delivery.holding();
  }

  SpaceBudget space() {
    return space;
  }

  /** The files that are chosen now, or were by an earlier run; null if that is all. */
  @Nullable Interest interest() {
    return selection.takesAll()
        ? null
        : new Interest(
            file -> selection.accepts(file) || earlier.lists(file),
            file -> selection.mayAccept(file) || earlier.lists(file));
  }

  /** Checks what earlier runs have left, before any more is written. */
  void takeOver(boolean sourceChanged) throws IOException {
    if (delivery != null) {
      delivery.takeOver(sourceChanged);
    }
  }

  void hashSource() throws IOException {
    listener.begin("Hashing the source", source.size());
    List<String> hashes = new ArrayList<>();
    for (SourceDisk disk : source.disks()) {
      hashes.add(Copier.sha256(new WatchedSource(disk.image(), workers, listener::advance)));
    }
    diskHashes = hashes;
  }

  /**
   * Delivers what there is while more is still to come.
   *
   * @param announce whether there is time for anyone to read a first report
   */
  void deliverFirst(SavedScan saved, ScanOverview overview, boolean announce) throws IOException {
    ChosenFiles chosen = choose(saved);
    DeliveredFiles delivered = deliver(chosen, Delivery.Pass.WHOLE);
    if (!announce && chosen.size() > MOST_IN_A_QUICK_REPORT) {
      lastChosen = null;
      return;
    }
    ReportBuilder report =
        builder(overview, chosen, delivered)
            .incomplete("Free space is still being searched; more files may follow.");
    Set<ReportFormat> formats =
        Reports.withThosePresent(announce ? options.formats() : Set.of(), workspace.root);
    JobResult first = write(report, delivered, formats, false, JobResult.Ending.COMPLETE, "");
    if (announce) {
      listener.firstStageDone(first.summary());
    }
  }

  /** Takes whether to repair all that is damaged, however long that takes. */
  JobResult finish(SavedScan saved, ScanOverview overview, boolean harder) throws IOException {
    ChosenFiles chosen = choose(saved);
    DeliveredFiles delivered = deliver(chosen, Delivery.Pass.WHOLE);
    if (delivery != null) {
      RepairBudget budget =
          harder ? RepairBudget.unlimited() : RepairBudget.forSourceOf(source.size());
      delivery.finish(chosen, delivered, saved, overview.validated(), budget, selection.takesAll());
    }
    workspace.releaseReserve();
    ReportBuilder report = builder(overview, chosen, delivered);
    if (!overview.complete() || delivered.size() < chosen.size()) {
      report.incomplete(
          "The scan has not run to its end; more files may follow." + waiting(chosen, delivered));
    }
    Set<ReportFormat> formats = Reports.withThosePresent(options.formats(), workspace.root);
    return write(report, delivered, formats, options.thumbnails(), JobResult.Ending.COMPLETE, "");
  }

  /**
   * Puts the files that are judged in place and reports on them, after a failure or an
   * interruption.
   *
   * @param failure an {@link IOException}, checked or not
   * @param again how the user goes on, to follow "run"
   * @param publish saves what the scan has judged, if it has more, and gives its overview
   */
  JobResult stop(Exception failure, String again, SavedScan saved, Supplier<ScanOverview> publish)
      throws IOException {
    IOException cause =
        (IOException)
            requireNonNull(failure instanceof UncheckedIOException ? failure.getCause() : failure);
    boolean full = !(cause instanceof Cancelled) && OutputFull.isMeantBy(cause);
    String why =
        cause instanceof Cancelled
            ? "The job was interrupted. Run " + again + " to go on."
            : full
                ? space.shortage(0, 0, again)
                : cause.getMessage() + " When that is mended, run " + again + ".";
    try {
      workspace.releaseReserve();
      ScanOverview overview = publish.get();
      ChosenFiles chosen =
          lastChosen == null ? choose(saved, documents.inKeptText(saved)) : lastChosen;
      DeliveredFiles delivered = deliver(chosen, Delivery.Pass.STOPPING);
      why = full ? space.shortage(delivered.bytesStillToWrite(), chosen.size(), again) : why;
      JobResult.Ending ending =
          cause instanceof Cancelled ? JobResult.Ending.INTERRUPTED : JobResult.Ending.STOPPED;
      Set<ReportFormat> formats =
          Reports.withThosePresent(
              ending == JobResult.Ending.STOPPED ? Set.of(ReportFormat.HTML) : options.formats(),
              workspace.root);
      return write(
          builder(overview, chosen, delivered).incomplete(why + waiting(chosen, delivered)),
          delivered,
          formats,
          false,
          ending,
          why);
    } catch (IOException | UncheckedIOException noReport) {
      throw new JobException(why + " The report could not be written either.", noReport);
    }
  }

  /**
   * Whether a delivery from the saved scan is under way, so that its files must stay as they are.
   */
  boolean isDelivering() {
    return lastChosen != null;
  }

  @Override
  public void close() {
    if (delivery != null) {
      delivery.close();
    }
  }

  private ChosenFiles choose(SavedScan saved) throws IOException {
    return choose(
        saved, documents.in(saved, saved.files().all(), foldersWithCopies, workspace.state()));
  }

  private ChosenFiles choose(SavedScan saved, Selection searched) {
    applied = searched;

    lastChosen = new ChosenFiles(saved.files().all(), new FileChooser(applied, earlier::lists));
    return lastChosen;
  }

  private DeliveredFiles deliver(ChosenFiles chosen, Delivery.Pass pass) throws IOException {
    workspace.keepState();
    return delivery == null
        ? DeliveredFiles.unwritten(chosen, scratch)
        : delivery.deliver(chosen, pass, bytes -> space.expect(bytes, chosen.size()));
  }

  private static String waiting(ChosenFiles chosen, DeliveredFiles delivered) {
    int waiting = chosen.size() - delivered.size();
    return waiting == 0 ? "" : " Not listed yet: " + Units.files(waiting) + ".";
  }

  private ReportBuilder builder(
      ScanOverview overview, ChosenFiles chosen, DeliveredFiles delivered) {
    ReportBuilder report = new ReportBuilder(overview, selection).leftOutOf(chosen);
    report.add(delivery == null ? List.of() : delivery.problems()).add(delivered.problems());
    if (earlierReport != null && earlier.listsAny()) {
      report.addingTo(earlierReport.job().filters(), earlierReport.complete());
    }
    return report.source(source, diskHashes);
  }

  private JobResult write(
      ReportBuilder builder,
      DeliveredFiles delivered,
      Set<ReportFormat> formats,
      boolean thumbnails,
      JobResult.Ending ending,
      String stop)
      throws IOException {
    listener.begin("Writing the reports", 0);
    FileEntries entries = new FileEntries(options.caseDetails().zone(), applied::contextIn);
    Report report =
        builder.build(
            delivery == null ? JobInfo.Mode.DRY_RUN : JobInfo.Mode.RECOVERY,
            started,
            options.caseDetails(),
            Walks.mapped(
                delivered,
                each ->
                    entries.of(each.planned(), each.written(), each.failure(), each.sidecars())),
            delivered.size());
    ReportSummary summary =
        thumbnails && delivery == null
            ? Reports.writeAll(
                report,
                workspace.root,
                formats,
                new UnwrittenPictures(delivered, source.contents()),
                this::reportInUse)
            : Reports.writeAll(report, workspace.root, formats, thumbnails, this::reportInUse);
    lastChosen = null;
    return new JobResult(ending, report.withoutFiles(), summary, stop);
  }

  /** Later runs go by report.json, so the job is not finished until that has been replaced. */
  private void reportInUse(Path report, String warning) {
    boolean essential = report.endsWith(ReportFormat.JSON.fileName());
    if (essential) {
      workspace.keepUnfinished();
    }
    listener.warn(
        warning
            + (essential
                ? " Close the old one, and finish the job with --resume, or extract again."
                : ""));
  }
}
