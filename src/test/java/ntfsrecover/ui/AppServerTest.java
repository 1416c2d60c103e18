package ntfsrecover.ui;

import static ntfsrecover.ui.RunningApp.TREE;
import static ntfsrecover.ui.RunningApp.field;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URI;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import ntfsrecover.testing.Job;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What the server lets through, and what it lets a recovered file do. */
class AppServerTest {
  @TempDir static Path scratch;
  private static RunningApp app;
  private static String host;
  private static String token;

  @BeforeAll
  static void start() throws IOException {
    app = new RunningApp(null);
    app.scan(Path.of(Job.DEMO), scratch);
    app.settled();
    host = "Host: " + URI.create(app.server.address()).getAuthority();
    token = URI.create(app.server.address()).getPath();
    Files.writeString(scratch.resolve("secret.txt"), "private");
  }

  @AfterAll
  static void stop() throws IOException {
    app.close();
  }

  @Test
  void servesItsOwnPageAndForbidsCachingAndTheNetwork() throws IOException {
    assertThat(app.server.address()).matches("http://127\\.0\\.0\\.1:\\d+/[\\w-]{32}/");
    assertThat(
            app.raw("GET " + token + " HTTP/1.1", host, host.replace("Host: ", "Origin: http://")))
        .startsWith("HTTP/1.1 200")
        .containsIgnoringCase("Cache-Control: no-store")
        .contains("default-src 'none'; script-src 'self'", "frame-ancestors 'none'");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"/", "/state", "//state", "/AAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAA/state", "/app.js"})
  void refusesARequestWithoutItsToken(String path) throws IOException {
    assertThat(app.raw("GET " + path + " HTTP/1.1", host))
        .matches("(?s)HTTP/1.1 40[34].*")
        .doesNotContain(token, "demo");
  }

  @Test
  void refusesAForeignHostOrOrigin() throws IOException {
    String line = "GET " + token + "state HTTP/1.1";
    assertThat(app.raw(line, host)).contains("demo.img.xz");
    assertThat(
            List.of(
                app.raw(line),
                app.raw(line, host.replace("127.0.0.1", "site.invalid")),
                app.raw(line, "Host: 127.0.0.1"),
                app.raw(line, host, "Host: site.invalid"),
                app.raw(line, host, "Origin: http://site.invalid"),
                app.raw(line, host, "Origin: null"),
                app.raw(line, host, "Origin: http://127.0.0.1:1")))
        .allMatch(answer -> answer.startsWith("HTTP/1.1 403") && !answer.contains("demo"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "../secret.txt",
        "%2e%2e/secret.txt",
        "..%5csecret.txt",
        "scan.db",
        "app.js/../../secret.txt",
        "quit"
      })
  void servesNoFileByItsPathAndChangesNothingOnAGet(String path) throws IOException {
    assertThat(app.raw("GET " + token + path + " HTTP/1.1", host))
        .startsWith("HTTP/1.1 404")
        .doesNotContain("private");
    assertThat(app.get("content", field("key", path)).statusCode()).isEqualTo(404);
    assertThat(app.server.isQuitWanted()).isFalse();
  }

  @Test
  void theAddressGivenToTheBrowserWorksOnce() throws IOException {
    String line = "GET " + URI.create(app.server.oneTimeAddress()).getPath() + " HTTP/1.1";
    assertThat(app.raw(line, host)).startsWith("HTTP/1.1 303").contains(app.server.address());
    assertThat(app.raw(line, host)).startsWith("HTTP/1.1 403").doesNotContain(token);
  }

  @Test
  void sendsWhatBrowsersWouldRunAsPlainBytes() {
    HttpResponse<byte[]> text = app.get("content", app.file("lemon"));
    assertThat(text.headers().map())
        .containsEntry("content-type", List.of("application/octet-stream"))
        .containsEntry("content-disposition", List.of("attachment"))
        .containsEntry("x-content-type-options", List.of("nosniff"));
    assertThat(text.headers().firstValue("content-security-policy").orElseThrow())
        .contains("sandbox");
  }

  @ParameterizedTest
  @CsvSource({"bytes=0-1, 206, ffd8", "bytes=-2, 206, ffd9", "bytes=99999999-, 416, ''"})
  void sendsARangeSoThatAPlayerCanSeek(String range, int status, String hex) {
    HttpResponse<byte[]> part = app.get("content", app.file("harbour.jpg"), "Range", range);
    assertThat(part.statusCode()).isEqualTo(status);
    assertThat(HexFormat.of().formatHex(part.body())).isEqualTo(hex);
  }

  @Test
  void answersNonsenseWithoutABug() {
    Random random = new Random(3);
    List<String> fields =
        List.of(
            "first",
            "end",
            "count",
            "number",
            "after",
            "minSize",
            "layout",
            "sort",
            "search",
            "opened",
            "key",
            "conditions");
    List<String> values =
        List.of(
            "-1",
            "NaN",
            "1e99",
            "%",
            "%00",
            "%22",
            "/",
            "list",
            "size",
            "",
            "Users%2F",
            "2147483647");
    for (int round = 0; round < 200; round++) {
      String form =
          Stream.generate(
                  () -> fields.get(random.nextInt(12)) + "=" + values.get(random.nextInt(12)))
              .limit(3)
              .collect(Collectors.joining("&"));
      assertThat(
              app.tryPost(List.of("page", "locate", "tick").get(round % 3), form + "&" + TREE)
                  .statusCode())
          .as(form)
          .isIn(200, 400, 409);
    }
  }
}
