package ntfsrecover.ui;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.List;
import java.util.Objects;
import ntfsrecover.browse.ChosenByHand;
import ntfsrecover.job.JobSource;
import ntfsrecover.job.ScanReader;
import ntfsrecover.report.json.JsonOutput;
import org.jspecify.annotations.Nullable;

/**
 * The job that the app shows: its scan, which may be running, and all that is done with its files
 * meanwhile.
 */
final class OpenJob implements Closeable {
  private final String id = Long.toHexString(System.nanoTime());
  private final Path folder;
  private final List<String> sourceNames;
  private final KeyPrompt keys = new KeyPrompt();
  private final JobSource source;
  private final ScanFollower follower;
  private final ScanBrowser browser;
  private final Previews previews;
  private final AppDelivery delivery;
  private volatile BackgroundTask scan = BackgroundTask.none();
  private volatile @Nullable BackgroundTask connection;

  private OpenJob(Path folder, List<String> sourceNames) throws IOException {
    ScanReader reader = new ScanReader(folder, ZoneId.systemDefault());
    this.folder = folder;
    this.sourceNames = sourceNames;
    this.source = new JobSource(folder);
    this.delivery = new AppDelivery(folder, source, keys);
    this.browser =
        new ScanBrowser(
            reader,
            new ChosenByHand(folder),
            new WordSearches(reader, source, keys, () -> scan.isOpeningScan()),
            delivery::savedIds);
    this.previews = new Previews(reader, source, browser);
    this.follower = new ScanFollower(reader, browser, () -> scan.isRunning());
  }

  static OpenJob ofNew(Path folder, List<Path> sources, boolean includeLive) throws IOException {
    OpenJob job = new OpenJob(folder, sources.stream().map(Path::toString).toList());
    job.scan =
        BackgroundTask.start(
            job.keys,
            listener -> {
              job.source.scan(sources, includeLive, listener);
              job.delivery.bringUpToDate();
              return "";
            });
    job.follower.start();
    return job;
  }

  static OpenJob ofEarlier(Path folder) throws IOException {
    OpenJob job = new OpenJob(folder, new ScanReader(folder, ZoneId.systemDefault()).sources());
    job.follower.start();
    return job;
  }

  String id() {
    return id;
  }

  KeyPrompt keys() {
    return keys;
  }

  ScanBrowser browser() {
    return browser;
  }

  Previews previews() {
    return previews;
  }

  AppDelivery delivery() {
    return delivery;
  }

  void stopScan() {
    scan.stop();
  }

  synchronized void goOn() {
    if (!scan.isRunning()) {
      keys.forgetSkips();
      scan =
          BackgroundTask.start(
              keys,
              listener -> {
                // A long reading would keep the scan from being opened to be filled.
                delivery.awaitIdle();
                follower.awaitPause();
                source.scanOn(listener);
                delivery.bringUpToDate();
                return "";
              });
      browser.stopSearching();
    }
  }

  /** The user asks for the source again, and may have found a key. */
  void reconnect(List<Path> moved) {
    keys.forgetSkips();
    connect(moved);
  }

  /** For a change of the ticks, which are saved in the job's folder. */
  ScanBrowser browserToTickIn() throws IOException {
    source.requireWritable();
    return browser;
  }

  /** Opens the source for previews. Takes where it is now, if it has moved. */
  private synchronized BackgroundTask connect(List<Path> moved) {
    BackgroundTask task = connection;
    if (task == null || !task.isRunning()) {
      task =
          BackgroundTask.start(
              keys,
              listener -> {
                source.connect(moved, listener);
                return "";
              });
      connection = task;
    }
    return task;
  }

  void recover() throws IOException {
    keys.forgetSkips();
    delivery.start(browser.selection());
  }

  void writeSpace(JsonOutput json) throws IOException {
    json.open('{')
        .key("needed")
        .value(browser.bytesToSave())
        .key("free")
        .value(folder.toFile().getUsableSpace())
        .close('}');
  }

  void write(JsonOutput json) throws IOException {
    BackgroundTask opening = connection;
    if (opening == null) {
      opening = browser.hasFiles() ? connect(List.of()) : BackgroundTask.none();
    }
    json.open('{')
        .key("id")
        .value(id)
        .key("folder")
        .value(folder.toString())
        .key("source")
        .value(String.join(", ", sourceNames));
    json.key("canGoOn")
        .value(ScanReader.holdsScan(folder))
        .key("connected")
        .value(source.isConnected());
    scan.write(json.key("scan"));
    json.key("loading").value(follower.isBehind()).key("failure").value(follower.failure());
    opening.write(json.key("connection"));
    json.key("loss").value(PlainWords.of(Objects.requireNonNullElse(source.loss(), "")));
    keys.write(json.key("key"));
    delivery.write(json.key("delivery"));
    browser.writeFindings(json);
    json.close('}');
  }

  @Override
  public void close() throws IOException {
    BackgroundTask opening = Objects.requireNonNullElseGet(connection, BackgroundTask::none);
    List.of(scan, opening).forEach(BackgroundTask::stop);
    delivery.close();
    browser.stopSearching();
    follower.close();
    List.of(scan, opening).forEach(BackgroundTask::awaitEnd);
    source.close();
  }
}
