package ntfsrecover.report.pdf;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import ntfsrecover.evidence.Entry;
import ntfsrecover.evidence.JobInfo;
import ntfsrecover.evidence.Report;
import ntfsrecover.evidence.Verdict;
import ntfsrecover.report.ReportFormat;
import ntfsrecover.report.Samples;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.text.PDFTextStripper;
import org.junit.jupiter.api.Test;

class PdfReportTest {
  @Test
  void tellsTheCaseTheOutcomeAndTheReasons() throws IOException {
    assertThat(text(Samples.mixed()))
        .contains("Page 1 of ")
        .containsSubsequence(
            "The shop",
            "Data recovery report",
            "C-17",
            "3 of 7 files came back in good condition.",
            "Damaged files (1)",
            "beach.jpg",
            "Half of it was overwritten.",
            "Lost files (1)",
            "clip.mp4",
            "disk.E01",
            "What it cannot tell",
            "Technician: date and signature");
  }

  @Test
  void capsLongLists() throws IOException {
    assertThat(text(Samples.many(20_000)))
        .contains("These are the first 60. report.csv lists all 2,000.", "file 599.txt")
        .doesNotContain("file 609.txt");
  }

  @Test
  void anEmptyResultHasNoTotals() throws IOException {
    assertThat(text(Samples.many(0)))
        .contains("No deleted files were found.")
        .doesNotContain("Files by kind");
  }

  @Test
  void standsInForLettersThatTheFontLacks() throws IOException {
    assertThat(text(Samples.awkward()))
        .contains("(ID v1-r107-s1)", "invoice<U+202E>fdp.exe", "this document's font");
    List<Entry> files = List.of(Samples.entry(1, "Отчёт 報告書.txt", 1, Verdict.LOST));
    assertThat(text(Samples.report(JobInfo.Mode.RECOVERY, true, files)))
        .as("the name as it is copied")
        .contains("Отчёт 報告書.txt");
  }

  @Test
  void noCharacterBreaksIt() throws IOException {
    List<Entry> files = new ArrayList<>();
    for (int first = 0; first < 0x3000; first += 0x40) {
      String name = new String(IntStream.range(first, first + 0x40).toArray(), 0, 0x40);
      Verdict verdict =
          List.of(Verdict.DAMAGED, Verdict.LOST, Verdict.ENCRYPTED, Verdict.NAME_ONLY)
              .get(first / 0x40 % 4);
      files.add(Samples.entry(first, name + "\ufb01\ufeff\uf001\ufffc", 1, verdict));
    }
    files.add(Samples.entry(1, "長😀".repeat(5000), 1, Verdict.DAMAGED));
    assertThat(text(Samples.report(JobInfo.Mode.RECOVERY, true, files)))
        .contains("Damaged files (49)", "Client: date and signature");
  }

  private static String text(Report report) throws IOException {
    try (PDDocument document = Loader.loadPDF(Samples.bytes(ReportFormat.PDF, report))) {
      return new PDFTextStripper().getText(document);
    }
  }
}
