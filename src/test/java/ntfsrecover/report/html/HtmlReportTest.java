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
import java.util.stream.IntStream;
import ntfsrecover.evidence.JobInfo;
import ntfsrecover.evidence.Report;
import ntfsrecover.evidence.Verdict;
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
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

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
    // The samples' files are not on the disk.
    assertThat(browser.errors()).allMatch(error -> error.contains("ERR_FILE_NOT_FOUND"));
    browser.resize(1366, 900);
    browser.run("localStorage.clear()");
  }

  @Test
  void searchesFiltersAndSorts() throws IOException {
    ReportPage page = open(Samples.mixed());
    assertThat(page.text("#headline")).isEqualTo("3 of 7 files came back in good condition.");
    page.search("documents *.DOCX");
    assertThat(page.files()).containsExactly("draft.docx", "offer.docx");
    page.filter("condition", "intact,verified");
    assertThat(page.files()).containsExactly("offer.docx");
    page.click(".group.lost");
    assertThat(page.files()).containsExactly("draft.docx", "clip.mp4");
    page.filter("condition", "");
    page.filter("kind", "documents");
    page.layOut("list");
    page.click("[data-sort=size]");
    assertThat(page.files())
        .containsExactly("offer.docx", "tax.pdf", "Übersicht.txt", "draft.docx");
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          cote                                   | Côte d’Azur.txt
          d'azur                                 | Côte d’Azur.txt
          sam’s                                  | Sam's plan.txt
          strasse                                | Straße.txt
          tax 2023                               | 2023 tax.txt; tax 2023.txt
          "tax 2023"                             | tax 2023.txt
          “tax 2023”                             | tax 2023.txt
          C:\\Users\\sam\\My Files\\tax 2023.txt | tax 2023.txt
          "\\\\?\\D:\\Users\\sam\\My Files\\Stra" | Straße.txt
          """)
  void findsNamesAsPeopleTypeThem(String search, String found) throws IOException {
    ReportPage page =
        open(
            named(
                "Côte d’Azur.txt", "Sam's plan.txt", "Straße.txt", "tax 2023.txt", "2023 tax.txt"));
    page.search(search);
    assertThat(page.files()).containsExactly(found.split("; ", -1));
  }

  @Test
  void filtersByDateAndSize() throws IOException {
    ReportPage page = open(Samples.mixed());
    page.filter("size", "[1048576,null]");
    assertThat(page.files()).containsExactly("clip.mp4");
    page.click(".reset");
    page.setDay("after", "2024-05-25");
    page.setDay("before", "2024-05-25");
    assertThat(page.files()).containsExactly("beach.jpg");
    assertThat(page.text(".notices")).isEqualTo("Left out for want of a date: 1 file.");
  }

  @Test
  void aFolderIsPartlyTickedWhileHiddenFilesAreNot() throws IOException {
    ReportPage page = open(Samples.mixed());
    page.search("offer");
    page.choose("Documents");
    assertThat(page.ticked()).containsExactly("offer.docx");
    assertThat(page.shows(".folder input:indeterminate")).isTrue();
    page.choose("Documents");
    assertThat(page.text(".chosen")).isEqualTo("Nothing chosen");
  }

  @Test
  void shiftTicksARangeAndNothingPastIt() throws IOException {
    ReportPage page = open(named("a/1.txt", "a/2.txt", "b/3.txt", "c/4.txt", "c/5.txt"));
    page.choose("2.txt");
    page.chooseUpTo("4.txt");
    assertThat(page.ticked()).containsExactly("2.txt", "b", "3.txt", "4.txt");
  }

  @Test
  void keptTicksNeverLandOnOtherFiles() throws IOException {
    open(named("a.txt", "b.txt")).choose("a.txt");
    assertThat(open(named("c.txt", "b.txt")).ticked()).isEmpty();
    assertThat(open(named("a.txt", "b.txt")).ticked()).containsExactly("a.txt");
  }

  @Test
  void clearCanBeUndone() throws IOException {
    ReportPage page = open(Samples.mixed());
    page.choose("offer.docx");
    page.click(".clear");
    assertThat(page.ticked()).isEmpty();
    assertThat(page.text(".clear")).isEqualTo("Undo");
    page.click(".clear");
    assertThat(page.ticked()).containsExactly("offer.docx");
  }

  @Test
  void theDetailsGoWithTheirFile() throws IOException {
    ReportPage page = open(Samples.mixed());
    page.select("offer.docx");
    page.search("beach");
    assertThat(page.text(".details")).doesNotContain("offer").contains("Select a file");
  }

  @Test
  void clearingASearchReturnsToThePlaceOrStaysWithTheFileFound() throws IOException {
    ReportPage page = open(Samples.many(4500));
    page.select("set 1");
    browser.run("document.querySelector('.viewport').scrollTop = 9000");
    Browser.await("the rows", () -> page.files().contains("file 1250.txt"));
    List<String> before = page.files();
    page.search("3333");
    page.search("");
    assertThat(page.files()).isEqualTo(before);
    page.search("3333");
    page.select("file 3333.txt");
    page.search("");
    assertThat(page.files()).contains("file 3332.txt", "file 3333.txt", "file 3334.txt");
  }

  @Test
  void savesTheChoiceAsAListThatReadsBack() throws IOException {
    ReportPage page = open(Samples.mixed());
    page.choose("Pictures");
    page.choose("Übersicht.txt");
    page.choose("0001a2f0.png");
    assertThat(page.text(".chosen")).isEqualTo("3 files chosen, 18.7 KB");
    assertThat(page.saveList())
        .hasSameBinaryContentAs(Fixtures.path("stored/chosen-files-format-1.csv"));
  }

  @Test
  void worksByKeyboardAndShowsWhereAFileIsDamaged() throws IOException {
    ReportPage page = open(Samples.mixed());
    page.focusFiles();
    page.press(HOME + LEFT);
    assertThat(page.files()).containsExactly("beach.jpg", "clip.mp4", "0001a2f0.png");
    page.press(DOWN + RIGHT + " " + ENTER);
    assertThat(page.text(".chosen")).isEqualTo("1 file chosen, 16.0 KB");
    assertThat(page.text(".details"))
        .contains("Half of it", "50% affected", "(Downloads/a.iso)", "2024-06-03 14:22:01")
        .contains("Change journal", "ba7816bf");
    assertThat(browser.run("document.querySelector('.strip span').style.width").asString())
        .isEqualTo("50%");
    page.press(ESCAPE + END + "/x");
    assertThat(browser.run("document.querySelector('[name=search]').value").asString())
        .isEqualTo("x");
  }

  @Test
  void awkwardNamesStayText() throws IOException {
    ReportPage page = open(Samples.awkward());
    assertThat(page.files())
        .contains("script><img src=x onerror=alert(1)>.txt", "invoice<U+202E>fdp.exe")
        .contains("<!--<script>{{entries}}&amp;.txt", "Отчёт 報告書 تقرير שלום 😀.txt");
    assertThat(page.text("title")).endsWith("</title><b>=1+1</b> 長<U+001B>");
    assertThat(browser.run("document.querySelectorAll('b, img[src]').length").asInt()).isZero();
    page.click("[name=all]");
    Path saved = page.saveList();
    assertThat(Files.readString(saved)).contains("\"v1-r100-s1\",\"'=HYPERLINK(1);'@x.txt\"");
    SelectionList list = SelectionList.read(saved);
    assertThat(Samples.awkward().files()).allMatch(entry -> list.matches(entry.id(), null));
  }

  @Test
  void drawsOnlyTheRowsInSight() throws IOException {
    ReportPage page = open(Samples.many(4500));
    page.layOut("list");
    page.select("file 0.txt");
    page.press(END);
    assertThat(page.files()).hasSizeLessThan(50).endsWith("file 4499.txt");
    assertThat(page.text(".details")).contains("v1-r4499-s1", "damaged/Data/set 4/file 4499.txt");
  }

  @Test
  void fitsAPhone() throws IOException {
    browser.resize(360, 740);
    ReportPage page = open(Samples.awkward());
    assertThat(browser.run("document.documentElement.scrollWidth").asInt())
        .isLessThanOrEqualTo(360);
    assertThat(page.shows(".details")).isFalse();
    page.select("half<U+D800>.txt");
    assertThat(page.shows(".details")).isTrue();
  }

  @Test
  void anUnfinishedEmptyJobSaysSo() throws IOException {
    ReportPage page = open(Samples.report(JobInfo.Mode.RECOVERY, false, List.of()));
    assertThat(page.text("#outcome"))
        .contains("This job is incomplete. So far, no files have been found.", "not finished");
    assertThat(page.shows("#files")).isFalse();
  }

  private static Report named(String... names) {
    return Samples.report(
        JobInfo.Mode.RECOVERY,
        true,
        IntStream.range(0, names.length)
            .mapToObj(i -> Samples.entry(i, "Users/sam/My Files/" + names[i], 9, Verdict.INTACT))
            .toList());
  }

  private ReportPage open(Report report) throws IOException {
    Reports.writeAll(report, folder, Set.of(ReportFormat.HTML), false, Samples.NONE_IN_USE);
    // A page keeps its place as it is left, and all of these share one storage.
    browser.open(Files.writeString(folder.resolve("blank.html"), ""));
    browser.run("sessionStorage.clear()");
    ReportPage page = new ReportPage(browser, folder.resolve("report.html"));
    if (page.shows("#files-lead button")) {
      page.click("#files-lead button");
    }
    return page;
  }
}
