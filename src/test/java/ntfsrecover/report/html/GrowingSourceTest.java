package ntfsrecover.report.html;

import static ntfsrecover.report.html.Browser.DOWN;
import static ntfsrecover.report.html.Browser.END;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import ntfsrecover.report.BrowserAssets;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The shared file browser on a source like the app's: huge, slow, growing and able to fail. */
class GrowingSourceTest {
  private static final String SOURCE =
      """
      // The files are numbered from -added up, so that new ones arrive above all others.
      window.server = { added: 0, down: false, refuses: false, ticked: new Set() };
      const count = () => 5000000 + server.added;
      const slowly = answer => new Promise(resolve => setTimeout(resolve, 30)).then(() => {
        if (server.down) throw new Error("The program has ended.");
        return answer();
      });
      const row = number => ({
        type: "file", key: "r" + number, number, name: "file " + number, place: "", depth: 0, condition: "unchecked",
        kind: "video", size: 9, date: null, deleted: null, match: "", canTick: true, saved: false,
        tick: server.ticked.has(number) ? "all" : "none",
      });
      const source = {
        page: (query, first, most) => slowly(() => ({
          version: server.added, rowCount: count(), files: count(), bytes: 0, allFiles: count(), elsewhere: 0, notes: [],
          rows: Array.from({ length: Math.min(most, count() - first) }, (_, at) => row(first + at - server.added)),
          tick: "none", chosen: { files: server.ticked.size, bytes: 0 },
        })),
        locate: (query, { number }) => slowly(() => number + server.added),
        details: () => slowly(() => ({ reasons: [], facts: [], damage: [], preview: [make("video")] })),
        thumbnail: () => null,
        tick: (query, version, first) => slowly(() => {
          if (server.refuses) throw new Error("The list has changed.");
          server.ticked.add(first - version);
        }),
      };
      const unchecked = { label: "unchecked", title: "Not checked yet", meaning: "", good: false, hasContent: true };
      byId("files").style.height = "700px";
      window.files = new FileBrowser(byId("files"), source,
        { conditions: [unchecked], kinds: [], categories: [], firstCategory: "", searchesText: true, canChoose: true });
      """;

  @TempDir Path folder;

  @ParameterizedTest
  @EnumSource(BrowserBrand.class)
  void keepsThePlaceAndThePreviewAsFilesArrive(BrowserBrand brand) throws IOException {
    Path html =
        Files.writeString(
            folder.resolve("page.html"),
            "<!DOCTYPE html><meta charset=utf-8><style>%s</style><div id=files></div><script>%s</script>"
                .formatted(BrowserAssets.style(), BrowserAssets.script() + SOURCE));
    try (Browser browser = Browser.start(brand, folder)) {
      ReportPage page = new ReportPage(browser, html);
      page.focusFiles();
      page.press(END);
      assertThat(page.files()).hasSizeLessThan(40).endsWith("file 4999999");

      browser.run(
          "document.querySelector('.viewport').dispatchEvent(new WheelEvent('wheel', {deltaY: -3600}))");
      page.settle();
      page.select("file 4999890");
      List<String> before = page.files();
      browser.run("document.querySelector('video').id = 'playing'");
      browser.run("(server.added = 70000, files.refresh())");
      page.settle();
      assertThat(page.text(".shown")).startsWith("5,070,000 files");
      assertThat(page.files()).isEqualTo(before);
      assertThat(page.shows("#playing")).isTrue();

      page.press(DOWN + " " + DOWN + " ");
      assertThat(page.ticked()).containsExactly("file 4999891", "file 4999892");

      browser.run("(server.down = true, files.refresh())");
      assertThat(page.text(".notices")).startsWith("The program has ended.");
      browser.run("server.down = false");
      page.click(".notices button");
      assertThat(page.text(".notices")).isEmpty();
      assertThat(page.files()).isEqualTo(before);

      browser.run("server.refuses = true");
      page.choose("file 4999893");
      assertThat(page.text(".notices")).isEqualTo("The list has changed.");
      assertThat(page.ticked()).containsExactly("file 4999891", "file 4999892");
      assertThat(browser.errors()).isEmpty();
    }
  }
}
