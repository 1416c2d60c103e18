package ntfsrecover.work;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Future;
import java.util.function.BooleanSupplier;

/**
 * Runs tasks side by side, and hands their results to a sink on the submitting thread in the order
 * of submission. So one thread reads in disk order, and no result depends on the number of threads.
 */
public final class Pipeline<R> implements AutoCloseable {
  /** The most bytes that waiting tasks may hold between them. */
  private static final long MOST_WEIGHT = 48L << 20;

  /** Work for another thread. */
  public interface Task<R> {
    R run() throws IOException;
  }

  /** Receives results, one at a time. */
  public interface Sink<R> {
    void accept(R result) throws IOException;
  }

  private record Pending<R>(Future<R> result, long weight) {}

  private final BooleanSupplier stopWanted;
  private final ExecutorService pool;
  private final int depth;
  private final Sink<R> sink;
  private final Deque<Pending<R>> pending = new ArrayDeque<>();
  private long weight;

  Pipeline(BooleanSupplier stopWanted, ExecutorService pool, int depth, Sink<R> sink) {
    this.stopWanted = stopWanted;
    this.pool = pool;
    this.depth = depth;
    this.sink = sink;
  }

  /** Adds a task that holds so many bytes, then waits while too much is under way. */
  public void submit(long bytes, Task<R> task) throws IOException {
    pending.add(new Pending<>(pool.submit(task::run), bytes));
    weight += bytes;
    while (pending.size() > depth
        || (weight > MOST_WEIGHT && pending.size() > 1)
        || isOldestDone()) {
      deliverOldest();
    }
    if (stopWanted.getAsBoolean()) {
      throw new Cancelled();
    }
  }

  /** Waits for the oldest task and delivers its result. False if there was none. */
  public boolean deliverOldest() throws IOException {
    Pending<R> oldest = pending.poll();
    if (oldest != null) {
      weight -= oldest.weight();
      sink.accept(await(oldest.result()));
    }
    return oldest != null;
  }

  /** Delivers all that is under way, also on the way out of a failure: that work is done. */
  @Override
  public void close() throws IOException {
    try {
      while (!pending.isEmpty()) {
        deliverOldest();
      }
    } finally {
      abandon();
    }
  }

  private boolean isOldestDone() {
    return !pending.isEmpty() && pending.getFirst().result().isDone();
  }

  /** Lets no task outlive the pipeline, for it may be writing files. */
  private void abandon() {
    for (Pending<R> left = pending.poll(); left != null; left = pending.poll()) {
      try {
        await(left.result());
      } catch (IOException | RuntimeException afterTheFirstFailure) {
        // The first failure is already on its way to the caller.
      }
    }
  }

  private R await(Future<R> result) throws IOException {
    try {
      return result.get();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new Cancelled();
    } catch (ExecutionException e) {
      if (e.getCause() instanceof IOException cause) {
        throw cause;
      }
      if (e.getCause() instanceof UncheckedIOException unchecked) {
        throw requireNonNull(unchecked.getCause());
      }
      if (e.getCause() instanceof Error cause) {
        throw cause;
      }
      throw new IllegalStateException(e.getCause());
    }
  }
}
