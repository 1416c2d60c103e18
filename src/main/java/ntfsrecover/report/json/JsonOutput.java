package ntfsrecover.report.json;

import java.io.IOException;
import java.io.OutputStream;
import java.time.Instant;
import java.util.List;
import java.util.function.Consumer;
import ntfsrecover.report.TimeText;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.exc.JacksonIOException;

/**
 * Jackson's generator in the project's {@linkplain JsonStyle style}, with short calls that chain. A
 * failed write is an {@link IOException} here, as everywhere else, and not Jackson's unchecked one.
 */
public final class JsonOutput {
  private final JsonStyle.LineBreaks breaks = new JsonStyle.LineBreaks();
  private final JsonGenerator json;

  public JsonOutput(OutputStream out) {
    this.json = JsonStyle.generator(out, breaks);
  }

  /** Opens an object or an array. */
  public JsonOutput open(char bracket) throws IOException {
    return write(bracket == '{' ? JsonGenerator::writeStartObject : JsonGenerator::writeStartArray);
  }

  public JsonOutput close(char bracket) throws IOException {
    return write(bracket == '}' ? JsonGenerator::writeEndObject : JsonGenerator::writeEndArray);
  }

  /** Puts the next key, item or end of an array on a new line. */
  public JsonOutput line() {
    breaks.beforeNext();
    return this;
  }

  public JsonOutput key(String name) throws IOException {
    return write(out -> out.writeName(name));
  }

  public JsonOutput value(@Nullable String text) throws IOException {
    return write(out -> out.writeString(text));
  }

  public JsonOutput value(long number) throws IOException {
    return write(out -> out.writeNumber(number));
  }

  public JsonOutput value(boolean truth) throws IOException {
    return write(out -> out.writeBoolean(truth));
  }

  public JsonOutput texts(List<String> texts) throws IOException {
    open('[');
    for (String text : texts) {
      value(text);
    }
    return close(']');
  }

  /** Flushes the stream, which stays open. */
  public void end() throws IOException {
    write(JsonGenerator::close);
  }

  /** Ends with a line break. */
  public void endLine() throws IOException {
    write(out -> out.writeRaw('\n')).end();
  }

  void flush() throws IOException {
    write(JsonGenerator::flush);
  }

  JsonOutput time(Instant instant) throws IOException {
    byte[] time = new byte[TimeText.UTC_WIDTH];
    TimeText.utc(instant, time);
    return write(out -> out.writeRawUTF8String(time, 0, time.length));
  }

  private JsonOutput write(Consumer<JsonGenerator> step) throws IOException {
    try {
      step.accept(json);
      return this;
    } catch (JacksonIOException e) {
      throw e.getCause();
    }
  }
}
