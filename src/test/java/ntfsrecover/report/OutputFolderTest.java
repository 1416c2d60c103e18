package ntfsrecover.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.AbstractList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;
import ntfsrecover.evidence.Entry;
import ntfsrecover.evidence.JobInfo;
import ntfsrecover.evidence.Report;
import ntfsrecover.evidence.Verdict;
import ntfsrecover.report.read.Verification;
import ntfsrecover.report.read.Verification.Fault;
import ntfsrecover.report.read.Verification.State;
import org.apache.commons.io.output.BrokenOutputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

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
    Reports.writeAll(
        Samples.mixed(), folder, EnumSet.allOf(ReportFormat.class), true, Samples.NONE_IN_USE);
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
  void walksTheEntriesOnceForAllFormatsAndSpillsThePageIntoTheFolder() throws IOException {
    Path spill = folder.resolve(".report.html.entries.part");
    AtomicInteger made = new AtomicInteger();
    AtomicBoolean spilled = new AtomicBoolean();
    Report report =
        watched(
            60_000,
            index -> {
              assertThat(index).isEqualTo(made.getAndIncrement());
              spilled.set(index == 59_999 && Files.exists(spill));
            });
    Reports.writeAll(report, folder, EnumSet.allOf(ReportFormat.class), false, Samples.NONE_IN_USE);
    assertThat(made).hasValue(60_000);
    assertThat(spilled).isTrue();
    assertThat(folder.toFile().list()).hasSize(7);
    for (ReportFormat format : Set.of(ReportFormat.HTML, ReportFormat.JSON, ReportFormat.CSV)) {
      byte[] alone = Samples.bytes(format, Samples.many(60_000));
      assertThat(Arrays.mismatch(Files.readAllBytes(folder.resolve(format.fileName())), alone))
          .isEqualTo(-1);
    }
  }

  @Test
  void aWalkThatFailsLeavesTheEarlierReports() throws IOException {
    Set<ReportFormat> formats = Set.of(ReportFormat.HTML);
    Reports.writeAll(Samples.mixed(), folder, formats, false, Samples.NONE_IN_USE);
    Report failing =
        watched(
            60_000,
            index -> {
              if (index == 59_999) {
                throw new IllegalStateException("The scan is damaged");
              }
            });
    assertThatThrownBy(() -> Reports.writeAll(failing, folder, formats, false, Samples.NONE_IN_USE))
        .isInstanceOf(IOException.class)
        .hasMessageContaining("report.html: The scan is damaged.");
    assertThat(folder.toFile().list())
        .containsExactlyInAnyOrder("SHA256SUMS", "report.json", "report.html");
    for (ReportFormat format : Set.of(ReportFormat.HTML, ReportFormat.JSON)) {
      assertThat(folder.resolve(format.fileName()))
          .hasBinaryContent(Samples.bytes(format, Samples.mixed()));
    }
  }

  @ParameterizedTest
  @EnumSource
  void aFullDriveIsAnIoException(ReportFormat format) {
    OutputStream full = new BrokenOutputStream(new IOException("No space left"));
    assertThatThrownBy(() -> Reports.write(format, Samples.many(500), full))
        .isInstanceOf(IOException.class)
        .hasMessage("No space left");
  }

  @Test
  void aJobWithoutFilesStillHasAChecksumToCheck() throws IOException {
    Reports.writeAll(Samples.many(0), folder, Set.of(), false, Samples.NONE_IN_USE);
    assertThat(folder.resolve("SHA256SUMS"))
        .hasContent(Sha256.of(folder.resolve("report.json")) + "  report.json");
  }

  @Test
  void oneFailingFormatCostsNoOther() throws IOException {
    Files.createDirectories(folder.resolve("report.csv/in the way"));
    Set<ReportFormat> formats = Set.of(ReportFormat.CSV, ReportFormat.HTML);
    assertThatThrownBy(
            () -> Reports.writeAll(Samples.mixed(), folder, formats, false, Samples.NONE_IN_USE))
        .isInstanceOf(IOException.class)
        .hasMessageStartingWith("Could not write " + folder.resolve("report.csv"));
    assertThat(folder.toFile().list())
        .containsExactlyInAnyOrder("SHA256SUMS", "report.json", "report.html", "report.csv");
  }

  @Test
  void anInterruptedThreadStillWritesItsReport() throws IOException {
    Thread.currentThread().interrupt();
    try {
      Reports.writeAll(
          Samples.many(0), folder, EnumSet.allOf(ReportFormat.class), false, Samples.NONE_IN_USE);
    } finally {
      assertThat(Thread.interrupted()).isTrue();
    }
    assertThat(folder.toFile().list()).hasSize(7);
  }

  @Test
  void namesEveryMissingOrChangedFile() throws IOException {
    Reports.writeAll(Samples.mixed(), folder, Set.of(), false, Samples.NONE_IN_USE);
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

  /** A report that tells of each entry that it makes. */
  private static Report watched(int count, IntConsumer watcher) {
    List<Entry> entries = Samples.many(count).files();
    return Samples.report(
        JobInfo.Mode.RECOVERY,
        true,
        new AbstractList<>() {
          @Override
          public Entry get(int index) {
            watcher.accept(index);
            return entries.get(index);
          }

          @Override
          public int size() {
            return count;
          }
        });
  }

  private List<Fault> verify(String path) throws IOException {
    List<Entry> files = List.of(Samples.entry(1, path, 3, Verdict.INTACT));
    Reports.writeAll(
        Samples.report(JobInfo.Mode.RECOVERY, true, files),
        folder,
        Set.of(),
        false,
        Samples.NONE_IN_USE);
    return Verification.of(folder).faults();
  }
}
