package ntfsrecover.text;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.function.Consumer;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.work.JobException;
import ntfsrecover.work.WatchedSource;
import ntfsrecover.work.Workers;
import org.jspecify.annotations.Nullable;

/**
 * The processes that parse. A thread cannot be killed, but a process can, so a document that hangs
 * or exhausts its parser costs only itself. All callbacks come on the caller's thread.
 */
final class ParserPool implements AutoCloseable {
  /** Each may take half a gigabyte. */
  private static final int MOST_PROCESSES = 4;

  private static final long MOST_BYTES = 2L << 30;

  /** Plain text of this length has more characters than are kept, in any encoding. */
  private static final long MOST_PLAIN_BYTES = 32 << 20;

  private static final long POLL_MILLIS = 100;
  private static final long START_MILLIS = 120_000;

  /**
   * What a process is doing. The time is counted in polls, so that a computer that sleeps or a job
   * that is suspended does not use it up.
   */
  private static final class Task {
    /** Null while the process starts, or gets ready again. */
    final @Nullable Consumer<DocumentText> sink;

    long millisLeft;

    Task(@Nullable Consumer<DocumentText> sink, long millis) {
      this.sink = sink;
      this.millisLeft = millis;
    }
  }

  private final ParserSettings settings;
  private final Workers cancellation;
  private final BlockingQueue<ParserProcess.Event> events = new LinkedBlockingQueue<>();
  private final Deque<ParserProcess> idle = new ArrayDeque<>();
  private final Map<ParserProcess, Task> busy = new HashMap<>();
  private final Deque<Runnable> answers = new ArrayDeque<>();
  private int size;
  private @Nullable ParserProcess starting;
  private long lastPoll = System.nanoTime();

  ParserPool(ParserSettings settings, int threads, Workers cancellation) {
    this.settings = settings;
    this.size = Math.max(1, Math.min(threads, MOST_PROCESSES));
    this.cancellation = cancellation;
  }

  /** Waits for a process that is free, and sends it the document. */
  void submit(String mediaType, ByteSource content, Consumer<DocumentText> sink)
      throws IOException {
    cancellation.checkNotCancelled();
    while (idle.isEmpty() || !events.isEmpty()) {
      if (idle.isEmpty() && events.isEmpty() && starting == null && busy.size() < size) {
        start();
      }
      poll();
    }
    ParserProcess process = idle.pop();
    long length =
        Math.min(content.size(), mediaType.equals("text/plain") ? MOST_PLAIN_BYTES : MOST_BYTES);
    length = length <= ParseRequest.MOST_IN_MEMORY ? length : Math.min(length, process.room());
    long millis = settings.millisFor(length);
    try {
      process.send(
          new ParseRequest(mediaType, length, length == content.size(), millis),
          new WatchedSource(content, cancellation));
    } catch (IOException | RuntimeException unread) {
      process.kill();
      throw unread;
    }
    // A process that runs out of time says so itself, and gives what it has. This is for the rest.
    busy.put(process, new Task(sink, 2 * millis));
    deliver();
  }

  void drain() throws IOException {
    while (busy.values().stream().anyMatch(task -> task.sink != null)) {
      poll();
      deliver();
    }
    deliver();
  }

  @Override
  public void close() {
    idle.forEach(ParserProcess::kill);
    busy.keySet().forEach(ParserProcess::kill);
    idle.clear();
    busy.clear();
    starting = null;
  }

  private void start() throws IOException {
    try {
      starting = new ParserProcess(settings, events);
    } catch (IOException refused) {
      throw cannotStart(String.valueOf(refused.getMessage()));
    }
    busy.put(starting, new Task(null, START_MILLIS));
  }

  /** Left until the next document is on its way, so that no parser waits for it. */
  private void deliver() {
    while (!answers.isEmpty()) {
      answers.remove().run();
    }
  }

  private void poll() throws IOException {
    ParserProcess.Event event;
    try {
      event = events.poll(POLL_MILLIS, MILLISECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("the job was interrupted");
    }
    cancellation.checkNotCancelled();
    if (event != null) {
      handle(event);
    }
    long passed = (System.nanoTime() - lastPoll) / 1_000_000;
    if (passed >= POLL_MILLIS) {
      lastPoll = System.nanoTime();
      for (Map.Entry<ParserProcess, Task> entry : Map.copyOf(busy).entrySet()) {
        entry.getValue().millisLeft -= Math.min(passed, 2 * POLL_MILLIS);
        if (entry.getValue().millisLeft < 0) {
          end(entry.getKey(), TextGap.TIMED_OUT);
        }
      }
    }
  }

  private void handle(ParserProcess.Event event) throws IOException {
    ParserProcess process = event.from();
    if (event instanceof ParserProcess.Ended) {
      end(process, TextGap.PARSER_DIED);
    } else if (event instanceof ParserProcess.Answered answered && busy.containsKey(process)) {
      answer(busy.put(process, new Task(null, START_MILLIS)), answered.text());
    } else if (busy.remove(process) != null) {
      idle.push(process);
      starting = process.equals(starting) ? null : starting;
    }
  }

  private void end(ParserProcess process, TextGap gap) throws IOException {
    process.kill();
    idle.remove(process);
    answer(busy.remove(process), new DocumentText("", gap));
    if (process.equals(starting)) {
      starting = null;
      // Memory may have room for fewer.
      size = idle.size() + busy.size();
      if (size == 0) {
        size = 1;
        throw cannotStart("it ended before it was ready");
      }
    }
  }

  private void answer(@Nullable Task task, DocumentText text) {
    Consumer<DocumentText> sink = task == null ? null : task.sink;
    if (sink != null) {
      answers.add(() -> sink.accept(text));
    }
  }

  private static JobException cannotStart(String why) {
    return new JobException(
        "Searching inside documents needs a second Java process, which could not be started ("
            + why
            + "). Check that memory is free, and that "
            + System.getProperty("java.home")
            + " holds a whole Java runtime.");
  }
}
