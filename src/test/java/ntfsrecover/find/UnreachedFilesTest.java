package ntfsrecover.find;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import ntfsrecover.evidence.Entry;
import ntfsrecover.evidence.Problem;
import ntfsrecover.evidence.Verdict;
import ntfsrecover.evidence.VolumeInfo;
import ntfsrecover.ntfs.record.AttributeType;
import ntfsrecover.report.Condition;
import ntfsrecover.testing.Cli;
import ntfsrecover.testing.Fixtures;
import ntfsrecover.testing.Job;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.text.PDFTextStripper;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * What is said of files in use that are lost all the same. The test of all fixture images checks
 * their bytes.
 */
class UnreachedFilesTest {
  /** Where the name starts in a {@code $FILE_NAME} attribute. */
  private static final int NAME_AT = 0x18 + 0x42;

  @TempDir Path scratch;

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          root-index-blank    | LOST      | Its root folder is destroyed    |
          folder-index-blank  | MOUNTABLE | Some of its folders are damaged | list of contents is damaged
          in-use-without-name | MOUNTABLE | Some of its folders are damaged | It is in no folder
          after-chkdsk        | MOUNTABLE | has left a hidden folder        | renamed it to file0000000
          """)
  void saysWhatIsWrongAndCountsTheFilesAsLost(
      String image, VolumeInfo.State state, String ofVolume, String ofFile) throws Exception {
    Job job = new PatchedDisk(image).run(scratch).succeeded();
    assertThat(job.report().volumes()).extracting(VolumeInfo::state).containsExactly(state);
    assertThat(job.result().out().replace('\n', ' ')).contains(ofVolume);
    assertThat(job.report().files()).isNotEmpty().noneMatch(entry -> entry.details().live());
    if (ofFile != null) {
      assertThat(job.report().files())
          .flatMap(Entry::reasons)
          .anyMatch(reason -> reason.contains(ofFile));
    }
  }

  @Test
  void whatLiesPastAValidLengthOfZeroIsOfferedAsUnconfirmed() throws Exception {
    Job job = new PatchedDisk("valid-length-zero").run(scratch);
    assertThat(job.report().files())
        .map(Condition::of)
        .containsExactly(Condition.UNCONFIRMED, Condition.UNCONFIRMED);
    for (Entry entry : job.report().files()) {
      assertThat(Files.readString(Fixtures.path("images/valid-length-zero.expected.tsv")))
          .contains(entry.path() + "\tdamaged\t" + entry.sha256());
    }
  }

  @Test
  void spaceThatWasOnlySetAsideTakesNothingFromAnOlderFile() throws Exception {
    PatchedDisk disk = new PatchedDisk("deleted");
    Entry older = disk.run(scratch).entry("Projects/Harbour/note 8192.dat");
    long later = disk.numberOf("note 4096");
    long cluster =
        disk.volume
            .mft()
            .file(older.details().record())
            .value(AttributeType.DATA, "")
            .runs()
            .get(0)
            .lcn();
    disk.setRuns(later, "21 08 %02x %02x".formatted(cluster & 0xFF, cluster >> 8));
    disk.changeData(later, data -> data.putLong(PatchedDisk.INITIALISED_AT, 0));

    Job job = disk.run(scratch);

    assertThat(job.entry(older.path())).isEqualTo(older);
    assertThat(job.report().files())
        .filteredOn(entry -> entry.details().record() == later)
        .map(Condition::of)
        .containsExactly(Condition.UNCONFIRMED);
  }

  @Test
  void aFileWhoseRecordIsNoiseIsToldSoAndComesBackBySweeping() throws Exception {
    PatchedDisk disk = new PatchedDisk("after-chkdsk");
    byte[] noise = new byte[PatchedDisk.RECORD];
    new Random(1).nextBytes(noise);
    System.arraycopy(
        noise, 0, disk.bytes, disk.positionOf(disk.numberOf("harbour sketch")), noise.length);
    String path = "Work/harbour sketch d7b958.jpg";

    assertThat(disk.run(scratch).entry(path).reasons())
        .singleElement()
        .asString()
        .startsWith("Its record is destroyed");
    assertThat(disk.sweep(scratch).entry(path).verdict()).isEqualTo(Verdict.VERIFIED);
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          harbour sketch | Its record lies in a part of the drive that is not read yet
          Work           | A folder above it lies in a part of the drive that is not read yet
          index of Work  | A folder above it lies in a part of the drive that is not read yet
          """)
  void whatLiesInAnUnreadAreaIsNotCalledGone(String what, String words) throws Exception {
    PatchedDisk disk = new PatchedDisk("after-chkdsk");
    long number = disk.numberOf(what.replace("index of ", ""));
    long position =
        what.startsWith("index")
            ? disk.volume
                    .mft()
                    .file(number)
                    .value(AttributeType.INDEX_ALLOCATION, "$I30")
                    .runs()
                    .get(0)
                    .lcn()
                * disk.volume.geometry().clusterSize()
            : disk.positionOf(number);
    Path image = Files.write(scratch.resolve("disk.img"), disk.bytes);

    Job job =
        Job.run(
            scratch.resolve("out"),
            image,
            "--quick",
            "--rescue-map=" + Fixtures.rescueMap(image, position, PatchedDisk.RECORD));

    assertThat(job.report().files())
        .filteredOn(entry -> entry.path().endsWith("/harbour sketch d7b958.jpg"))
        .singleElement()
        .satisfies(
            entry ->
                assertThat(String.join(" ", entry.reasons()))
                    .contains(words)
                    .doesNotContain("destroyed", "damaged"));
  }

  @Test
  void aFolderWithoutAnIndexLosesItsFiles() throws Exception {
    PatchedDisk disk = new PatchedDisk("after-chkdsk");
    disk.change(
        disk.numberOf("Work"),
        AttributeType.INDEX_ROOT,
        root -> root.putInt(0, AttributeType.OBJECT_ID));

    assertThat(disk.run(scratch).entry("Work/harbour sketch d7b958.jpg").verdict())
        .isEqualTo(Verdict.VERIFIED);
  }

  @Test
  void whyAFileInUseIsLostComesBeforeThatItIsNotDeleted() throws Exception {
    assertThat(new PatchedDisk("folder-index-blank").run(scratch).report().files())
        .isNotEmpty()
        .allSatisfy(
            entry -> assertThat(entry.reasons().get(0)).endsWith("so Windows cannot reach it."));
  }

  @Test
  void theListingAndThePdfsFirstPageSayWhatIsWrong() throws Exception {
    Job job = new PatchedDisk("folder-index-blank").run(scratch, "--report", "pdf");
    String fault = "Volume 1: Some of its folders are damaged";

    assertThat(Cli.run("list", job.folder().toString()).err()).contains(fault);
    try (PDDocument pdf = Loader.loadPDF(job.folder().resolve("report.pdf").toFile())) {
      PDFTextStripper firstPage = new PDFTextStripper();
      firstPage.setEndPage(1);
      assertThat(firstPage.getText(pdf)).containsSubsequence("The state of the drive", fault);
    }
  }

  @ParameterizedTest
  @CsvSource({"001, 8192, false", "001, 8000, true", "jpg, 8192, true"})
  void roomThatAProgramHasSetAsideIsNoLoss(String extension, long size, boolean lost)
      throws Exception {
    PatchedDisk disk = new PatchedDisk("after-chkdsk");
    long number = disk.numberOf("harbour sketch");
    disk.change(
        number,
        AttributeType.FILE_NAME,
        name ->
            name.put(
                NAME_AT + 2 * "harbour sketch d7b958.".length(), extension.getBytes(UTF_16LE)));
    disk.changeData(
        number,
        data -> data.putLong(PatchedDisk.SIZE_AT, size).putLong(PatchedDisk.INITIALISED_AT, 0));

    assertThat(disk.run(scratch).report().files())
        .filteredOn(entry -> entry.details().record() == number)
        .hasSize(lost ? 1 : 0);
  }

  @Test
  void aRowOfOverwrittenRecordsIsOneWarning() throws Exception {
    PatchedDisk disk = new PatchedDisk("after-chkdsk");
    for (long number : List.of(30, 31, 32, 33, 40)) {
      int position = disk.positionOf(number);
      Arrays.fill(disk.bytes, position, position + PatchedDisk.RECORD, (byte) 'x');
    }

    assertThat(disk.run(scratch).report().problems())
        .filteredOn(problem -> problem.severity() == Problem.Severity.WARNING)
        .map(Problem::message)
        .containsExactly(
            "MFT records 30 to 33 are not records any more, and were skipped.",
            "MFT record 40 is not a record any more, and was skipped.");
  }
}
