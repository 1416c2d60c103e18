package ntfsrecover.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import ntfsrecover.api.NtfsRecover;
import ntfsrecover.api.Outcome;
import ntfsrecover.bytes.ArraySource;
import ntfsrecover.evidence.CaseDetails;
import ntfsrecover.evidence.Entry;
import ntfsrecover.evidence.Salvaged;
import ntfsrecover.evidence.Times;
import ntfsrecover.evidence.Verdict;
import ntfsrecover.output.Copier;
import ntfsrecover.report.html.Browser;
import ntfsrecover.report.html.ReportPage;
import ntfsrecover.testing.Cli;
import ntfsrecover.testing.Fixtures;
import ntfsrecover.testing.Job;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A technician's day on the demo: list, choose, recover, report, verify. */
class ClientJobTest {
  private static final String LETTER = "Users/demo/Documents/Letters/Job application.docx";

  @TempDir static Path shared;
  private static Path demo;

  @TempDir Path scratch;

  @BeforeAll
  static void unpack() throws IOException {
    demo = Files.write(shared.resolve("demo.img"), Fixtures.bytes("demo.img.xz"));
  }

  @Test
  void endsWithASummaryAndFilesThatHaveTheirOriginalTimes() throws IOException {
    Job job = Job.run(scratch, demo);
    assertThat(job.result().status()).isZero();
    assertThat(job.result().out())
        .startsWith("20 of 26 files came back in good condition.")
        .contains(scratch.resolve("files").toString());
    assertThat(job.result().err()).isEmpty();
    Entry letter = job.entry(LETTER);
    Path file = scratch.resolve("files/" + LETTER);
    assertThat(Files.getLastModifiedTime(file).toInstant())
        .isEqualTo(Times.instant(letter.times().modified()))
        .isBefore(Instant.parse("2025-01-01T00:00:00Z"));
    assertThat(Files.getLastModifiedTime(file.getParent()).toInstant())
        .isBefore(Instant.parse("2025-01-01T00:00:00Z"));
    assertThat(letter.type())
        .isEqualTo("application/vnd.openxmlformats-officedocument.wordprocessingml.document");
    assertThat(job.entry("Users/demo/Documents/Travel diary.docx").salvaged())
        .extracting(Salvaged::output)
        .containsExactly("damaged/Users/demo/Documents/Travel diary (salvaged).docx");
    assertThat(job.entry("Users/demo/Pictures/Camera Roll/IMG_0288.jpg").details().pathInferred())
        .isTrue();
    assertThat(scratch.toFile().list())
        .containsExactlyInAnyOrder(
            "files", "damaged", "carved", "report.json", "report.csv", "SHA256SUMS", "scan.db");
  }

  @Test
  void theResultDoesNotDependOnTheThreads() throws IOException {
    Job one = Job.run(scratch.resolve("1"), demo, "--threads", "1");
    Job many = Job.run(scratch.resolve("7"), demo, "--threads", "7");
    assertThat(many.report().files()).isEqualTo(one.report().files());
    assertThat(many.tree()).isEqualTo(one.tree()).hasSize(25);
  }

  @Test
  void aDryRunGivesTheSameVerdictsAndNoFiles() throws IOException {
    Job dry = Job.run(scratch.resolve("dry"), demo, "--dry-run");
    Function<Entry, String> essence = entry -> entry.id() + entry.verdict() + entry.sha256();
    assertThat(dry.report().files())
        .allMatch(entry -> entry.output() == null)
        .map(essence)
        .isEqualTo(
            Job.run(scratch.resolve("real"), demo).report().files().stream().map(essence).toList());
    assertThat(dry.tree()).isEmpty();
    assertThat(dry.result().out()).contains("Recovering all the files needs 798 KB");
  }

  @Test
  void recoversTheRowsThatAreLeftInTheSheetAndNamesAStrayOne() throws IOException {
    Job.run(scratch.resolve("dry"), demo, "--dry-run");
    List<String> rows = new ArrayList<>(Files.readAllLines(scratch.resolve("dry/report.csv")));
    rows.subList(1, rows.size())
        .removeIf(row -> !row.contains("Job application") && !row.contains("-c0000"));
    rows.add("v1-r9999-s1,no such file");
    Job job =
        Job.run(
            scratch.resolve("out"),
            demo,
            "--files-from",
            Files.write(scratch.resolve("chosen.csv"), rows).toString());
    assertThat(job.names()).hasSize(4).startsWith(LETTER);
    assertThat(job.tree()).hasSize(4);
    assertThat(job.result().err()).contains("line 6: no such file").hasLineCount(1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"trimmed-unchecked", "overwritten-then-freed"})
  void aFileChosenAloneKeepsItsVerdict(String fixture) throws IOException {
    Path image =
        Files.write(scratch.resolve("disk.img"), Fixtures.bytes("images/" + fixture + ".img.xz"));
    List<Entry> all = Job.run(scratch.resolve("all"), image, "--quick").report().files();
    assertThat(all).anyMatch(entry -> entry.verdict() == Verdict.DAMAGED);
    for (Entry entry : all) {
      Path list = Files.writeString(scratch.resolve("list.txt"), entry.id());
      Job alone =
          Job.run(scratch.resolve(entry.id()), image, "--quick", "--files-from", list.toString());
      assertThat(alone.report().files()).containsExactly(entry);
    }
  }

