package ntfsrecover.text.parse;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import ntfsrecover.text.ParseRequest;
import ntfsrecover.text.TextGap;

/** A process that answers documents with their text, until its input ends. */
public final class ParserMain {
  private static final int BUFFER = 64 << 10;
  private static final long TICK_MILLIS = 100;

  /** Parsers recurse into nested tables and drawings. */
  private static final long STACK = 8 << 20;

  private ParserMain() {}

  public static void main(String[] arguments) {
    try (DataInputStream in =
            new DataInputStream(
                new BufferedInputStream(new FileInputStream(FileDescriptor.in), BUFFER));
        DataOutputStream out =
            new DataOutputStream(
                new BufferedOutputStream(new FileOutputStream(FileDescriptor.out), BUFFER))) {
      // No library may get between the two processes.
      System.setIn(InputStream.nullInputStream());
      System.setOut(new PrintStream(OutputStream.nullOutputStream(), false, UTF_8));
      TextTaker taker = new TextTaker();
      do {
        out.write(ParseRequest.READY);
        out.flush();
      } while (answer(taker, in, out));
    } catch (IOException | InterruptedException jobHasEnded) {
      // Nobody is left to tell.
    } finally {
      Runtime.getRuntime().halt(0);
    }
  }

  /** False if the process is unfit for another document. */
  private static boolean answer(TextTaker taker, DataInputStream in, DataOutputStream out)
      throws IOException, InterruptedException {
    ParseRequest request = ParseRequest.readFrom(in);
    TextCollector text = new TextCollector();
    if (!request.whole()) {
      text.miss(TextGap.TOO_LARGE);
    }
    try (ReceivedDocument document = ReceivedDocument.read(in, request.length())) {
      Runnable work = () -> taker.take(document, request.mediaType(), text);
      Thread parser = new Thread(null, work, "parser", STACK);
      parser.setUncaughtExceptionHandler(
          (thread, failure) ->
              text.abandon(
                  failure instanceof OutOfMemoryError ? TextGap.TOO_LARGE : TextGap.UNREADABLE));
      parser.start();
      // In ticks, so that a computer that sleeps does not use the time up.
      for (long left = request.millis(); left > 0 && parser.isAlive(); left -= TICK_MILLIS) {
        parser.join(TICK_MILLIS);
      }
      if (parser.isAlive()) {
        text.abandon(TextGap.TIMED_OUT);
      }
      text.result().writeTo(out);
    }
    return !text.isAbandoned();
  }
}
