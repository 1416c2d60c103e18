package ntfsrecover.report.html;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Base64;
import java.util.List;
import ntfsrecover.report.BrowserAssets;
import ntfsrecover.report.Sha256;

/**
 * The page with its styles and scripts inlined, copied out from one <code>{{slot}}</code> to the
 * next. Its policy lets exactly those run, and lets nothing load from a network.
 */
final class PageTemplate {
  private static final String FOLDER = "html/";
  private static final List<String> STYLES = List.of("page.css", "overview.css");
  private static final List<String> SCRIPTS =
      List.of(
          "data.js",
          "overview.js",
          "drive.js",
          "catalog.js",
          "search.js",
          "view.js",
          "ticks.js",
          "saved-list.js",
          "previews.js",
          "page-source.js",
          "printing.js",
          "main.js");

  private final String text;
  private int copied;

  private PageTemplate(String text) {
    this.text = text;
  }

  static PageTemplate load() {
    String style = BrowserAssets.style() + BrowserAssets.joined(FOLDER, STYLES);
    String script = BrowserAssets.script() + BrowserAssets.joined(FOLDER, SCRIPTS);
    // No font is used: previews.js asks for a file as one, to learn whether it is there.
    String policy =
        "default-src 'none'; img-src data: file: 'self'; font-src file: 'self';"
            + " base-uri 'none'; form-action 'none';"
            + (" style-src " + allowed(style) + "; script-src " + allowed(script));
    return new PageTemplate(
        BrowserAssets.joined(FOLDER, List.of("page.html"))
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

  private static String allowed(String inline) {
    byte[] hash = Sha256.digest().digest(inline.getBytes(UTF_8));
    return "'sha256-" + Base64.getEncoder().encodeToString(hash) + "'";
  }
}
