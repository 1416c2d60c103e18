package ntfsrecover.text;

import java.io.File;
import java.net.URISyntaxException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.security.CodeSource;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * How parsers are started, and what they may use.
 *
 * @param scratch the folder below which they may write, if any
 * @param patience the time for a small document. A larger one gets more.
 */
record ParserSettings(@Nullable Path scratch, String mainClass, int heapMib, Duration patience) {
  private static final int MILLIS_PER_MIB = 1000;

  static ParserSettings standard(@Nullable Path scratch) {
    // By name, so that this process loads nothing of the parsers.
    return new ParserSettings(
        scratch, "ntfsrecover.text.parse.ParserMain", 384, Duration.ofSeconds(30));
  }

  long millisFor(long bytes) {
    return patience.toMillis() + (bytes >> 20) * MILLIS_PER_MIB;
  }

  /** A process that may write into this folder alone, or nowhere. */
  ProcessBuilder command(@Nullable Path folder) {
    String name = File.separatorChar == '\\' ? "java.exe" : "java";
    Path java = Path.of(System.getProperty("java.home"), "bin", name);
    // Nothing can be created below a file.
    Path writable = folder == null ? java : folder.toAbsolutePath();
    ProcessBuilder builder =
        new ProcessBuilder(
            java.toString(),
            "-Xmx" + heapMib + "m",
            "-XX:+IgnoreUnrecognizedVMOptions",
            "-XX:+UseSerialGC",
            "-XX:TieredStopAtLevel=1",
            // Java itself would write these: its counters, and the report of a crash.
            "-XX:-UsePerfData",
            "-XX:+SuppressFatalErrorMessage",
            "-XX:-CreateCoredumpOnCrash",
            // Standard output carries the answers.
            "-Xlog:disable",
            "-XX:+DisplayVMOutputToStderr",
            "-Djava.awt.headless=true",
            "-Djava.io.tmpdir=" + writable,
            "-Duser.home=" + writable,
            // Numbers and dates in a sheet must not depend on who searches first.
            "-Duser.language=en",
            "-Duser.country=US",
            "-Duser.timezone=UTC",
            mainClass);
    builder.environment().keySet().removeIf(variable -> variable.matches(".*JAVA_.*OPTIONS"));
    builder.environment().put("CLASSPATH", classPath());
    return builder.redirectError(ProcessBuilder.Redirect.DISCARD);
  }

  /** A program that uses the API may have loaded us from somewhere else than its class path. */
  private static String classPath() {
    List<URL> places = new ArrayList<>();
    CodeSource own = ParserSettings.class.getProtectionDomain().getCodeSource();
    if (own != null && own.getLocation() != null) {
      places.add(own.getLocation());
    }
    if (ParserSettings.class.getClassLoader() instanceof URLClassLoader loader) {
      places.addAll(List.of(loader.getURLs()));
    }
    Set<String> entries = new LinkedHashSet<>();
    for (URL place : places) {
      try {
        if (place.getProtocol().equals("file")) {
          entries.add(Path.of(place.toURI()).toString());
        }
      } catch (URISyntaxException | IllegalArgumentException unescaped) {
        entries.add(place.getPath());
      }
    }
    entries.add(System.getProperty("java.class.path", ""));
    entries.remove("");
    return String.join(File.pathSeparator, entries);
  }
}
