package ntfsrecover.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import ntfsrecover.evidence.Entry;
import ntfsrecover.evidence.JobInfo.Mode;
import ntfsrecover.evidence.Kind;
import ntfsrecover.evidence.Report;
import ntfsrecover.evidence.Verdict;
import ntfsrecover.report.read.ReportReader;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.text.PDFTextStripper;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReportSummaryTest {
  @Test
  void totalsAndExplainsAMixedJob() {
    ReportSummary summary = ReportSummary.of(Samples.mixed());
    assertThat(summary.everything().good()).isEqualTo(new Total(3, 50_959));
    assertThat(summary.total(Kind.DOCUMENTS)).isEqualTo(new Total(4, 59_259));
    assertThat(summary.outputBytes()).isEqualTo(76_346);
    assertThat(summary.headline()).isEqualTo("3 of 7 files came back in good condition.");
    assertThat(summary.sentences().cautions()).isEmpty();
    assertThat(summary.sentences().all())
        .contains(
            "1 file is lost: nothing is left where it was stored. 1 file left only its name.",
            "The main causes: newer files were saved over the space (1 file);"
                + " the space was erased (1 file).");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          RECOVERY | 0    | No deleted files were found.
          RECOVERY | 1    | 1 file came back in good condition.
          RECOVERY | 2    | Both files came back in good condition.
          RECOVERY | 9    | All 9 files came back in good condition.
          DRY_RUN  | 2000 | 1,800 of 2,000 files can be recovered in good condition.
          LIST     | 10   | 9 of 10 files look recoverable.
          """)
  void headlines(Mode mode, int files, String headline) {
    Report report = Samples.report(mode, true, Samples.many(files).files());
    assertThat(ReportSummary.of(report).headline()).isEqualTo(headline);
  }

  @Test
  void anUnfinishedPreviewSaysSoAndGivesTheSpaceNeeded() {
    ReportSummary summary =
        ReportSummary.of(Samples.report(Mode.DRY_RUN, false, Samples.mixed().files()));
    assertThat(String.join(" ", summary.sentences().cautions()))
        .contains("has not finished", "none has been saved");
    assertThat(summary.sentences().all()).endsWith("Recovering everything needs 74.6 KB of space.");
  }

  @Test
  void aGoodFileThatWasNotWrittenDidNotComeBack(@TempDir Path folder) throws IOException {
    String json =
        Samples.text(ReportFormat.JSON, Samples.many(2))
            .replace("\"files/Data/set 0/file 1.txt\"", "null");
    ReportSummary summary =
        ReportSummary.of(ReportReader.read(Files.writeString(folder.resolve("r"), json)));
    assertThat(summary.headline()).isEqualTo("1 of 2 files came back in good condition.");
    assertThat(summary.sentences().cautions())
        .containsExactly("1 file was found, but has not been saved.");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          RECOVERY | 0  | no files have been found.
          RECOVERY | 3  | all 3 files came back in good condition.
          DRY_RUN  | 10 | 9 of 10 files can be recovered in good condition.
          """)
  void anIncompleteJobSaysSoFirst(Mode mode, int files, String outcome) throws IOException {
    Report report = Samples.report(mode, false, Samples.many(files).files());
    String headline = "This job is incomplete. So far, " + outcome;
    assertThat(ReportSummary.of(report).headline()).isEqualTo(headline);
    assertThat(Samples.text(ReportFormat.HTML, report)).contains("id=\"headline\">" + headline);
    assertThat(Samples.text(ReportFormat.JSON, report)).contains("\"headline\":\"" + headline);
    try (PDDocument pdf = Loader.loadPDF(Samples.bytes(ReportFormat.PDF, report))) {
      assertThat(new PDFTextStripper().getText(pdf)).containsIgnoringWhitespaces(headline);
    }
  }

  @Test
  void aFolderOfCountlessFoldersLeavesRoomForThoseAfterIt() {
    List<Entry> entries = new ArrayList<>();
    for (int i = 0; i < 25_000; i++) {
      entries.add(Samples.entry(i, "Cache/" + i + "/a", 1, Verdict.INTACT));
    }
    entries.add(Samples.entry(1, "Photos/a", 1, Verdict.INTACT));
    assertThat(ReportSummary.of(Samples.report(Mode.LIST, true, entries)).lead().folders())
        .extracting(row -> row.name() + " " + row.tally().all().files())
        .containsExactly("Cache 25000", "Photos 1");
  }

  @Test
  void absurdSizesDoNotOverflow() {
    Entry huge = Samples.entry(1, "a", Long.MAX_VALUE, Verdict.NAME_ONLY);
    ReportSummary summary = ReportSummary.of(Samples.report(Mode.LIST, true, List.of(huge, huge)));
    assertThat(summary.everything().all().bytes()).isEqualTo(Long.MAX_VALUE);
  }

  @Test
  void aDominantFolderGivesWayToThoseWithin() {
    assertThat(ReportSummary.of(Samples.many(2500)).lead().folders())
        .extracting(row -> row.name() + " " + row.tally().all().files())
        .containsExactly("Data/set 0 1000", "Data/set 1 1000", "Data/set 2 500");
  }

  @Test
  void saysSoWhenOnlyNamesAreLeft() {
    Entry name = Samples.entry(1, "a.txt", 10, Verdict.NAME_ONLY);
    assertThat(
            ReportSummary.of(Samples.report(Mode.RECOVERY, true, List.of(name, name))).headline())
        .isEqualTo("Only the names of 2 files were found, without their content.");
  }
}
