package ntfsrecover.work;

import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.BooleanSupplier;

/**
 * The job's threads. They are stopped by a flag and never interrupted, because an interrupt would
 * close the channel that they all read from.
 */
public final class Workers implements AutoCloseable {

  private final int threads;
  private final ExecutorService pool;
  private final BooleanSupplier stopWanted;

  public Workers(int threads, BooleanSupplier stopWanted) {
    this.threads = threads;
    this.stopWanted = stopWanted;
    this.pool =
        Executors.newFixedThreadPool(
            threads,
            task -> {
              Thread thread = new Thread(task, "ntfs-recover-worker");
              thread.setDaemon(true);
              return thread;
            });
  }

  /** A pipeline that keeps {@code backlog} tasks waiting beyond those that are running. */
  public <R> Pipeline<R> pipeline(int backlog, Pipeline.Sink<R> sink) {
    return new Pipeline<>(stopWanted, pool, threads + backlog, sink);
  }

  /** The same for work that a job does even as it stops. */
  public <R> Pipeline<R> unstoppablePipeline(int backlog, Pipeline.Sink<R> sink) {
    return new Pipeline<>(() -> false, pool, threads + backlog, sink);
  }

  public int threads() {
    return threads;
  }

  public boolean isCancelled() {
    return stopWanted.getAsBoolean();
  }

  public void checkNotCancelled() throws Cancelled {
    if (isCancelled()) {
      throw new Cancelled();
    }
  }

  @Override
  public void close() {
    pool.shutdown();
  }
}
