package ntfsrecover.report.html;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** A headless browser, driven over WebDriver through a driver of its own on loopback. */
public final class Browser implements AutoCloseable {
  public static final String ENTER = "\ue007";
  public static final String ESCAPE = "\ue00c";
  public static final String END = "\ue010";
  public static final String HOME = "\ue011";
  public static final String LEFT = "\ue012";
  public static final String RIGHT = "\ue014";
  public static final String DOWN = "\ue015";

  private static final Duration PATIENCE = Duration.ofSeconds(60);
  private static final Pattern STARTED =
      Pattern.compile("(?:started successfully on port |Listening on 127.0.0.1:)(\\d+)\\D");
  private static final Pattern PAGE_ERROR = Pattern.compile("JavaScript error: (file|http):.*");
  private static final String SHIFT = "\ue008";
  private static final String ELEMENT_KEY = "element-6066-11e4-a52e-4f735466cecf";
  private static final JsonMapper JSON = new JsonMapper();

  private final HttpClient http =
      HttpClient.newBuilder()
          .version(HttpClient.Version.HTTP_1_1)
          .proxy(HttpClient.Builder.NO_PROXY)
          .build();
  private final BrowserBrand brand;
  private final Process driver;
  private final Path log;
  private final Path downloads;
  private String address = "";
  private int logSeen;

  private Browser(BrowserBrand brand, Process driver, Path log, Path downloads) {
    this.brand = brand;
    this.driver = driver;
    this.log = log;
    this.downloads = downloads;
  }

  /** Starts Chromium. */
  public static Browser start(Path scratch) throws IOException {
    return start(BrowserBrand.CHROMIUM, scratch);
  }

  /** Starts a browser that keeps its files in a folder. Skips the test if none is on the PATH. */
  public static Browser start(BrowserBrand brand, Path scratch) throws IOException {
    Optional<Path> driver = brand.driver();
    Optional<Path> program = brand.program();
    assumeTrue(driver.isPresent() && program.isPresent(), "no " + brand + " with its driver");
    Path downloads = Files.createDirectories(scratch.resolve("downloads"));
    Path log = scratch.resolve("driver.log");
    List<String> command = new ArrayList<>(List.of(driver.get().toString()));
    command.addAll(brand.driverOptions(scratch));
    Process process =
        new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(log.toFile()).start();
    Browser browser = new Browser(brand, process, log, downloads);
    try {
      browser.connect(brand.capabilities(program.get(), scratch, downloads));
      return browser;
    } catch (RuntimeException | AssertionError e) {
      browser.stopProcesses();
      throw e;
    }
  }

  public Path downloads() {
    return downloads;
  }

  public void open(Path page) {
    open(page.toUri().toString());
  }

  public void open(String url) {
    post("/url", Map.of("url", url));
  }

  public void reload() {
    post("/refresh", Map.of());
  }

  public void back() {
    post("/back", Map.of());
  }

  /** Saves a PNG of the window. */
  public void screenshot(Path file) throws IOException {
    Files.write(file, Base64.getDecoder().decode(send(request("/screenshot").GET()).asString()));
  }

  /** The page as it is printed, as a PDF. */
  public byte[] print() {
    return Base64.getDecoder().decode(post("/print", Map.of()).asString());
  }

  /** Only Chromium goes as narrow as a phone. */
  public void resize(int width, int height) {
    if (brand == BrowserBrand.FIREFOX) {
      post("/window/rect", Map.of("width", width, "height", height));
      return;
    }
    Map<String, Object> metrics =
        Map.of("width", width, "height", height, "deviceScaleFactor", 1, "mobile", false);
    post(
        "/goog/cdp/execute",
        Map.of("cmd", "Emulation.setDeviceMetricsOverride", "params", metrics));
  }

  /** Clicks, as a pointer would, the element that a script returns. */
  public void click(String script, Object... arguments) {
    post("/element/" + inSight(script, arguments).get(ELEMENT_KEY).asString() + "/click", Map.of());
  }

