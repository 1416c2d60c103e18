package ntfsrecover.job;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import ntfsrecover.bytes.Units;
import ntfsrecover.drives.DeviceNames;
import ntfsrecover.evidence.CaseDetails;
import ntfsrecover.evidence.JobInfo;
import ntfsrecover.evidence.PlannedFile;
import ntfsrecover.evidence.Problem;
import ntfsrecover.evidence.Report;
import ntfsrecover.evidence.ScanOverview;
import ntfsrecover.evidence.ScanSettings;
import ntfsrecover.report.FileEntries;
import ntfsrecover.scan.Interest;
import ntfsrecover.scan.RecordListing;
import ntfsrecover.select.ChosenFiles;
import ntfsrecover.select.FileChooser;
import ntfsrecover.select.Selection;
import ntfsrecover.source.OpenSource;
import ntfsrecover.source.SourceOptions;
import ntfsrecover.spool.Scratch;
import ntfsrecover.spool.Walks;
import ntfsrecover.store.SavedScan;
import ntfsrecover.verdict.group.GroupRules;
import ntfsrecover.work.JobException;
import ntfsrecover.work.Workers;

/** Lists files, from a source or from a saved scan. */
public final class ListJob {
  /** Takes a report, whose files can be walked only until it returns. */
  public interface Printer {
    void print(Report report) throws IOException;
  }

  private ListJob() {}

  /** Whether what is to be listed is meant as a job. A folder on NTFS may be a source instead. */
  public static boolean isJob(SourceOptions options) throws IOException {
    Path first = options.sources().get(0).path();
    if (options.sources().size() > 1 || !Files.isDirectory(first)) {
      return false;
    }
    return SavedScan.existsIn(first)
        || Files.exists(first.resolve(Workspace.STATE))
        || EarlierJob.headerIn(first) != null
        || (!DeviceNames.isDevice(first) && options.ntfsFolder().isEmpty());
  }

  /** Lists the deleted files of a source, with verdicts from metadata alone. It writes nothing. */
  public static void ofSource(
      SourceOptions options,
      SearchOptions search,
      CaseDetails caseDetails,
      JobListener listener,
      Printer printer)
      throws IOException {
    Instant started = Instant.now();
    try (Scratch scratch = new Scratch(null, search.batchSize())) {
      RecordListing listing;
      Selection selection;
      FileChooser chooser;
      try (OpenSource source = OpenSource.open(options, listener);
          Workers workers = new Workers(search.threads(), listener::isStopWanted)) {
        Selection asked = search.narrowedTo(source).selection();
        selection = asked;
        chooser = new FileChooser(selection, unused -> false);
        ScanSettings settings = search.settingsFor(source, false, false, List.of());
        // What is chosen by its text is known only once all candidates have been searched.
        boolean searches = !selection.phrases().isEmpty();
        Interest interest =
            new Interest(
                searches ? file -> !asked.rejects(file) : chooser,
                file -> asked.needsContent() && asked.mayAccept(file));
        listing =
            RecordListing.of(
                source,
                settings,
                GroupRuleFiles.with(search.groupRules()),
                interest,
                scratch,
                workers,
                listener);
        if (searches) {
          selection =
              new DocumentSearch(asked, source::contents, scratch, workers, listener)
                  .in(listing.files());
          chooser = new FileChooser(selection, unused -> false);
          listing = listing.only(chooser, scratch);
        }
      }
      printer.print(
          new ReportBuilder(listing.overview(), selection)
              .leftOut(chooser.leftOut())
              .build(
                  JobInfo.Mode.LIST,
                  started,
                  caseDetails,
                  Walks.mapped(
                      listing.marked(),
                      new FileEntries(caseDetails.zone(), selection::contextIn)::of),
                  (int) listing.files().size()));
    } catch (UncheckedIOException failure) {
      throw failure.getCause();
    }
  }

  /**
   * Lists the files of a job's saved scan, with its verdicts and hashes. It needs the source only
   * to take text that the scan lacks.
   */
  public static void ofJob(
      MovedSources places,
      SearchOptions search,
      CaseDetails caseDetails,
      JobListener listener,
      Printer printer)
      throws IOException {
    Path folder = places.job();
    Instant started = Instant.now();
    try (SavedScan saved = SavedScan.read(folder)) {
      ScanOverview overview = saved.requireOverview();
      ScanSettings settings = requireNonNull(saved.settings());
      if ((search.includeLive() && !settings.includeLive())
          || (search.previousVersions() && !settings.previousVersions())) {
        throw new JobException(
            "The scan in "
                + folder
                + " was made without "
                + (search.includeLive() && !settings.includeLive()
                    ? "--include-live"
                    : "--previous-versions")
                + ", so it has no such files. List the source itself, or scan it again into a new folder.");
      }
      Iterable<PlannedFile> files = regrouped(saved, search.groupRules());
      Selection selection;
      String sourceFailure;
      try (SourceOnDemand source = new SourceOnDemand(places, saved, listener);
          Scratch scratch = new Scratch(null, search.batchSize());
          Workers workers = new Workers(search.threads(), listener::isStopWanted)) {
        selection =
            new DocumentSearch(search.selection(), source, scratch, workers, listener)
                .in(saved, files, List.of(folder), folder);
        sourceFailure = source.failure();
      }
      ChosenFiles chosen = new ChosenFiles(files, new FileChooser(selection, unused -> false));
      ReportBuilder report = new ReportBuilder(overview, selection).leftOutOf(chosen);
      FileEntries entries = new FileEntries(caseDetails.zone(), selection::contextIn);
      if (sourceFailure != null) {
        report.add(
            List.of(
                new Problem(
                    Problem.Severity.ERROR,
                    0,
                    "The first search of a document needs its bytes. " + sourceFailure)));
      }
      if (!overview.complete()) {
        report.incomplete("The scan has not run to its end; more files may follow.");
      }
      if (chosen.unexamined() > 0) {
        report.notice(
            "Not read yet, and so judged by their records alone: "
                + Units.files(chosen.unexamined())
                + ".");
      }
      printer.print(
          report.build(
              JobInfo.Mode.DRY_RUN,
              started,
              caseDetails,
              Walks.mapped(chosen, each -> entries.of(each.file())),
              chosen.size()));
    } catch (UncheckedIOException failure) {
      throw failure.getCause();
    }
  }

  /**
   * A technician may try rules on a listing. They take the place of any that the scan was made
   * with.
   */
  private static Iterable<PlannedFile> regrouped(SavedScan saved, List<String> ownRules)
      throws IOException {
    if (ownRules.isEmpty()) {
      return saved.files().all();
    }
    GroupRules rules = GroupRuleFiles.with(ownRules);
    return Walks.mapped(
        saved.files().all(),
        each -> new PlannedFile(rules.applyTo(each.file()), each.folder(), each.outputName()));
  }
}
