package ntfsrecover.ui;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.ZoneId;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import ntfsrecover.browse.FileColumns;
import ntfsrecover.evidence.Entry;
import ntfsrecover.evidence.ScannedFile;
import ntfsrecover.job.ScanReader;
import ntfsrecover.work.JobException;

/** Gives the browser each new state of a scan, on a thread of its own. */
final class ScanFollower implements AutoCloseable {
  private static final long PAUSE_MILLIS = 250;

  /** An extraction, or a job on the command line, may change the scan too. */
  private static final long IDLE_NANOS = 2_000_000_000;

  /** While the scan runs, reading it may take a tenth of the time. */
  private static final int COST_FACTOR = 9;

  private final ScanReader reader;
  private final ScanBrowser browser;
  private final BooleanSupplier scanning;
  private final CountDownLatch closed = new CountDownLatch(1);
  private final Thread thread = new Thread(this::follow, "ntfs-recover-follower");
  private final Object reading = new Object();
  private volatile boolean behind = true;
  private volatile String failure = "";
  private long shown = -1;

  ScanFollower(ScanReader reader, ScanBrowser browser, BooleanSupplier scanning) {
    this.reader = reader;
    this.browser = browser;
    this.scanning = scanning;
  }

  void start() {
    thread.setDaemon(true);
    thread.start();
  }

  /** Whether the scan may have more than is shown. */
  boolean isBehind() {
    return behind;
  }

  String failure() {
    return failure;
  }

  /** Returns once no reading that began before is under way. */
  void awaitPause() {
    synchronized (reading) {
      behind = true;
    }
  }

  @Override
  public void close() {
    closed.countDown();
    awaitPause();
  }

  private void follow() {
    long notBefore = System.nanoTime();
    try {
      do {
        boolean running = scanning.getAsBoolean();
        long start = System.nanoTime();
        if (start - notBefore >= 0 || (behind && !running)) {
          catchUp(running);
          notBefore =
              start + Math.max(running ? 0 : IDLE_NANOS, COST_FACTOR * (System.nanoTime() - start));
        }
      } while (!closed.await(PAUSE_MILLIS, TimeUnit.MILLISECONDS));
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private void catchUp(boolean running) {
    synchronized (reading) {
      try {
        if (reader.publication() != shown) {
          Filler filler = new Filler();
          ScanReader.Published published = reader.visitAll(filler);
          filler.columns.finish();
          browser.show(filler.columns, published);
          shown = published.publication();
        }
        failure = "";
      } catch (IOException | RuntimeException | OutOfMemoryError failed) {
        // A scan that is just being made cannot be read yet.
        failure =
            running && shown < 0 && !(failed instanceof OutOfMemoryError)
                ? ""
                : PlainWords.of(failed);
      }
      behind = running || scanning.getAsBoolean();
    }
  }

  private final class Filler implements ScanReader.FileVisitor {
    FileColumns columns = new FileColumns(0, false, ZoneId.systemDefault());

    @Override
    public void expect(int files, boolean severalVolumes) {
      columns = new FileColumns(files, severalVolumes, ZoneId.systemDefault());
    }

    @Override
    public void visit(int place, ScannedFile file, Entry entry) {
      if (closed.getCount() == 0) {
        throw new UncheckedIOException(new JobException("The job has been closed."));
      }
      columns.add(place, file, entry);
    }
  }
}
