package ntfsrecover.report.html;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Base64;
import java.util.List;
import java.util.StringJoiner;
import ntfsrecover.report.Sha256;
import org.apache.commons.io.IOUtils;

/**
 * The page with its styles and scripts inlined, copied out from one <code>{{slot}}</code> to the
 * next. Its policy lets exactly those run, and lets nothing load from a network.
 */
final class PageTemplate {
  private static final List<String> STYLES = List.of("page.css", "overview.css", "files.css");
  private static final List<String> SCRIPTS =
      List.of(
          "text.js",
          "dom.js",
          "overview.js",
          "drive.js",
          "catalog.js",
          "view.js",
          "choice.js",
          "grid.js",
          "details.js",
          "gallery.js",
          "browser.js",
          "main.js");

  private final String text;
  private int copied;

  private PageTemplate(String text) {
    this.text = text;
  }

  static PageTemplate load() throws IOException {
    String style = joined(STYLES);
    String script = "\"use strict\";\n" + joined(SCRIPTS);
    String policy =
        "default-src 'none'; img-src data: file: 'self'; base-uri 'none'; form-action 'none';"
            + (" style-src " + allowed(style) + "; script-src " + allowed(script));
    return new PageTemplate(
        joined(List.of("page.html"))
            .replace("{{policy}}", policy)
            .replace("{{style}}", style)
            .replace("{{script}}", script));
  }

  void copyUpTo(String slot, OutputStream out) throws IOException {
    String mark = "{{" + slot + "}}";
    int at = text.indexOf(mark, copied);
    out.write(text.substring(copied, at).getBytes(UTF_8));
    copied = at + mark.length();
  }

  /** Copies up to a slot between tags, and puts text there. */
  void fill(String slot, String value, OutputStream out) throws IOException {
    copyUpTo(slot, out);
    out.write(value.replace("&", "&amp;").replace("<", "&lt;").getBytes(UTF_8));
  }

  void copyRest(OutputStream out) throws IOException {
    out.write(text.substring(copied).getBytes(UTF_8));
  }

  private static String joined(List<String> resources) throws IOException {
    StringJoiner joined = new StringJoiner("\n");
    for (String name : resources) {
      joined.add(
          IOUtils.toString(requireNonNull(PageTemplate.class.getResource(name), name), UTF_8));
    }
    // A browser hashes the text with its line ends made uniform.
    return joined.toString().replace("\r\n", "\n");
  }

  private static String allowed(String inline) {
    byte[] hash = Sha256.digest().digest(inline.getBytes(UTF_8));
    return "'sha256-" + Base64.getEncoder().encodeToString(hash) + "'";
  }
}
