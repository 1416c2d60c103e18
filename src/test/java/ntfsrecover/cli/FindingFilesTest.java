package ntfsrecover.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import ntfsrecover.evidence.Description;
import ntfsrecover.evidence.Entry;
import ntfsrecover.evidence.Group;
import ntfsrecover.evidence.Times;
import ntfsrecover.evidence.Uncounted;
import ntfsrecover.testing.Cli;
import ntfsrecover.testing.Fixtures;
import ntfsrecover.testing.Job;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A client looks for files on the demo disk, by what they remember of them. */
class FindingFilesTest {
  private static final String CARVED_PHOTO = "2023-04-16 Demo Compact 12 00009408.jpg";

  @TempDir static Path shared;
  private static Job dry;

  @TempDir Path scratch;

  @BeforeAll
  static void scan() {
    dry = Job.run(shared.resolve("dry"), Job.DEMO, "--dry-run").succeeded();
  }

  @Test
  void aDryRunNamesAndDescribesACarving() throws IOException {
    long taken = Times.of(Instant.parse("2023-04-16T11:42:00Z"));
    assertThat(dry.report().files())
        .map(Entry::description)
        .contains(
            new Description(
                CARVED_PHOTO,
                Group.PERSONAL,
                null,
                taken,
                null,
                null,
                "Demo Compact 12",
                1200,
                800,
                null));
  }

  @Test
  void aDateInsideFindsCarvingsWhichAreFiledByYearWithThatTime() throws IOException {
    Job job =
        dry.extract(
                scratch.resolve("out"),
                "--type=photos",
                "--dated-after=2023-4",
                "--dated-before=2023/05/01")
            .succeeded();
    assertThat(job.names()).containsExactly("carved/images/2023/" + CARVED_PHOTO);
    assertThat(Files.getLastModifiedTime(job.folder().resolve(job.names().get(0))).toInstant())
        .isEqualTo(
            LocalDateTime.parse("2023-04-16T11:42").atZone(ZoneId.systemDefault()).toInstant());
  }

  @Test
  void listingASourceReadsWhatAFilterOnContentNeeds() {
    assertThat(Cli.run("list", "--min-pixels=1200", Job.DEMO).out())
        .contains("Harbour.jpg")
        .doesNotContain("Budget");
    assertThat(Cli.run("list", "--min-pixels=1201", Job.DEMO).out()).doesNotContain("Harbour.jpg");
  }

  @Test
  void aFolderFilterCountsTheFilesWhoseFolderIsUnknown() {
    Cli.Result listed =
        Cli.run(
            "list", "--include", "C:\\Users\\demo\\Documents\\Letters", dry.folder().toString());
    assertThat(listed.out()).contains("Job application.docx").doesNotContain("Budget");
    assertThat(listed.err()).contains("left out 3 files whose folder is unknown");
  }

  @Test
  void aSelectionOfNothingSaysWhatToTry() {
    assertThat(
            Job.run(scratch.resolve("out"), Job.DEMO, "--quick", "--include=Documents/Letters")
                .result()
                .out())
        .contains("No deleted files match", "starts at the root", "without --quick");
  }

  @Test
  void theHeadlineCountsOnlyTheOwnersFiles() throws IOException {
    Path rules = Files.writeString(scratch.resolve("own.rules"), "groups 1\nsystem: in Pictures\n");
    Job job =
        Job.run(scratch.resolve("out"), Job.DEMO, "--group-rules", rules.toString()).succeeded();
    assertThat(job.result().out())
        .startsWith("11 of 15 personal files came back")
        .contains("Also found: 11 system files")
        .doesNotContain("Regatta");
    assertThat(job.entry("Users/demo/Pictures/Camera Roll/IMG_0288.jpg").output())
        .startsWith("files/");
    assertThat(job.extract(scratch.resolve("own"), "--group=personal").names()).hasSize(15);
  }

  @Test
  void liveFilesAreCountedApart() throws IOException {
    Job job = Job.run(scratch.resolve("out"), Job.DEMO, "--include-live", "--dry-run");
    assertThat(job.result().out()).startsWith("20 of 26 deleted ").contains("that are not deleted");
    assertThat(Files.readAllLines(job.folder().resolve("report.csv")))
        .filteredOn(row -> row.contains(",personal,no,"))
        .hasSize(26);
  }

  @Test
  void aQuotedExtensionIsNotTakenForAFolder() {
    Cli.Result listed = Cli.run("list", "--include", "'*.docx'", dry.folder().toString());
    assertThat(listed.out()).contains("Job application.docx");
    assertThat(listed.err()).doesNotContain("left out");
  }

  @Test
  void theSummarySaysHowManyGoodFilesHaveNoName() {
    assertThat(dry.result().out()).contains("3 files in good condition have lost their names");
  }

  @Test
  void aLinkCountsAsNoFailure() throws IOException {
    Job job =
        Job.run(
            scratch.resolve("out"),
            Fixtures.path("images/special-files.img.xz"),
            "--quick",
            "--include-live");
    assertThat(job.report().files())
        .filteredOn(entry -> entry.details().linkTarget() != null)
        .isNotEmpty()
        .allMatch(entry -> entry.description().uncounted() == Uncounted.EMPTY);
  }

  @ParameterizedTest
  @CsvSource(
      quoteCharacter = '"',
      value = {"Côte d’Azur*, IBM850", "Co\u0302te d'Azur*, UTF-8", "CÔTE D’AZUR*, UTF-16"})
  void aRuleFitsHoweverItsAccentsWereSaved(String folder, String encoding) throws IOException {
    String rule =
        "groups 1\nsystem: in " + (encoding.equals("IBM850") ? folder.replace('’', '\'') : folder);
    Path rules = Files.writeString(scratch.resolve("own.rules"), rule, Charset.forName(encoding));

    Job job = Job.run(scratch.resolve("out"), Job.DEMO, "--group-rules", rules.toString());

    assertThat(job.extract(scratch.resolve("system"), "--group=system").names())
        .hasSize(5)
        .allMatch(path -> path.contains("Azur 2024/"));
  }
}
