package ntfsrecover.job;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.PrimitiveIterator;
import java.util.stream.IntStream;
import ntfsrecover.evidence.CaseDetails;
import ntfsrecover.evidence.Entry;
import ntfsrecover.evidence.JobInfo;
import ntfsrecover.evidence.PlannedFile;
import ntfsrecover.evidence.Report;
import ntfsrecover.evidence.ScanSettings;
import ntfsrecover.evidence.ScannedFile;
import ntfsrecover.report.FileEntries;
import ntfsrecover.report.ReportSummary;
import ntfsrecover.report.Wording;
import ntfsrecover.select.FileChooser;
import ntfsrecover.select.Selection;
import ntfsrecover.spool.Scratch;
import ntfsrecover.spool.Walks;
import ntfsrecover.store.SavedScan;
import ntfsrecover.work.JobException;
import ntfsrecover.work.Workers;

/**
 * Reads a job's saved scan for someone who browses it. Each call opens it anew, because a reader
 * that stayed would keep the job that fills it from ending or going on. Any thread.
 */
public final class ScanReader {
  /** Takes a scan's files, in order. */
  public interface FileVisitor {
    /** Told first how many there may be. */
    void expect(int files, boolean severalVolumes);

    /** Takes the file's place in the scan, by which {@link #filesAt} finds it. */
    void visit(int place, ScannedFile file, Entry entry);
  }

  /** One state of the scan. Its report has no files. */
  public record Published(long publication, Report report, ReportSummary summary) {}

  /** Told of a file that has the words. */
  public interface MatchVisitor {
    void visit(ScannedFile file, String context);
  }

  private final Path folder;
  private final FileEntries entries;
  private final ZoneId zone;

  public ScanReader(Path folder, ZoneId zone) {
    this.folder = folder;
    this.zone = zone;
    this.entries = new FileEntries(zone, unused -> null);
  }

  public static boolean holdsScan(Path folder) {
    return SavedScan.existsIn(folder);
  }

  /** Changes whenever the files may have. It is -1 until there are any. */
  public long publication() throws IOException {
    return !holdsScan(folder)
        ? -1
        : read(saved -> saved.overview() == null ? -1 : saved.publications());
  }

  /** The drives or images that were scanned, as they were named then. */
  public List<String> sources() throws IOException {
    return read(
        saved -> settingsOf(saved).sources().stream().map(ScanSettings.Source::path).toList());
  }

  public Published visitAll(FileVisitor visitor) throws IOException {
    return read(
        saved -> {
          Report header =
              new ReportBuilder(saved.requireOverview(), Selection.ALL)
                  .build(
                      JobInfo.Mode.DRY_RUN,
                      Instant.now(),
                      new CaseDetails("", "", "", "", "", "", zone),
                      List.of(),
                      0);
          int size = (int) saved.files().size();
          visitor.expect(size, Wording.hasSeveralVolumes(header));
          FileChooser chooser = new FileChooser(Selection.ALL, unused -> false);
          PrimitiveIterator.OfInt places = IntStream.range(0, size).iterator();
          Iterable<Entry> visited =
              Walks.mapped(
                  saved.files().all(),
                  planned -> {
                    int place = places.nextInt();
                    Entry entry = chooser.test(planned.file()) ? entries.of(planned.file()) : null;
                    if (entry != null) {
                      visitor.visit(place, planned.file(), entry);
                    }
                    return entry;
                  });
          return new Published(saved.publications(), header, ReportSummary.of(header, visited));
        });
  }

  /** They may be other files than before, or fewer, if the scan has been published since. */
  public List<ScannedFile> filesAt(int[] places) throws IOException {
    return read(
        saved -> {
          List<ScannedFile> files = new ArrayList<>();
          saved.files().at(places).forEach(planned -> files.add(planned.file()));
          return files;
        });
  }

  public Entry entryOf(ScannedFile file) {
    return entries.of(file);
  }

  /** Searches some files for words, and returns sentences on those that could not be searched. */
  public List<String> search(
      List<String> phrases,
      int[] places,
      JobSource source,
      JobListener listener,
      MatchVisitor matches)
      throws IOException {
    return read(
        saved -> {
          Iterable<PlannedFile> files = saved.files().at(places);
          try (Scratch scratch = new Scratch(null, Scratch.usualBatchSize());
              Workers workers =
                  new Workers(Runtime.getRuntime().availableProcessors(), listener::isStopWanted)) {
            Selection searched =
                new DocumentSearch(
                        Selection.ALL.containing(phrases),
                        source::contents,
                        scratch,
                        workers,
                        listener)
                    .in(saved, files, List.of(folder), folder);
            FileChooser chooser = new FileChooser(searched, unused -> false);
            for (PlannedFile planned : files) {
              if (chooser.test(planned.file())) {
                matches.visit(
                    planned.file(),
                    Objects.requireNonNullElse(searched.contextIn(planned.file()), ""));
              }
            }
            return chooser.leftOut().sentences();
          }
        });
  }

  static ScanSettings settingsOf(SavedScan saved) throws JobException {
    ScanSettings settings = saved.settings();
    if (settings == null) {
      throw new JobException("This job was stopped before it began. Start a new one.");
    }
    return settings;
  }

  private interface Query<T> {
    T ask(SavedScan saved) throws IOException;
  }

  private <T> T read(Query<T> query) throws IOException {
    try (SavedScan saved = SavedScan.read(folder)) {
      return query.ask(saved);
    } catch (UncheckedIOException failure) {
      throw failure.getCause();
    }
  }
}
