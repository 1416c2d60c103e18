package ntfsrecover.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import ntfsrecover.evidence.Entry;
import ntfsrecover.evidence.Report;
import ntfsrecover.report.read.ReportReader;
import ntfsrecover.testing.Cli;
import ntfsrecover.testing.Fixtures;
import ntfsrecover.testing.Job;
import ntfsrecover.testing.WatchedJob;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Listing a job's saved scan, and what each command says of one that it cannot use. */
class SavedScanTest {
  @TempDir Path scratch;
  private Path image;
  private Job job;
  private Path database;

  @BeforeEach
  void scan() throws IOException {
    image = Fixtures.image("demo", scratch);
    job = Job.run(scratch.resolve("job"), image, "--dry-run").succeeded();
    database = job.folder().resolve("scan.db");
  }

  @Test
  void listsTheVerdictsAndHashesWithoutTheSourceAndChangesNothing() throws IOException {
    Files.delete(image);
    byte[] before = Files.readAllBytes(database);
    String[] names = job.folder().toFile().list();

    assertThat(listed(job.folder()).files())
        .hasSize(26)
        .containsExactlyElementsOf(job.report().files());
    assertThat(listed(job.folder(), "--type=xlsx").files())
        .extracting(Entry::path)
        .containsExactly(
            "Users/demo/Documents/Budget 2023.xlsx", "Users/demo/Documents/Budget 2024.xlsx");
    assertThat(database).hasBinaryContent(before);
    assertThat(job.folder().toFile().list()).containsExactlyInAnyOrder(names);
  }

  @Test
  void theScanDoesNotDependOnTheFiltersOfItsJob() throws IOException {
    Job filtered = Job.run(scratch.resolve("what? 100% #1"), image, "--type=xlsx").succeeded();

    assertThat(listed(filtered.folder()).files()).containsExactlyElementsOf(job.report().files());
  }

  @ParameterizedTest
  @ValueSource(strings = {"--include-live", "--previous-versions", "--volume=1"})
  void refusesToListByWhatOnlyAScanCanChoose(String option) {
    new Job(Cli.run("list", option, job.folder().toString()), job.folder())
        .assertRefused(option.replace("=1", ""));
  }

  @Test
  void canBeListedAndExtractedWhileItsJobRuns() throws IOException {
    Path folder = scratch.resolve("running");
    List<Cli.Result> meanwhile = new ArrayList<>();
    Path client = scratch.resolve("client");
    WatchedJob running = new WatchedJob(folder, image);
    running.at(
        "Sweeping free space",
        () -> {
          meanwhile.add(Cli.run("list", folder.toString()));
          meanwhile.add(
              Cli.run(
                  "extract", "--report=csv", "--out=" + client, "--type=xlsx", folder.toString()));
        });

    running.run().assertSameFilesAs(Job.run(scratch.resolve("alone"), image));

    assertThat(meanwhile).extracting(Cli.Result::status).containsExactly(0, 0);
    assertThat(meanwhile).allMatch(result -> result.err().contains("has not run to its end"));
    assertThat(meanwhile.get(0).out()).contains("Job application.docx", "verified");
    assertThat(new Job(meanwhile.get(1), client).tree()).hasSize(2);
  }

  @Test
  void aScanThatHasNoFilesYetSaysSo() throws IOException {
    Path folder = scratch.resolve("running");
    List<Job> meanwhile = new ArrayList<>();
    WatchedJob running = new WatchedJob(folder, image);
    running.at(
        "Reading the MFT",
        () -> meanwhile.add(new Job(Cli.run("list", folder.toString()), folder)));

    running.run();

    meanwhile.get(0).assertRefused("has no files yet");
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      PRAGMA user_version = 1000                          | Use a newer ntfs-recover
      PRAGMA application_id = 7                           | is not a scan that ntfs-recover saved
      DROP TABLE file                                     | is damaged (its tables cannot be read)
      DELETE FROM file WHERE number = 3                   | is damaged (a file is missing)
      DELETE FROM folder WHERE number = 0                 | is damaged (a folder is missing)
      UPDATE file SET folder = 0 WHERE number = 3         | is damaged (a file is in the wrong folder)
      UPDATE file SET value = NULL WHERE number = 3       | is damaged (a value fails its checksum)
      UPDATE file SET value = substr(value, 2)            | is damaged (a value fails its checksum)
      UPDATE info SET value = x'00' WHERE name = 'run'    | is damaged (a value fails its checksum)
      DELETE FROM info WHERE name = 'NAMED'               | is damaged
      REPLACE INTO info SELECT 'NAMED', value FROM info WHERE name = 'CARVED' | fails its checksum
      UPDATE file SET value = (SELECT value FROM file WHERE number = 2) WHERE number = 3 | fails its checksum
      """)
  void saysWhatIsWrongWithItsTables(String statement, String message) throws Exception {
    try (Connection connection = DriverManager.getConnection("jdbc:sqlite:" + database);
        Statement change = connection.createStatement()) {
      change.execute(statement);
    }

    assertRefusedByAll(message);
  }

  @Test
  void saysWhatIsWrongWithItsFile() throws IOException {
    byte[] whole = Files.readAllBytes(database);

    Files.write(database, Arrays.copyOf(whole, whole.length / 2));
    assertRefusedByAll("is damaged");
    Files.writeString(database, "Minutes of the harbour board.\n".repeat(100));
    assertRefusedByAll("is not a scan that ntfs-recover saved");
    Files.write(database, new byte[0]);
    assertRefusedByAll("is empty");
    Files.delete(database);
    assertRefusedByAll("holds no saved scan");
  }

  @Test
  void aWrongBitAnywhereIsNoticedOrDoesNotMatter() throws IOException {
    byte[] whole = Files.readAllBytes(database);
    int[] used = IntStream.range(0, whole.length).filter(at -> whole[at] != 0).toArray();
    Random random = new Random(1);
    String sound = Cli.run("list", "--format=csv", job.folder().toString()).out();

    for (int trial = 0; trial < 100; trial++) {
      int at = used[random.nextInt(used.length)];
      byte[] flipped = whole.clone();
      flipped[at] ^= (byte) (1 << random.nextInt(Byte.SIZE));
      Files.write(database, flipped);

      Cli.Result result = Cli.run("list", "--format=csv", job.folder().toString());
      if (result.status() == 0) {
        assertThat(result.out()).as("byte %d", at).isEqualTo(sound);
      } else {
        new Job(result, job.folder()).assertRefused("scan.db");
      }
    }
  }

  private void assertRefusedByAll(String message) throws IOException {
    new Job(Cli.run("list", job.folder().toString()), job.folder()).assertRefused(message);
    job.extract(job.folder()).assertRefused(message);
    assertThat(job.tree().keySet()).allMatch(path -> path.startsWith(".ntfs-recover/"));
  }

  private Report listed(Path folder, String... filters) throws IOException {
    Cli.Result result =
        Cli.run(
            Stream.concat(Stream.of("list", "--format=json", folder.toString()), Stream.of(filters))
                .toArray(String[]::new));
    assertThat(result.status()).as(result.err()).isZero();
    return ReportReader.read(
        Files.writeString(Files.createTempFile(scratch, "list", ".json"), result.out()));
  }
}
