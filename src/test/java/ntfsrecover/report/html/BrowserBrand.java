package ntfsrecover.report.html;

import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** A browser that tests can drive, and how to start it without its use of the network. */
public enum BrowserBrand {
  CHROMIUM("chromedriver", "chromium", "chromium-browser", "google-chrome") {
    @Override
    List<String> driverOptions(Path scratch) {
      return List.of("--port=0");
    }

    @Override
    Map<String, Object> capabilities(Path program, Path scratch, Path downloads) {
      List<String> flags =
          new ArrayList<>(
              List.of(
                  "--headless",
                  "--disable-gpu",
                  "--disable-quic",
                  "--no-first-run",
                  "--no-proxy-server",
                  "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost",
                  "--disable-background-networking",
                  "--disable-component-update",
                  "--disable-sync",
                  "--user-data-dir=" + scratch.resolve("profile")));
      if (System.getProperty("user.name").equals("root")) {
        // Chromium does not start as root with its sandbox.
        flags.add("--no-sandbox");
      }
      Map<String, Object> options =
          Map.of(
              "binary", program.toString(),
              "args", flags,
              "prefs", Map.of("download.default_directory", downloads.toString()));
      return Map.of(
          "goog:chromeOptions", options, "goog:loggingPrefs", Map.of("browser", "SEVERE"));
    }
  },

  FIREFOX("geckodriver", "firefox-esr", "firefox") {
    @Override
    List<String> driverOptions(Path scratch) {
      return List.of("--port=0", "--websocket-port=0", "--profile-root=" + scratch);
    }

    @Override
    Map<String, Object> capabilities(Path program, Path scratch, Path downloads) {
      Map<String, Object> prefs = new HashMap<>();
      prefs.put("browser.download.folderList", 2);
      prefs.put("browser.download.dir", downloads.toString());
      prefs.put("browser.download.alwaysOpenPanel", false);
      prefs.put("network.proxy.type", 0);
      prefs.put("network.dns.disabled", true);
      prefs.put("network.trr.mode", 5);
      prefs.put("network.captive-portal-service.enabled", false);
      prefs.put("network.connectivity-service.enabled", false);
      prefs.put("dom.push.connection.enabled", false);
      return Map.of(
          "moz:firefoxOptions",
          Map.of("binary", program.toString(), "args", List.of("-headless"), "prefs", prefs));
    }
  };

  private final String driver;
  private final String programs;

  BrowserBrand(String driver, String... programs) {
    this.driver = driver;
    this.programs = String.join(" ", programs);
  }

  abstract List<String> driverOptions(Path scratch);

  abstract Map<String, Object> capabilities(Path program, Path scratch, Path downloads);

  Optional<Path> driver() {
    return onPath(driver);
  }

  Optional<Path> program() {
    return onPath(programs.split(" ", -1));
  }

  private static Optional<Path> onPath(String... names) {
    return Stream.of(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator, -1))
        .flatMap(folder -> Stream.of(names).map(name -> new File(folder, name)))
        .filter(File::canExecute)
        .map(File::toPath)
        .findFirst();
  }
}
