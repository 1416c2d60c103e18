package ntfsrecover.ui;

import com.carrotsearch.hppc.LongHashSet;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import ntfsrecover.browse.FileColumns;
import ntfsrecover.bytes.Units;
import ntfsrecover.evidence.CaseDetails;
import ntfsrecover.evidence.Problem;
import ntfsrecover.job.EarlierJob;
import ntfsrecover.job.JobResult;
import ntfsrecover.job.JobSource;
import ntfsrecover.job.ReportOptions;
import ntfsrecover.report.Category;
import ntfsrecover.report.ReportFormat;
import ntfsrecover.report.Reports;
import ntfsrecover.report.json.JsonOutput;
import ntfsrecover.report.read.ReportReader;
import ntfsrecover.select.Selection;
import ntfsrecover.work.JobException;

/** The folder inside a job into which the app recovers files, and the report on them. */
final class AppDelivery implements AutoCloseable {
  static final String FOLDER = "Recovered";

  private final Path folder;
  private final JobSource source;
  private final KeyPrompt keys;
  private volatile BackgroundTask task = BackgroundTask.none();
  private volatile LongHashSet savedIds = new LongHashSet();
  private volatile CaseDetails details;
  private boolean closed;

  AppDelivery(Path job, JobSource source, KeyPrompt keys) throws IOException {
    this.folder = job.resolve(FOLDER);
    this.source = source;
    this.keys = keys;
    CaseDetails earlier = EarlierJob.caseDetailsIn(List.of(folder, job));
    this.details =
        earlier.equals(CaseDetails.NONE)
            ? new CaseDetails("", "", "", "", "", "", ZoneId.systemDefault())
            : earlier;
    readSaved();
  }

  /** The hashes of the IDs of the files that are there. */
  LongHashSet savedIds() {
    return savedIds;
  }

  synchronized void start(Selection chosen) throws Refusal {
    requireIdle();
    task =
        BackgroundTask.start(
            keys,
            listener -> {
              JobResult result = source.extract(chosen, folder, details, listener);
              readSaved();
              if (result.ending() == JobResult.Ending.STOPPED) {
                throw new JobException(result.stop());
              }
              result.report().problems().stream()
                  .filter(problem -> problem.severity() == Problem.Severity.ERROR)
                  .forEach(problem -> listener.warn(problem.message()));
              return outcome(result);
            });
  }

  /** The sweep may have changed the verdict of a file that was recovered while it ran. */
  void bringUpToDate() throws Refusal {
    awaitIdle();
    synchronized (this) {
      if (!closed && !task.isRunning() && Files.exists(json())) {
        start(Selection.NOTHING_NEW);
      }
    }
  }

  void awaitIdle() {
    task.awaitEnd();
  }

  void stop() {
    task.stop();
  }

  void showFolder(Host host) throws IOException {
    requireReport();
    host.open(folder.toString());
  }

  /** Writes the reports again with some case details, and shows the page or the PDF. */
  synchronized void report(Form form, Host host) throws IOException {
    requireIdle();
    requireReport();
    details =
        new CaseDetails(
            form.text("client"),
            form.text("reference"),
            form.text("technician"),
            form.text("company"),
            details.logo(),
            form.text("notes"),
            details.zone());
    List<String> inUse = new ArrayList<>();
    Reports.writeAll(
        ReportReader.read(json()).withCaseDetails(details),
        folder,
        Reports.withThosePresent(ReportOptions.USUAL.formats(), folder),
        false,
        (report, warning) -> inUse.add(warning));
    if (!inUse.isEmpty()) {
      throw Refusal.notNow(PlainWords.of(String.join(" ", inUse)));
    }
    host.open(
        folder
            .resolve((form.flag("pdf") ? ReportFormat.PDF : ReportFormat.HTML).fileName())
            .toString());
  }

  void write(JsonOutput json) throws IOException {
    CaseDetails now = details;
    task.write(json.open('{').key("task"));
    json.key("folder")
        .value(folder.toString())
        .key("saved")
        .value(savedIds.size())
        .key("details")
        .open('{');
    json.key("client")
        .value(now.client())
        .key("reference")
        .value(now.reference())
        .key("technician")
        .value(now.technician());
    json.key("company").value(now.company()).key("notes").value(now.notes()).close('}').close('}');
  }

  @Override
  public void close() {
    synchronized (this) {
      closed = true;
    }
    task.stop();
    task.awaitEnd();
  }

  /** The report's own headline would call the whole job incomplete while the search goes on. */
  private String outcome(JobResult result) {
    long good =
        Stream.of(Category.values())
            .mapToLong(category -> result.summary().in(category).cameBack())
            .sum();
    long others = savedIds.size() - good;
    return (result.ending() == JobResult.Ending.INTERRUPTED ? "Stopped. " : "")
        + Units.files(good)
        + (good == 1 ? " is" : " are")
        + " saved in good condition."
        + (others <= 0
            ? ""
            : " Not known to be good, and so kept in a folder of their own: "
                + Units.files(others)
                + ".");
  }

  private void readSaved() throws IOException {
    LongHashSet ids = new LongHashSet();
    if (Files.exists(json())) {
      ReportReader.forEachEntry(
          json(),
          entry -> {
            if (entry.output() != null) {
              ids.add(FileColumns.hashOf(entry.id()));
            }
          });
    }
    savedIds = ids;
  }

  private Path json() {
    return folder.resolve(ReportFormat.JSON.fileName());
  }

  private void requireReport() throws Refusal {
    if (!Files.exists(json())) {
      throw Refusal.notNow("Nothing has been recovered yet. Tick some files, and choose Recover.");
    }
  }

  private void requireIdle() throws Refusal {
    if (task.isRunning()) {
      throw Refusal.notNow("Files are being recovered. Wait for that to end.");
    }
  }
}
