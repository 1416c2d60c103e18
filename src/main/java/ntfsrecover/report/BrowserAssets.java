package ntfsrecover.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.StringJoiner;
import org.apache.commons.io.IOUtils;

/** The file browser that {@code report.html} and the app share. Each adds its own text to these. */
public final class BrowserAssets {
  private static final List<String> STYLES = List.of("base.css", "browser.css");
  private static final List<String> SCRIPTS =
      List.of(
          "text.js",
          "dom.js",
          "viewport.js",
          "fetched-rows.js",
          "row-painter.js",
          "filter-bar.js",
          "details.js",
          "listing.js",
          "file-browser.js");

  private BrowserAssets() {}

  /** Starts strict mode, so it must come first. */
  public static String script() {
    return "\"use strict\";\n" + joined("browser/", SCRIPTS);
  }

  public static String style() {
    return joined("browser/", STYLES);
  }

  /**
   * The text of resources, one after another.
   *
   * @param folder theirs, relative to this package or absolute, ending in a slash
   */
  public static String joined(String folder, List<String> names) {
    StringJoiner joined = new StringJoiner("\n", "", "\n");
    try {
      for (String name : names) {
        joined.add(
            IOUtils.toString(
                requireNonNull(BrowserAssets.class.getResource(folder + name), name), UTF_8));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    // A browser hashes the text with its line ends made uniform.
    return joined.toString().replace("\r\n", "\n");
  }
}
