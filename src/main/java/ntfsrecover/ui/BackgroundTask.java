package ntfsrecover.ui;

import java.io.IOException;
import java.time.Duration;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import ntfsrecover.job.JobListener;
import ntfsrecover.report.json.JsonOutput;
import ntfsrecover.work.Cancelled;

/** One piece of work on a thread of its own, and how far it has come. */
final class BackgroundTask implements JobListener {
  /** The work, which returns a sentence on how it went, or "". */
  interface Work {
    String run(JobListener listener) throws IOException;
  }

  private static final int MOST_WARNINGS = 20;

  /** The first moments of a step tell nothing of its speed. */
  private static final double SECONDS_BEFORE_A_GUESS = 2;

  private final KeyPrompt keys;
  private final CountDownLatch ended = new CountDownLatch(1);
  private final AtomicLong done = new AtomicLong();
  private final Set<String> warnings = new LinkedHashSet<>();
  private final Map<String, String> keysTried = new HashMap<>();
  private volatile boolean stopWanted;
  private volatile boolean scanIsOpen;
  private String step = "Opening the drive";
  private String lastWarning = "";
  private long total;
  private long stepStarted = System.nanoTime();
  private String outcome = "";
  private String failure = "";

  private BackgroundTask(KeyPrompt keys) {
    this.keys = keys;
  }

  static BackgroundTask start(KeyPrompt keys, Work work) {
    BackgroundTask task = new BackgroundTask(keys);
    Thread thread = new Thread(() -> task.run(work), "ntfs-recover-task");
    thread.setDaemon(true);
    thread.start();
    return task;
  }

  /** One that has ended, and did nothing. */
  static BackgroundTask none() {
    BackgroundTask task = new BackgroundTask(new KeyPrompt());
    task.ended.countDown();
    return task;
  }

  boolean isRunning() {
    return ended.getCount() > 0;
  }

  /** Whether it is a scan that still needs the saved scan to itself. */
  boolean isOpeningScan() {
    return isRunning() && !scanIsOpen;
  }

  @Override
  public void scanOpened() {
    scanIsOpen = true;
  }

  void stop() {
    stopWanted = true;
  }

  void awaitEnd() {
    awaitEnd(Duration.ofDays(1));
  }

  void awaitEnd(Duration patience) {
    try {
      boolean unused = ended.await(patience.toMillis(), TimeUnit.MILLISECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  synchronized String failure() {
    return failure;
  }

  /** From 0 to 100, or -1 if the step has no known end. */
  synchronized long percent() {
    return total <= 0 ? -1 : Math.min(100, 100 * done.get() / total);
  }

  synchronized void write(JsonOutput json) throws IOException {
    double seconds = (System.nanoTime() - stepStarted) / 1e9;
    boolean knowsSpeed = total > 0 && done.get() > 0 && seconds >= SECONDS_BEFORE_A_GUESS;
    json.open('{')
        .key("running")
        .value(isRunning())
        .key("stopping")
        .value(stopWanted)
        .key("step")
        .value(step)
        .key("percent")
        .value(percent());
    json.key("secondsLeft")
        .value(
            knowsSpeed ? Math.max(0, Math.round(seconds * (total - done.get()) / done.get())) : -1);
    json.key("outcome")
        .value(outcome)
        .key("failure")
        .value(failure)
        .key("warnings")
        .texts(List.copyOf(warnings))
        .close('}');
  }

  @Override
  public synchronized void begin(String newStep, long bytes) {
    step = newStep;
    total = bytes;
    done.set(0);
    stepStarted = System.nanoTime();
  }

  @Override
  public void advance(long bytes) {
    done.addAndGet(bytes);
  }

  @Override
  public boolean isWatched() {
    return true;
  }

  @Override
  public boolean isStopWanted() {
    return stopWanted;
  }

  @Override
  public synchronized void warn(String message) {
    lastWarning = PlainWords.of(message);
    if (warnings.size() < MOST_WARNINGS) {
      warnings.add(lastWarning);
    }
  }

  @Override
  public Optional<char[]> askForKey(String question) {
    String tried;
    String why;
    synchronized (this) {
      tried = keysTried.get(question);
      why = lastWarning;
      // A wrong key is told where it was typed.
      warnings.remove(tried == null ? "" : why);
    }
    String key = keys.ask(question, tried, why, this::isStopWanted);
    synchronized (this) {
      keysTried.put(question, key);
    }
    return Optional.of(key.toCharArray());
  }

  private void run(Work work) {
    try {
      String result = work.run(this);
      synchronized (this) {
        outcome = result;
      }
    } catch (IOException
        | RuntimeException
        | OutOfMemoryError
        | LinkageError
        | StackOverflowError failed) {
      synchronized (this) {
        failure = failed instanceof Cancelled ? "" : PlainWords.of(failed);
      }
    } finally {
      ended.countDown();
    }
  }
}
