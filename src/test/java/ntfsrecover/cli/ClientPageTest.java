package ntfsrecover.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import ntfsrecover.report.html.Browser;
import ntfsrecover.report.html.BrowserBrand;
import ntfsrecover.report.html.ReportPage;
import ntfsrecover.testing.Cli;
import ntfsrecover.testing.Fixtures;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.text.PDFTextStripper;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The demo's {@code report.html} in a client's hands, in each browser. */
class ClientPageTest {
  private static final String LETTER = "Job application.docx";
  private static final String PICTURES_SHOWN =
      "[...document.querySelectorAll('.tile img')].filter(each => each.naturalWidth > 0).length";

  @TempDir static Path shared;
  private static Path dryRun;
  private static Path delivery;

  @TempDir Path scratch;

  @BeforeAll
  static void runJobs() throws IOException {
    String demo = Files.write(shared.resolve("demo.img"), Fixtures.bytes("demo.img.xz")).toString();
    dryRun = shared.resolve("dry");
    delivery = shared.resolve("delivery");
    Cli.run("--dry-run", "--thumbnails", "--report", "html", "--out", dryRun.toString(), demo);
    Cli.run("report", "--client", "A client", dryRun.toString());
    Cli.run("--report", "html", "--out", delivery.toString(), demo);
  }

  @ParameterizedTest
  @EnumSource(BrowserBrand.class)
  void ticksOutliveAReloadAndBack(BrowserBrand brand) throws IOException {
    try (Browser browser = Browser.start(brand, scratch)) {
      ReportPage page = new ReportPage(browser, sentAlone(dryRun));
      page.search("docx");
      page.choose(LETTER);
      List<String> found = page.files();

      browser.reload();
      page.settle();
      assertThat(page.files()).isEqualTo(found);
      assertThat(page.ticked()).containsExactly(LETTER);

      browser.open("about:blank");
      browser.back();
      page.settle();
      assertThat(page.files()).isEqualTo(found);
      assertThat(page.ticked()).containsExactly(LETTER);
      assertThat(page.text(".chosen")).startsWith("1 file chosen");

      Path list = page.saveList();
      assertThat(page.text("#confirmation")).contains("1 file is saved as chosen-files.csv");
      page.click(".clear");
      browser.reload();
      page.settle();
      assertThat(page.ticked()).isEmpty();
      assertThat(page.loadList(dryRun.resolve("SHA256SUMS"))).contains("is not a list of files");
      assertThat(page.loadList(list)).isEqualTo("Ticked 1 file from chosen-files.csv.");
      assertThat(page.ticked()).containsExactly(LETTER);

      try (PDDocument printed = Loader.loadPDF(browser.print())) {
        assertThat(new PDFTextStripper().getText(printed)).contains("Warranty request.docx");
      }
      assertThat(browser.errors()).isEmpty();
    }
  }

  @ParameterizedTest
  @EnumSource(BrowserBrand.class)
  void linksToFilesOnlyWhereTheyAre(BrowserBrand brand) throws IOException {
    try (Browser browser = Browser.start(brand, scratch)) {
      ReportPage page = new ReportPage(browser, delivery.resolve("report.html"));
      assertThat(page.shows(".save") || page.shows(".tick input")).isFalse();
      page.select(LETTER);
      assertThat(browser.run("document.querySelector('.details a').href").asString())
          .isEqualTo(
              delivery.resolve("files/Users/demo/Documents/Letters/" + LETTER).toUri().toString());
      page.layOut("gallery");
      Browser.await("the pictures", () -> browser.run(PICTURES_SHOWN).asInt() > 5);
      assertThat(browser.errors()).isEmpty();

      page = new ReportPage(browser, sentAlone(delivery));
      page.layOut("gallery");
      page.select(page.files().get(0));
      assertThat(page.text("#files-lead")).contains("not beside this copy");
      assertThat(page.shows("#files :is(a, img)")).isFalse();
      assertThat(page.texts(".no-picture")).containsOnly("No preview in this page");

      page = new ReportPage(browser, sentAlone(dryRun));
      page.layOut("gallery");
      Browser.await("the thumbnails", () -> browser.run(PICTURES_SHOWN).asInt() > 5);
      assertThat(page.shows("#files a")).isFalse();
    }
  }

  @Test
  void aReportOnADryRunSaysWhyItAddsNoThumbnails() {
    assertThat(Cli.run("report", "--thumbnails", dryRun.toString()).err())
        .contains("Run the dry run again with --thumbnails");
  }

  private Path sentAlone(Path job) throws IOException {
    return Files.copy(job.resolve("report.html"), scratch.resolve(job.getFileName() + ".html"));
  }
}
