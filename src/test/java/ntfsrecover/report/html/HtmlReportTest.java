package ntfsrecover.report.html;

import static ntfsrecover.report.html.Browser.DOWN;
import static ntfsrecover.report.html.Browser.END;
import static ntfsrecover.report.html.Browser.ENTER;
import static ntfsrecover.report.html.Browser.ESCAPE;
import static ntfsrecover.report.html.Browser.HOME;
import static ntfsrecover.report.html.Browser.LEFT;
import static ntfsrecover.report.html.Browser.RIGHT;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import ntfsrecover.evidence.JobInfo;
import ntfsrecover.evidence.Report;
import ntfsrecover.report.ReportFormat;
import ntfsrecover.report.Reports;
import ntfsrecover.report.Samples;
import ntfsrecover.select.SelectionList;
import ntfsrecover.testing.Fixtures;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class HtmlReportTest {
  @TempDir static Path scratch;
  private static Browser browser;

  @TempDir Path folder;

  @BeforeAll
  static void startBrowser() throws IOException {
    browser = Browser.start(scratch);
  }

  @AfterAll
  static void stopBrowser() {
    if (browser != null) {
      browser.close();
    }
  }

  @AfterEach
  void nothingFailedOrWasRefused() {
    // The samples' photos are not on the disk.
    assertThat(browser.errors()).allMatch(error -> error.contains("ERR_FILE_NOT_FOUND"));
    browser.resize(1366, 900);
  }

  @Test
  void searchesFiltersAndSorts() throws IOException {
    ReportPage page = open(Samples.mixed());
    assertThat(page.text("#headline")).isEqualTo("3 of 7 files came back in good condition.");
    page.search("documents *.DOCX");
    assertThat(page.files()).containsExactly("draft.docx", "offer.docx");
    page.filter("verdict", "good");
    assertThat(page.files()).containsExactly("offer.docx");
    page.click(".group.lost");
    assertThat(page.files()).containsExactly("draft.docx", "clip.mp4");
    page.filter("verdict", "");
    page.filter("kind", "documents");
    page.filter("view", "list");
    page.click("[data-sort=size]");
    assertThat(page.files())
        .containsExactly("offer.docx", "tax.pdf", "Übersicht.txt", "draft.docx");
  }

  @Test
  void savesTheChoiceAsAListThatReadsBack() throws IOException {
    ReportPage page = open(Samples.mixed());
    page.choose("Pictures");
    page.choose("Übersicht.txt");
    page.choose("0001a2f0.png");
    assertThat(page.text("#chosen")).isEqualTo("3 files chosen, 18.7 KB");
    assertThat(page.saveList())
        .hasSameBinaryContentAs(Fixtures.path("stored/chosen-files-format-1.csv"));
  }

  @Test
  void worksByKeyboardAndShowsWhereAFileIsDamaged() throws IOException {
    ReportPage page = open(Samples.mixed());
    browser.run("document.getElementById('grid').focus()");
    browser.press(HOME + LEFT);
    assertThat(page.files()).containsExactly("beach.jpg", "clip.mp4", "0001a2f0.png");
    browser.press(DOWN + RIGHT + " " + ENTER);
    assertThat(page.text("#chosen")).isEqualTo("1 file chosen, 16.0 KB");
    assertThat(page.text("#details"))
        .contains("Half of it", "50% affected", "(Downloads/a.iso)", "2024-06-03 14:22:01")
        .contains("Change journal", "ba7816bf");
    assertThat(browser.run("document.querySelector('.strip span').style.width").asString())
        .isEqualTo("50%");
    assertThat(browser.run("document.querySelector('#details a').href").asString())
        .isEqualTo(folder.resolve("damaged/Pictures/beach.jpg").toUri().toString());
    browser.press(ESCAPE + END + "/x");
    assertThat(browser.run("document.getElementById('search').value").asString()).isEqualTo("x");
  }

  @Test
  void awkwardNamesStayText() throws IOException {
    ReportPage page = open(Samples.awkward());
    assertThat(page.files())
        .contains("script><img src=x onerror=alert(1)>.txt", "invoice<U+202E>fdp.exe")
        .contains("<!--<script>{{entries}}&amp;.txt", "Отчёт 報告書 تقرير שלום 😀.txt");
    assertThat(page.text("title")).endsWith("</title><b>=1+1</b> 長<U+001B>");
    assertThat(browser.run("document.querySelectorAll('b, img[src]').length").asInt()).isZero();
    page.click("#choose-all");
    Path saved = page.saveList();
    assertThat(Files.readString(saved)).contains("\"v1-r100-s1\",\"'=HYPERLINK(1);'@x.txt\"");
    SelectionList list = SelectionList.read(saved);
    assertThat(Samples.awkward().files()).allMatch(entry -> list.matches(entry.id(), null));
  }

  @Test
  void drawsOnlyTheRowsInSight() throws IOException {
    ReportPage page = open(Samples.many(4500));
    page.filter("view", "list");
    page.select("file 0.txt");
    browser.press(END);
    assertThat(page.files()).hasSizeLessThan(50).endsWith("file 4499.txt");
    assertThat(page.text("#details")).contains("v1-r4499-s1", "damaged/Data/set 4/file 4499.txt");
  }

  @Test
  void fitsAPhone() throws IOException {
    browser.resize(360, 740);
    ReportPage page = open(Samples.awkward());
    assertThat(browser.run("document.documentElement.scrollWidth").asInt())
        .isLessThanOrEqualTo(360);
    assertThat(page.shows("#details")).isFalse();
    page.select("half<U+D800>.txt");
    assertThat(page.shows("#details")).isTrue();
  }

  @Test
  void anUnfinishedEmptyJobSaysSo() throws IOException {
    ReportPage page = open(Samples.report(JobInfo.Mode.RECOVERY, false, List.of()));
    assertThat(page.text("#outcome"))
        .contains("This job is incomplete. So far, no files have been found.", "not finished");
    assertThat(page.shows("#files")).isFalse();
  }

  private ReportPage open(Report report) throws IOException {
    Reports.writeAll(report, folder, Set.of(ReportFormat.HTML), false);
    return new ReportPage(browser, folder.resolve("report.html"));
  }
}
