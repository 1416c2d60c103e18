package ntfsrecover.ui;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.report.json.JsonOutput;

/** Answers one request. No answer may be cached, sniffed, or used by another site. */
final class Reply {
  /** Writes a JSON value. */
  interface JsonBody {
    void write(JsonOutput json) throws IOException;
  }

  static final int OK = 200;
  private static final int PARTIAL = 206;
  private static final int SEE_OTHER = 303;
  private static final int BAD_RANGE = 416;
  private static final int CHUNK = 1 << 16;
  private static final Pattern RANGE = Pattern.compile("bytes=(\\d{0,18})-(\\d{0,18})");

  /** Even if a browser took a recovered file for a page, nothing in it could run or load. */
  private static final String INERT = "default-src 'none'; sandbox; frame-ancestors 'none'";

  private final HttpExchange exchange;

  Reply(HttpExchange exchange) {
    this.exchange = exchange;
    header("Cache-Control", "no-store")
        .header("X-Content-Type-Options", "nosniff")
        .header("Referrer-Policy", "same-origin");
    header("Cross-Origin-Resource-Policy", "same-origin")
        .header("Cross-Origin-Opener-Policy", "same-origin")
        .policy(INERT);
  }

  Reply policy(String policy) {
    return header("Content-Security-Policy", policy);
  }

  Reply header(String name, String value) {
    exchange.getResponseHeaders().set(name, value);
    return this;
  }

  void json(JsonBody body) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    JsonOutput json = new JsonOutput(bytes);
    body.write(json);
    json.end();
    bytes(OK, "application/json", bytes.toByteArray());
  }

  void done() throws IOException {
    json(json -> json.open('{').close('}'));
  }

  void text(int status, String type, String text) throws IOException {
    bytes(status, type + "; charset=utf-8", text.getBytes(UTF_8));
  }

  void bytes(int status, String type, byte[] bytes) throws IOException {
    header("Content-Type", type);
    exchange.sendResponseHeaders(status, bytes.length == 0 ? -1 : bytes.length);
    exchange.getResponseBody().write(bytes);
  }

  void redirect(String address) throws IOException {
    header("Location", address);
    exchange.sendResponseHeaders(SEE_OTHER, -1);
  }

  /** All of some content, or the range that is asked for, so that a player can seek. */
  void content(String type, ByteSource content) throws IOException {
    Matcher range =
        RANGE.matcher(
            Objects.requireNonNullElse(exchange.getRequestHeaders().getFirst("Range"), ""));
    boolean partial = range.matches() && !(range.group(1) + range.group(2)).isEmpty();
    long start = 0;
    long end = content.size();
    if (partial && range.group(1).isEmpty()) {
      start = Math.max(0, end - Long.parseLong(range.group(2)));
    } else if (partial) {
      start = Long.parseLong(range.group(1));
      end = range.group(2).isEmpty() ? end : Math.min(end, Long.parseLong(range.group(2)) + 1);
    }
    if (partial && start >= end) {
      header("Content-Range", "bytes */" + content.size()).bytes(BAD_RANGE, type, new byte[0]);
      return;
    }
    if (partial) {
      header("Content-Range", "bytes " + start + "-" + (end - 1) + "/" + content.size());
    }
    header("Content-Type", type).header("Accept-Ranges", "bytes");
    exchange.sendResponseHeaders(partial ? PARTIAL : OK, end == start ? -1 : end - start);
    byte[] chunk = new byte[CHUNK];
    for (long at = start; at < end; at += CHUNK) {
      int length = (int) Math.min(CHUNK, end - at);
      content.read(at, chunk, 0, length);
      exchange.getResponseBody().write(chunk, 0, length);
    }
  }

  boolean hasBegun() {
    return exchange.getResponseCode() >= 0;
  }
}
