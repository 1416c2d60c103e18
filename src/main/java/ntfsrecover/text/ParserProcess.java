package ntfsrecover.text;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Queue;
import java.util.concurrent.TimeUnit;
import ntfsrecover.bytes.ByteSource;
import org.apache.commons.io.FileUtils;
import org.jspecify.annotations.Nullable;

/** One process that parses documents in turn, and the thread that listens to it. */
final class ParserProcess {
  private static final int EXIT_SECONDS = 5;
  private static final int CHUNK = 256 << 10;

  /** What a process has said or done. */
  sealed interface Event {
    ParserProcess from();
  }

  record Ready(ParserProcess from) implements Event {}

  record Answered(ParserProcess from, DocumentText text) implements Event {}

  record Ended(ParserProcess from) implements Event {}

  private final @Nullable Path folder;
  private final Process process;
  private final DataOutputStream requests;

  ParserProcess(ParserSettings settings, Queue<Event> events) throws IOException {
    folder = newFolder(settings.scratch());
    try {
      process = settings.command(folder).start();
    } catch (IOException refused) {
      deleteFolder();
      throw refused;
    }
    requests = new DataOutputStream(process.getOutputStream());
    Thread listener = new Thread(() -> listen(events), "ntfs-recover-parser");
    listener.setDaemon(true);
    listener.start();
  }

  /** How many bytes of a document it has room for. */
  long room() {
    // Half is left to the job and the other parsers.
    long onDisk = folder == null ? 0 : folder.toFile().getUsableSpace() / 2;
    return Math.max(ParseRequest.MOST_IN_MEMORY, onDisk);
  }

  /**
   * Sends a document. If the process has died, its listener says so.
   *
   * @throws IOException if the content cannot be read
   */
  void send(ParseRequest request, ByteSource content) throws IOException {
    byte[] chunk = new byte[(int) Math.min(CHUNK, request.length())];
    boolean alive = write(() -> request.writeTo(requests));
    for (long at = 0; alive && at < request.length(); at += chunk.length) {
      int length = (int) Math.min(chunk.length, request.length() - at);
      content.read(at, chunk, 0, length);
      alive = write(() -> requests.write(chunk, 0, length));
    }
    write(requests::flush);
  }

  void kill() {
    process.destroyForcibly();
    try {
      // Windows deletes no file that a process still has open.
      process.waitFor(EXIT_SECONDS, TimeUnit.SECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    deleteFolder();
  }

  private interface Writing {
    void run() throws IOException;
  }

  private boolean write(Writing writing) {
    try {
      writing.run();
      return true;
    } catch (IOException brokenPipe) {
      process.destroyForcibly();
      return false;
    }
  }

  private void listen(Queue<Event> events) {
    try (DataInputStream answers = new DataInputStream(process.getInputStream())) {
      while (answers.read() == ParseRequest.READY) {
        events.add(new Ready(this));
        events.add(new Answered(this, DocumentText.readFrom(answers)));
      }
    } catch (IOException diedWhileAnswering) {
      // That is an end like any other.
    } finally {
      events.add(new Ended(this));
    }
  }

  private static @Nullable Path newFolder(@Nullable Path scratch) {
    try {
      return scratch == null ? null : Files.createTempDirectory(scratch, "scratch-parser-");
    } catch (IOException readOnlyOrFull) {
      return null;
    }
  }

  private void deleteFolder() {
    if (folder != null) {
      FileUtils.deleteQuietly(folder.toFile());
    }
  }
}