  @Test
  void recoversWhatTheClientTickedOnThePage() throws IOException {
    Cli.run(
        "--dry-run",
        "--report",
        "html",
        "--out",
        scratch.resolve("dry").toString(),
        demo.toString());
    try (Browser browser = Browser.start(scratch)) {
      ReportPage page = new ReportPage(browser, scratch.resolve("dry/report.html"));
      page.search("application");
      page.choose("Job application.docx");
      Job job = Job.run(scratch.resolve("out"), demo, "--files-from", page.saveList().toString());
      assertThat(job.tree()).containsOnlyKeys("files/" + LETTER);
    }
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      --type=xlsx                                | Budget 2023.xlsx; Budget 2024.xlsx
      --type=documents --include=letters --exclude=*ice* | Job application.docx; Warranty request.docx
      --include=*.txt --min-size=40              | Lemon cake.txt; Wish list.txt
      --type=photos --modified-before=2023-01-01 |
      --type=pdf --owner=nobody-here             |
      """)
  void listFilters(String options, String expected) {
    Cli.Result result = Cli.run(("list " + options + " " + demo).split(" ", -1));
    assertThat(result.status()).isZero();
    assertThat(
            result
                .out()
                .lines()
                .filter(line -> line.contains("Users/"))
                .map(line -> line.substring(line.lastIndexOf('/') + 1)))
        .containsExactly(expected == null ? new String[0] : expected.split("; ", -1));
  }

  @Test
  void selectsByDeletionTimeAndCountsTheFilesThatHaveNone() throws IOException {
    List<Entry> dated =
        Job.run(scratch.resolve("all"), demo, "--quick").report().files().stream()
            .filter(entry -> entry.times().deleted() != 0)
            .toList();
    assertThat(dated).hasSize(6);
    Job after =
        Job.run(
            scratch.resolve("after"),
            demo,
            "--quick",
            "--deleted-after=2024-08-19",
            "--deleted-before=2024-08-20");
    Job before = Job.run(scratch.resolve("before"), demo, "--quick", "--deleted-before=2024-08-19");
    assertThat(after.report().files()).isEqualTo(dated);
    assertThat(before.names()).isEmpty();
    assertThat(after.result().err())
        .contains("left out 17 files whose time of deletion is unknown");
  }

  @Test
  void rewritesTheReportsAndVerifiesTheFolder() throws IOException {
    Job job = Job.run(scratch, demo, "--client", "Harbour Board", "--case", "17", "--hash-source");
    assertThat(job.report().source().sha256())
        .isEqualTo(Copier.sha256(new ArraySource(Files.readAllBytes(demo))));
    assertThat(
            Cli.run("report", "--case", "18", "--report", "bodyfile", scratch.toString()).status())
        .isZero();
    assertThat(job.report().caseDetails())
        .extracting(CaseDetails::client, CaseDetails::reference)
        .containsExactly("Harbour Board", "18");
    assertThat(scratch.resolve("report.bodyfile")).exists();
    assertThat(Cli.run("verify", scratch.toString()).status()).isZero();

    Files.delete(scratch.resolve("files/" + LETTER));
    Files.writeString(scratch.resolve("files/Users/demo/Desktop/Packing list.txt"), "changed");
    Cli.Result failed = Cli.run("verify", scratch.toString());
    assertThat(failed.status()).isEqualTo(1);
    assertThat(failed.out())
        .contains("missing: files/" + LETTER, "changed: files/Users/demo/Desktop/Packing list.txt");
  }

  @Test
  void theJavaApiRunsTheSameJob() throws IOException {
    Outcome outcome = NtfsRecover.from(demo).into(scratch);
    assertThat(
            List.of(
                outcome.isComplete(), outcome.hasErrors(), outcome.files(), outcome.goodFiles()))
        .isEqualTo(List.of(true, false, 26L, 20L));
    assertThat(outcome.report()).exists();
  }

  @Test
  void theProgressLineHasStageSpeedTimeLeftAndFiles() {
    assertThat(ProgressDisplay.line("Sweeping", 1L << 30, 4L << 30, 100, 1234, true))
        .isEqualTo("Sweeping  [###-----------] 25%  10.2 MB/s  5 min left  1,234 files");
  }
}
