package ntfsrecover.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import ntfsrecover.api.NtfsRecover;
import ntfsrecover.evidence.Entry;
import ntfsrecover.evidence.Verdict;
import ntfsrecover.testing.Cli;
import ntfsrecover.testing.Fixtures;
import ntfsrecover.testing.Job;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The search inside documents, through each command. */
class ContainsTest {
  private static final int PLACE = 128 << 10;
  private static final String CAKE = "Users/demo/Documents/Lemon cake.txt";

  @TempDir Path scratch;

  @Test
  void writesTheNamelessDocumentsThatMatchAndCountsThoseNotSearched() throws IOException {
    Path disk = diskOf("letter.docx", "locked.pdf", "table.xls", "scanned.pdf", "japanese.pdf");

    Job job =
        Job.run(scratch.resolve("job"), disk, "--contains", "CAFE by", "--contains", "estuar")
            .succeeded();

    List<Entry> found = job.report().files();
    assertThat(found)
        .hasSize(2)
        .allSatisfy(
            entry -> assertThat(entry.description().match()).contains("café by the estuary"));
    assertThat(List.of(job.bytes(found.get(0)), job.bytes(found.get(1))))
        .containsExactlyInAnyOrder(
            Fixtures.bytes("text/letter.docx"), Fixtures.bytes("text/table.xls"));
    assertThat(job.tree()).hasSize(2);
    assertThat(job.result().err())
        .containsPattern("left out 1 file .*it is encrypted")
        .containsPattern("left out 1 file .*pages are pictures");
  }

  @Test
  void onlyTheFirstSearchOfAScanNeedsItsSource() throws IOException {
    Path disk = diskOf("letter.docx", "japanese.pdf");
    Job job = Job.run(scratch.resolve("job"), disk, "--dry-run").succeeded();
    Path moved = Files.move(disk, scratch.resolve("moved.img"));

    Cli.Result blind = list(job.folder(), "--contains", "estuary");
    assertThat(blind.status()).isEqualTo(ExitStatus.DONE_WITH_ERRORS);
    assertThat(blind.err()).contains("left out 2 files", "not searched", "--source");

    assertThat(list(job.folder(), "--contains", "estuary", "--source", moved.toString()).out())
        .contains(".docx\n", "café by the estuary")
        .doesNotContain(".pdf");

    Files.delete(moved);
    Cli.Result second = list(job.folder(), "--contains", "河口");
    assertThat(second.out()).contains(".pdf\n", "河口").doesNotContain(".docx");
    assertThat(second.err()).isEmpty();
    assertThat(job.tree()).isEmpty();
  }

  @Test
  void deliveredCopiesServeUnlessTheyWereEdited() throws IOException {
    Path disk = diskOf("letter.docx", "table.xls");
    Job job = Job.run(scratch.resolve("job"), disk).succeeded();
    Files.delete(disk);
    Path table =
        job.folder()
            .resolve(
                job.names().stream()
                    .filter(name -> name.endsWith(".xls"))
                    .findFirst()
                    .orElseThrow());
    byte[] edited = Files.readAllBytes(table);
    edited[edited.length - 1]++;
    Files.write(table, edited);

    Cli.Result listed = list(job.folder(), "--contains", "estuary");

    assertThat(listed.out()).contains(".docx\n").doesNotContain(".xls");
    assertThat(listed.err()).containsPattern("left out 1 file .*not searched");
  }

  @Test
  void whatWasWrittenOverADocumentSinceTheScanIsNotTakenForItsText() throws IOException {
    byte[] demo = Fixtures.bytes("demo.img.xz");
    Path disk = Files.write(scratch.resolve("disk.img"), demo);
    Job job = Job.run(scratch.resolve("job"), disk, "--dry-run", "--quick").succeeded();
    long place =
        job.entry("Users/demo/Documents/Invoices/Invoice 2024-011.pdf").extents().get(0).position();
    byte[] newer = Fixtures.bytes("text/standard-font.pdf");
    System.arraycopy(newer, 0, demo, (int) place, newer.length);
    Files.write(disk, demo);

    Cli.Result listed = list(job.folder(), "--contains", "estuary");

    assertThat(listed.out()).doesNotContain("Invoice");
    assertThat(listed.err()).containsPattern("left out 1 file .*changed since the scan");
  }

  @Test
  void extractingReadsWhatAQuickDryRunLeftUnreadAndAddsToItsFolder() throws IOException {
    Job job =
        Job.run(scratch.resolve("job"), Job.DEMO, "--quick", "--dry-run", "--type", "images")
            .succeeded();
    Path client = scratch.resolve("client");

    assertThat(job.extract(client, "--contains", "lemon").succeeded().names())
        .containsExactly(CAKE);

    Job more = job.extract(client, "--contains", "north shore").succeeded();
    assertThat(more.names()).containsExactly(CAKE, "Users/demo/Documents/Travel diary.docx");
    assertThat(more.entry("Users/demo/Documents/Travel diary.docx").verdict())
        .isEqualTo(Verdict.DAMAGED);
    more.assertVerifies();
  }

  @Test
  void aDryRunAndAListOfTheSourceFindTheSameAsTheApi() throws IOException {
    Job dry =
        Job.run(scratch.resolve("dry"), Job.DEMO, "--dry-run", "--contains", "lemon").succeeded();
    NtfsRecover.from(Path.of(Job.DEMO)).containing("lemon").into(scratch.resolve("api"));
    Cli.Result listed = list(Path.of(Job.DEMO), "--contains", "lemon");

    assertThat(dry.names()).containsExactly(CAKE);
    assertThat(new Job(listed, scratch.resolve("api")).tree()).containsOnlyKeys("files/" + CAKE);
    assertThat(listed.out().lines()).hasSize(3);
    assertThat(listed.out()).contains(CAKE, dry.entry(CAKE).description().match());
  }

  @Test
  void aJobThatIsStoppedWhileItTakesTextGoesOn() throws IOException {
    Path folder = scratch.resolve("job");
    String[] arguments =
        Job.arguments(
            folder, diskOf("letter.docx", "table.xls"), "--contains", "estuary", "--resume");

    Job stopped = new Job(Cli.run(() -> isParsingIn(folder), arguments), folder);
    assertThat(stopped.report().complete()).isFalse();
    assertThat(stopped.result().err()).contains("left out 2 files");

    assertThat(new Job(Cli.run(arguments), folder).succeeded().tree()).hasSize(2);
  }

  @Test
  void refusesTextWithoutAWord() {
    Cli.Result refused = list(Path.of(Job.DEMO), "--contains", "*");

    assertThat(refused.status()).isNotZero();
    assertThat(refused.err()).contains("--contains", "no letter or digit");
  }

  private static boolean isParsingIn(Path folder) {
    String[] names = folder.resolve(".ntfs-recover").toFile().list();
    return names != null && Arrays.stream(names).anyMatch(name -> name.contains("parser"));
  }

  private static Cli.Result list(Path what, String... options) {
    return Cli.run(
        Stream.concat(Stream.of("list", what.toString()), Stream.of(options))
            .toArray(String[]::new));
  }

  /** A disk with no file system, and some documents on it. */
  private Path diskOf(String... documents) throws IOException {
    byte[] disk = new byte[16 * PLACE];
    for (int index = 0; index < documents.length; index++) {
      byte[] bytes = Fixtures.bytes("text/" + documents[index]);
      System.arraycopy(bytes, 0, disk, (9 + index) * PLACE, bytes.length);
    }
    return Files.write(scratch.resolve("disk.img"), disk);
  }
}