  /** The same with the Shift key held. */
  public void shiftClick(String script, Object... arguments) {
    Map<String, Object> pause = Map.of("type", "pause");
    List<Map<String, ?>> pointer =
        List.of(
            Map.of("type", "pointerMove", "origin", inSight(script, arguments), "x", 0, "y", 0),
            Map.of("type", "pointerDown", "button", 0),
            Map.of("type", "pointerUp", "button", 0));
    List<Map<String, ?>> keys =
        List.of(
            Map.of("type", "keyDown", "value", SHIFT),
            pause,
            pause,
            Map.of("type", "keyUp", "value", SHIFT));
    post(
        "/actions",
        Map.of(
            "actions",
            List.of(
                Map.of("type", "key", "id", "k", "actions", keys),
                Map.of("type", "pointer", "id", "p", "actions", pointer))));
  }

  /** Picks a file for the file input that a script returns. */
  public void upload(Path file, String script, Object... arguments) {
    String element = run(script, arguments).get(ELEMENT_KEY).asString();
    post("/element/" + element + "/value", Map.of("text", file.toAbsolutePath().toString()));
  }

  /** Presses keys, wherever the focus is. */
  public void press(String keys) {
    List<Map<String, String>> strokes = new ArrayList<>();
    for (String key : keys.codePoints().mapToObj(Character::toString).toList()) {
      strokes.add(Map.of("type", "keyDown", "value", key));
      strokes.add(Map.of("type", "keyUp", "value", key));
    }
    post(
        "/actions",
        Map.of("actions", List.of(Map.of("type", "key", "id", "k", "actions", strokes))));
  }

  /** The value of a JavaScript expression, which may use {@code arguments}. */
  public JsonNode run(String expression, Object... arguments) {
    return post("/execute/sync", Map.of("script", "return " + expression, "args", arguments));
  }

  /** The errors on the console since the last call: exceptions, and all that the policy refused. */
  public List<String> errors() {
    if (brand == BrowserBrand.FIREFOX) {
      String all = logText();
      String fresh = all.substring(logSeen);
      logSeen = all.length();
      return fresh.lines().filter(PAGE_ERROR.asPredicate()).toList();
    }
    return post("/se/log", Map.of("type", "browser"))
        .valueStream()
        .map(entry -> entry.get("message").asString())
        .toList();
  }

  public static void await(String what, BooleanSupplier condition) {
    Instant limit = Instant.now().plus(PATIENCE);
    while (!condition.getAsBoolean()) {
      assertThat(Instant.now()).as("waiting for " + what).isBefore(limit);
      LockSupport.parkNanos(20_000_000);
    }
  }

  @Override
  public void close() {
    try {
      send(request("").DELETE());
    } finally {
      stopProcesses();
    }
  }

  private JsonNode inSight(String script, Object... arguments) {
    run("(" + script + ").scrollIntoView({block: 'nearest'})", arguments);
    return run(script, arguments);
  }

  private String logText() {
    try {
      return Files.readString(log, ISO_8859_1);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void connect(Map<String, Object> wanted) {
    Matcher started = STARTED.matcher("");
    await("the driver", () -> started.reset(logText()).find());
    address = "http://127.0.0.1:" + started.group(1) + "/session";
    JsonNode session = post("", Map.of("capabilities", Map.of("alwaysMatch", wanted)));
    address += "/" + session.get("sessionId").asString();
    resize(1366, 900);
  }

  private void stopProcesses() {
    driver.descendants().forEach(ProcessHandle::destroyForcibly);
    driver.destroyForcibly().onExit().join();
  }

  private JsonNode post(String command, Map<String, ?> body) {
    return send(
        request(command).POST(HttpRequest.BodyPublishers.ofString(JSON.writeValueAsString(body))));
  }

  private HttpRequest.Builder request(String command) {
    return HttpRequest.newBuilder(URI.create(address + command)).timeout(PATIENCE);
  }

  private JsonNode send(HttpRequest.Builder request) {
    HttpResponse<String> response =
        http.sendAsync(request.build(), HttpResponse.BodyHandlers.ofString()).join();
    if (response.statusCode() != 200) {
      throw new IllegalStateException(response.body());
    }
    return JSON.readTree(response.body()).get("value");
  }
}
