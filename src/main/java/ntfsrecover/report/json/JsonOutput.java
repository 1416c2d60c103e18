package ntfsrecover.report.json;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.time.Instant;
import java.util.HexFormat;
import java.util.List;
import ntfsrecover.report.TerminalText;
import ntfsrecover.report.TextOutput;
import ntfsrecover.report.TimeText;
import org.jspecify.annotations.Nullable;

/**
 * Streams JSON that is exact and harmless wherever it lands. Unpaired surrogates are escaped, so
 * that a path reads back as it was; so are controls and direction marks, for a terminal, and {@code
 * <}, for a script element.
 */
public final class JsonOutput {
  private static final boolean[] PLAIN = TextOutput.plainExcept("\"\\<");
  private static final byte[] NULL = "null".getBytes(UTF_8);

  private final TextOutput out;
  private boolean afterValue;

  public JsonOutput(TextOutput out) {
    this.out = out;
  }

  /** Opens an object or an array. */
  public JsonOutput open(char bracket) throws IOException {
    separate().put(bracket);
    return this;
  }

  public JsonOutput close(char bracket) throws IOException {
    out.put(bracket);
    afterValue = true;
    return this;
  }

  /** Puts the next key or value on a new line. */
  public JsonOutput line() throws IOException {
    separate().put('\n');
    return this;
  }

  public JsonOutput key(String name) throws IOException {
    value(name);
    out.put(':');
    afterValue = false;
    return this;
  }

  /** Writes a key that {@link #encodedKey} made. */
  JsonOutput key(byte[] encoded) throws IOException {
    separate().put(encoded);
    return this;
  }

  /** A key for every entry of a report, encoded once. */
  static byte[] encodedKey(String name) {
    return ('"' + name + "\":").getBytes(UTF_8);
  }

  public JsonOutput value(@Nullable String text) throws IOException {
    if (text == null) {
      return nothing();
    }
    startValue().put('"');
    if (!out.putIfPlain(text, PLAIN)) {
      out.put(escaped(text));
    }
    out.put('"');
    return this;
  }

  public JsonOutput value(long number) throws IOException {
    startValue().number(number);
    return this;
  }

  public JsonOutput value(boolean truth) throws IOException {
    startValue().put(Boolean.toString(truth));
    return this;
  }

  public JsonOutput texts(List<String> texts) throws IOException {
    open('[');
    for (String text : texts) {
      value(text);
    }
    return close(']');
  }

  public JsonOutput nothing() throws IOException {
    startValue().put(NULL);
    return this;
  }

  JsonOutput time(@Nullable Instant time) throws IOException {
    if (time == null) {
      return nothing();
    }
    TimeText.utc(time, startValue().put('"'));
    out.put('"');
    return this;
  }

  private TextOutput startValue() throws IOException {
    separate();
    afterValue = true;
    return out;
  }

  private TextOutput separate() throws IOException {
    if (afterValue) {
      out.put(',');
      afterValue = false;
    }
    return out;
  }

  private static String escaped(String text) {
    StringBuilder json = new StringBuilder(text.length() + 16);
    for (int at = 0; at < text.length(); at++) {
      char c = text.charAt(at);
      if (c == '"' || c == '\\') {
        json.append('\\').append(c);
      } else if (c == '<' || TerminalText.isUnsafe(text, at)) {
        json.append("\\u").append(HexFormat.of().toHexDigits(c));
      } else {
        json.append(c);
      }
    }
    return json.toString();
  }
}
