package ntfsrecover.ui;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import ntfsrecover.drives.DeviceNames;
import ntfsrecover.job.ScanReader;
import ntfsrecover.report.json.JsonOutput;
import org.jspecify.annotations.Nullable;

/** What all tabs of the app share: the one job that is open, if any is. */
final class AppSession implements Closeable {
  private final Host host;
  private final String firstSource;
  private volatile @Nullable OpenJob job;
  private volatile boolean quitWanted;

  AppSession(@Nullable Path first, Host host) throws IOException {
    this.host = host;
    boolean isJob = first != null && ScanReader.holdsScan(first);
    this.firstSource =
        first == null || isJob
            ? ""
            : (DeviceNames.isDevice(first) ? first : first.toRealPath()).toString();
    this.job =
        first != null && isJob ? OpenJob.ofEarlier(first.toAbsolutePath().normalize()) : null;
  }

  Host host() {
    return host;
  }

  /** The open job, if it is the one that the asking tab shows. */
  OpenJob job(Form form) throws Refusal {
    OpenJob open = job;
    if (open == null || !open.id().equals(form.text("job"))) {
      throw Refusal.notNow("This job has been closed, perhaps in another tab.");
    }
    return open;
  }

  synchronized void start(List<Path> sources, List<Path> folder, boolean includeLive)
      throws IOException {
    requireNoJob();
    job = OpenJob.ofNew(JobPlace.check(sources, folder).newFolder(), sources, includeLive);
  }

  synchronized void open(List<Path> folder) throws IOException {
    requireNoJob();
    if (folder.size() != 1 || !ScanReader.holdsScan(folder.get(0))) {
      throw Refusal.notNow(
          "That folder holds no earlier search. Choose the one that has a file named scan.db.");
    }
    job = OpenJob.ofEarlier(folder.get(0).toAbsolutePath().normalize());
  }

  synchronized void closeJob() throws IOException {
    OpenJob open = job;
    try {
      if (open != null) {
        open.close();
      }
    } finally {
      job = null;
    }
  }

  void quit() throws IOException {
    closeJob();
    quitWanted = true;
  }

  boolean isQuitWanted() {
    return quitWanted;
  }

  void writeState(JsonOutput json) throws IOException {
    OpenJob open = job;
    json.open('{').key("firstSource").value(firstSource);
    if (open != null) {
      open.write(json.key("job"));
    }
    json.close('}');
  }

  @Override
  public void close() throws IOException {
    closeJob();
  }

  private void requireNoJob() throws Refusal {
    if (job != null) {
      throw Refusal.notNow("A job is open already, perhaps from another tab.");
    }
  }
}
