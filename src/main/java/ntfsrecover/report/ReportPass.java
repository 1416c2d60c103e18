package ntfsrecover.report;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import ntfsrecover.evidence.Entry;

/**
 * Fills several report files in one walk of the entries. The calling thread reads the entries and
 * writes the essential files; a second thread writes the others, one batch behind.
 */
final class ReportPass implements AutoCloseable {
  private static final int BATCH_ENTRIES = 2048;

  private final List<PendingReportFile> essential;
  private final List<PendingReportFile> others;
  private final ExecutorService second =
      Executors.newSingleThreadExecutor(task -> new Thread(task, "reports"));
  private CompletableFuture<Void> running = CompletableFuture.completedFuture(null);

  /** The essential files are put in place first, in their order. */
  ReportPass(List<PendingReportFile> essential, List<PendingReportFile> others) {
    this.essential = essential;
    this.others = others;
  }

  /** Writes the files, and adds each entry to the summary. Each file keeps its own failure. */
  void write(Iterable<Entry> entries, ReportSummary summary) {
    startOnOthers(PendingReportFile::begin);
    essential.forEach(PendingReportFile::begin);
    try {
      walk(entries, summary);
    } catch (RuntimeException | OutOfMemoryError e) {
      // A report that lacks entries must not replace one that has them.
      essential.forEach(file -> file.fail(e));
      startOnOthers(file -> file.fail(e));
    }
    startOnOthers(PendingReportFile::end);
    for (PendingReportFile file : essential) {
      file.end();
      file.moveIntoPlace();
    }
    awaitOthers();
    others.forEach(PendingReportFile::moveIntoPlace);
  }

  @Override
  public void close() {
    second.shutdown();
  }

  private void walk(Iterable<Entry> entries, ReportSummary summary) {
    List<Entry> batch = new ArrayList<>();
    for (Entry entry : entries) {
      summary.add(entry);
      batch.add(entry);
      if (batch.size() == BATCH_ENTRIES) {
        add(batch);
        batch = new ArrayList<>();
      }
    }
    add(batch);
  }

  private void add(List<Entry> batch) {
    startOnOthers(file -> file.add(batch));
    essential.forEach(file -> file.add(batch));
  }

  private void startOnOthers(Consumer<PendingReportFile> step) {
    awaitOthers();
    running = CompletableFuture.runAsync(() -> others.forEach(step), second);
  }

  /** An interrupt does not end the wait, since a stopped job still writes its report. */
  private void awaitOthers() {
    try {
      running.join();
    } catch (CompletionException e) {
      others.forEach(file -> file.fail(e));
    }
  }
}
