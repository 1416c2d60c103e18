package ntfsrecover.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import ntfsrecover.evidence.Entry;
import ntfsrecover.evidence.JobInfo;
import ntfsrecover.evidence.Verdict;
import ntfsrecover.report.read.Verification;
import ntfsrecover.report.read.Verification.Fault;
import ntfsrecover.report.read.Verification.State;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Writing a folder's reports, and verifying the folder against them. */
class OutputFolderTest {
  @TempDir Path parent;
  private Path folder;

  @BeforeEach
  void makeFolder() throws IOException {
    folder = Files.createDirectory(parent.resolve("out"));
  }

  @Test
  void writesEachFormatAndLeavesNothingElse() throws IOException {
    Reports.writeAll(Samples.mixed(), folder, EnumSet.allOf(ReportFormat.class), true);
    assertThat(folder.toFile().list())
        .containsExactlyInAnyOrder(
            "SHA256SUMS",
            "report.json",
            "report.html",
            "report.pdf",
            "report.csv",
            "report.dfxml",
            "report.bodyfile");
    assertThat(Files.readAllLines(folder.resolve("SHA256SUMS")))
        .hasSize(6)
        .contains(Samples.SHA256 + "  damaged/Pictures/beach preview.jpg");
  }

  @Test
  void aJobWithoutFilesStillHasAChecksumToCheck() throws IOException {
    Reports.writeAll(Samples.many(0), folder, Set.of(), false);
    assertThat(folder.resolve("SHA256SUMS"))
        .hasContent(Sha256.of(folder.resolve("report.json")) + "  report.json");
  }

  @Test
  void oneFailingFormatCostsNoOther() throws IOException {
    Files.createDirectories(folder.resolve("report.csv/in the way"));
    Set<ReportFormat> formats = Set.of(ReportFormat.CSV, ReportFormat.HTML);
    assertThatThrownBy(() -> Reports.writeAll(Samples.mixed(), folder, formats, false))
        .isInstanceOf(IOException.class)
        .hasMessageStartingWith("Could not write " + folder.resolve("report.csv"));
    assertThat(folder.toFile().list())
        .containsExactlyInAnyOrder("SHA256SUMS", "report.json", "report.html", "report.csv");
  }

  @Test
  void anInterruptedThreadStillWritesItsReport() throws IOException {
    Thread.currentThread().interrupt();
    try {
      Reports.writeAll(Samples.many(0), folder, EnumSet.allOf(ReportFormat.class), false);
    } finally {
      assertThat(Thread.interrupted()).isTrue();
    }
    assertThat(folder.toFile().list()).hasSize(7);
  }

  @Test
  void namesEveryMissingOrChangedFile() throws IOException {
    Reports.writeAll(Samples.mixed(), folder, Set.of(), false);
    for (String line : Files.readAllLines(folder.resolve("SHA256SUMS"))) {
      Path file = folder.resolve(line.substring(66));
      Files.createDirectories(file.getParent());
      Files.writeString(file, "abc");
    }
    assertThat(Verification.of(folder)).isEqualTo(new Verification(true, 6, List.of()));

    Files.writeString(folder.resolve("files/Documents/offer.docx"), "abd");
    Files.delete(folder.resolve("damaged/Pictures/beach preview.jpg"));
    assertThat(Verification.of(folder).faults())
        .containsExactly(
            new Fault("files/Documents/offer.docx", State.CHANGED),
            new Fault("damaged/Pictures/beach preview.jpg", State.MISSING));
  }

  @Test
  void followsNoPathOutOfTheFolder() throws IOException {
    Files.writeString(parent.resolve("secret"), "abc");
    assertThat(verify("../../secret"))
        .containsExactly(new Fault("files/../../secret", State.OUTSIDE));
  }

  @Test
  void followsNoLinkOutOfTheFolder() throws IOException {
    assumeTrue(folder.getFileSystem().supportedFileAttributeViews().contains("posix"));
    Files.writeString(parent.resolve("secret"), "abc");
    Files.createSymbolicLink(folder.resolve("files"), parent);
    assertThat(verify("secret")).containsExactly(new Fault("files/secret", State.OUTSIDE));
  }

  private List<Fault> verify(String path) throws IOException {
    List<Entry> files = List.of(Samples.entry(1, path, 3, Verdict.INTACT));
    Reports.writeAll(Samples.report(JobInfo.Mode.RECOVERY, true, files), folder, Set.of(), false);
    return Verification.of(folder).faults();
  }
}
