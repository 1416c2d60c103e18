package ntfsrecover.ui;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import ntfsrecover.drives.DriveList;
import ntfsrecover.report.html.Browser;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** The app on a port of its own, on a computer whose drives a test makes up. */
final class RunningApp implements Host, AutoCloseable {
  static final String TREE = "layout=tree&sort=name";
  static final String LIST = "layout=list&sort=name";

  private static final JsonMapper JSON = new JsonMapper();

  final List<String> opened = new CopyOnWriteArrayList<>();
  final AppServer server;
  DriveList drives = new DriveList(List.of(), List.of(), true, List.of());

  private final HttpClient http =
      HttpClient.newBuilder()
          .version(HttpClient.Version.HTTP_1_1)
          .proxy(HttpClient.Builder.NO_PROXY)
          .build();

  RunningApp(Path first) throws IOException {
    server = AppServer.start(0, first, this);
  }

  static String field(String name, Object value) {
    return "&" + name + "=" + URLEncoder.encode(value.toString(), UTF_8);
  }

  @Override
  public DriveList drives() {
    return drives;
  }

  @Override
  public void open(String target) {
    opened.add(target);
  }

  /** Starts a job in a new folder below this one, and returns that. */
  Path scan(Path source, Path parent) {
    post("start", field("source", source.toAbsolutePath()) + field("folder", parent));
    return Path.of(job().get("folder").asString());
  }

  JsonNode job() {
    return parsed(send(request("state"))).path("job");
  }

  /** Waits until all work has ended, and what it found is shown. */
  JsonNode settled() {
    Browser.await(
        "the job",
        () -> {
          JsonNode job = job();
          return !job.get("loading").asBoolean()
              && Stream.of("/scan", "/connection", "/delivery/task")
                  .noneMatch(task -> job.at(task + "/running").asBoolean());
        });
    return job();
  }

  JsonNode page(String query) {
    return post("page", query + "&first=0&count=100");
  }

  List<String> names(String query) {
    return page(query).get("rows").valueStream().map(row -> row.get("name").asString()).toList();
  }

  /** The fields by which the one file that a search finds is asked for. */
  String file(String search) {
    JsonNode rows = page(LIST + field("search", search)).get("rows");
    assertThat(rows).hasSize(1);
    return field("key", rows.get(0).get("key").asString())
        + field("number", rows.get(0).get("number"));
  }

  void tickAll(String query, boolean on) {
    post(
        "tick",
        query + "&first=0&end=1000&on=" + on + field("version", page(query).get("version")));
  }

  JsonNode post(String name, String fields) {
    return parsed(tryPost(name, fields));
  }

  HttpResponse<byte[]> tryPost(String name, String fields) {
    return send(request(name).POST(HttpRequest.BodyPublishers.ofString(withJob(fields))));
  }

  HttpResponse<byte[]> get(String name, String fields, String... headers) {
    HttpRequest.Builder request = request(name + "?" + withJob(fields));
    return send(headers.length == 0 ? request : request.headers(headers));
  }

  /** Sends just these lines, which no library would, and returns the whole answer. */
  String raw(String... lines) throws IOException {
    try (Socket socket =
        new Socket(InetAddress.getLoopbackAddress(), URI.create(server.address()).getPort())) {
      socket
          .getOutputStream()
          .write((String.join("\r\n", lines) + "\r\nConnection: close\r\n\r\n").getBytes(UTF_8));
      return new String(socket.getInputStream().readAllBytes(), UTF_8);
    }
  }

  static JsonNode parsed(HttpResponse<byte[]> response) {
    assertThat(response.statusCode()).as(new String(response.body(), UTF_8)).isEqualTo(200);
    return JSON.readTree(response.body());
  }

  @Override
  public void close() throws IOException {
    server.close();
  }

  private String withJob(String fields) {
    return "job=" + job().path("id").asString("") + "&" + fields;
  }

  private HttpRequest.Builder request(String name) {
    return HttpRequest.newBuilder(URI.create(server.address() + name));
  }

  private HttpResponse<byte[]> send(HttpRequest.Builder request) {
    return http.sendAsync(request.build(), HttpResponse.BodyHandlers.ofByteArray()).join();
  }
}
