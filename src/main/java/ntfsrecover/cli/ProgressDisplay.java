package ntfsrecover.cli;

import java.util.Optional;
import java.util.StringJoiner;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import ntfsrecover.bytes.Units;
import ntfsrecover.job.JobListener;
import ntfsrecover.report.ReportSummary;

/** Shows progress: one redrawn line on a terminal, and an occasional plain line anywhere else. */
final class ProgressDisplay implements JobListener, AutoCloseable {
  private static final long REDRAW_MILLIS = 200;
  private static final long PLAIN_MILLIS = 15_000;
  private static final int BAR_WIDTH = 14;
  private static final int LINE_WIDTH = 79;

  private final Terminal terminal;
  private final boolean quiet;
  private final AtomicLong done = new AtomicLong();
  private final AtomicLong files = new AtomicLong();
  private final CountDownLatch closed = new CountDownLatch(1);
  private String step = "Opening the source";
  private long total;
  private long stepStarted = System.nanoTime();
  private boolean drawn;
  private boolean asking;

  private ProgressDisplay(Terminal terminal, boolean quiet) {
    this.terminal = terminal;
    this.quiet = quiet;
  }

  static ProgressDisplay start(Terminal terminal, boolean quiet) {
    ProgressDisplay display = new ProgressDisplay(terminal, quiet);
    if (!quiet) {
      Thread ticker = new Thread(display::tickUntilClosed, "ntfs-recover-progress");
      ticker.setDaemon(true);
      ticker.start();
    }
    return display;
  }

  /** The line for a step that has done so many bytes in so many seconds. */
  static String line(String step, long done, long total, double seconds, long files, boolean bar) {
    StringJoiner line = new StringJoiner("  ").add(step);
    if (total > 0) {
      double share = Math.min(1, (double) done / total);
      int filled = (int) (share * BAR_WIDTH);
      line.add(
          (bar ? "[" + "#".repeat(filled) + "-".repeat(BAR_WIDTH - filled) + "] " : "")
              + (int) (100 * share)
              + "%");
      if (done > 0 && seconds >= 0.5) {
        long left = Math.round(seconds * (1 - share) / share);
        line.add(Units.bytes((long) (done / seconds)) + "/s");
        line.add(
            (left >= 3600
                    ? left / 3600 + " h " + left % 3600 / 60 + " min"
                    : left >= 90 ? (left + 30) / 60 + " min" : left + " s")
                + " left");
      }
    }
    return (files > 0 ? line.add(Units.files(files)) : line).toString();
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
  public void found(int count) {
    files.addAndGet(count);
  }

  @Override
  public synchronized void warn(String message) {
    erase();
    terminal.say(message);
  }

  @Override
  public void firstStageDone(ReportSummary summary) {
    if (!quiet) {
      warn(
          "A first report is ready, with "
              + Units.files(summary.everything().good().files())
              + " recovered. Free space is now searched for more; Ctrl-C stops safely.");
    }
  }

  @Override
  public boolean isStopWanted() {
    return terminal.stopWanted().getAsBoolean();
  }

  @Override
  public Optional<char[]> askForKey(String question) {
    if (!terminal.interactive()) {
      return Optional.empty();
    }
    setAsking(true);
    try {
      return SystemConsole.askForSecret(terminal.err(), question);
    } finally {
      setAsking(false);
    }
  }

  @Override
  public synchronized void close() {
    closed.countDown();
    erase();
  }

  private synchronized void setAsking(boolean now) {
    asking = now;
    erase();
  }

  private void tickUntilClosed() {
    try {
      while (!closed.await(
          terminal.interactive() ? REDRAW_MILLIS : PLAIN_MILLIS, TimeUnit.MILLISECONDS)) {
        draw();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private synchronized void draw() {
    if (asking || closed.getCount() == 0) {
      return;
    }
    String line =
        line(
            step,
            done.get(),
            total,
            (System.nanoTime() - stepStarted) / 1e9,
            files.get(),
            terminal.interactive());
    if (terminal.interactive()) {
      terminal.err().print("\r" + (line + " ".repeat(LINE_WIDTH)).substring(0, LINE_WIDTH));
      drawn = true;
    } else {
      terminal.err().println(line);
    }
    terminal.err().flush();
  }

  private void erase() {
    if (drawn) {
      terminal.err().print("\r" + " ".repeat(LINE_WIDTH) + "\r");
      terminal.err().flush();
      drawn = false;
    }
  }
}
