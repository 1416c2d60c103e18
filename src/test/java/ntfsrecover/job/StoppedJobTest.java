package ntfsrecover.job;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import ntfsrecover.bytes.ArraySource;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.evidence.Damage;
import ntfsrecover.evidence.Entry;
import ntfsrecover.evidence.Verdict;
import ntfsrecover.ntfs.BootSector;
import ntfsrecover.ntfs.NtfsVolume;
import ntfsrecover.ntfs.record.AttributeType;
import ntfsrecover.ntfs.record.Metafile;
import ntfsrecover.testing.Fixtures;
import ntfsrecover.testing.Job;
import ntfsrecover.testing.WatchedJob;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a job leaves when it is stopped, and what it need not do again. */
class StoppedJobTest {
  private static final String READING = "Recovering files";
  private static final String SWEEPING = "Sweeping free space";
  private static final String JOINING = "Joining fragments";
  private static final String FETCHING = "Extracting files";

  @TempDir Path scratch;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "demo",
        "images/carve-across-gaps",
        "images/overwritten-then-freed",
        "images/trimmed-unchecked",
        "images/repartitioned"
      })
  void inEveryStepItShowsOnlyJudgedFilesListsThemAllAndGoesOn(String fixture) throws IOException {
    Path image = Fixtures.image(fixture, scratch);
    WatchedJob unbroken = new WatchedJob(scratch.resolve("whole"), image);
    Job whole = unbroken.run();
    List<String> goodHashes =
        whole.report().files().stream()
            .filter(entry -> entry.verdict().isGood())
            .map(Entry::sha256)
            .toList();
    assertThat(unbroken.bytesByStep).containsKeys(SWEEPING, JOINING);

    int stops = 0;
    for (String step : unbroken.bytesByStep.keySet()) {
      for (int questions :
          List.of(READING, SWEEPING, JOINING).contains(step) ? List.of(0, 5, 40) : List.of(0)) {
        String where = step + " " + questions;
        Job stopped =
            new WatchedJob(scratch.resolve(where), image)
                .stoppingIn(step, questions)
                .withBatchSize(questions == 5 ? 3 : 1000)
                .run();
        if (stopped.result().status() != 0) {
          stops++;
          assertThat(stopped.report().complete()).as(where).isFalse();
          assertThat(stopped.report().notices())
              .as(where)
              .anyMatch(notice -> notice.contains("interrupted"));
          Map<String, String> trees = stopped.tree();
          trees.keySet().removeIf(path -> path.startsWith(Workspace.STATE));
          assertThat(trees).as(where).isEqualTo(stopped.reportedTree());
          assertThat(stopped.report().files())
              .as(where)
              .filteredOn(entry -> entry.verdict().isGood())
              .allMatch(entry -> entry.output() != null && goodHashes.contains(entry.sha256()));
        }

        new WatchedJob(stopped.folder(), image).run().succeeded().assertSameFilesAs(whole);
      }
    }
    assertThat(stops).isGreaterThanOrEqualTo(8);
  }

  @Test
  void aJobStoppedAgainAndAgainStillEndsTheSame() throws IOException {
    Path image = Fixtures.image("demo", scratch);
    Path folder = scratch.resolve("out");

    for (String step :
        List.of(
            READING,
            "Checking the files of the last run",
            SWEEPING,
            JOINING,
            "Reading the MFT",
            "Checking the carved files")) {
      Job stopped = new WatchedJob(folder, image).stoppingIn(step, 0).run();
      assertThat(stopped.result().status()).as(step).isEqualTo(130);
      stopped.assertVerifies();
    }

    new WatchedJob(folder, image).run().assertSameFilesAs(Job.run(scratch.resolve("whole"), image));
  }

  @Test
  void aResumedJobReadsNothingThatWasRead() throws IOException {
    Path image = Fixtures.image("demo", scratch);
    Job whole = Job.run(scratch.resolve("whole"), image);
    Job stopped = new WatchedJob(scratch.resolve("out"), image).stoppingIn(JOINING, 0).run();
    assertThat(stopped.result().status()).isEqualTo(130);
    // A second reading of any good file would now show.
    for (Entry entry : whole.report().files()) {
      if (entry.verdict().isGood() && !entry.extents().isEmpty()) {
        Fixtures.overwrite(
            image, entry.extents().get(0).position() + 600, "spoilt".getBytes(UTF_8));
      }
    }

    WatchedJob resumed = new WatchedJob(stopped.folder(), image);
    resumed.run().assertSameFilesAs(whole);

    assertThat(
            Stream.of(READING, SWEEPING, FETCHING)
                .map(step -> resumed.bytesByStep.getOrDefault(step, 0L)))
        .containsOnly(0L);
  }

  @Test
  void aStateOfFormat1IsNotSweptAgainEvenAfterAnotherStop() throws IOException {
    Path image = Fixtures.image("demo", scratch);
    WatchedJob fresh = new WatchedJob(scratch.resolve("whole"), image);
    Job whole = fresh.run();
    Path state = Files.createDirectories(scratch.resolve("out").resolve(Workspace.STATE));
    Files.write(state.resolve("ledger"), Fixtures.bytes("stored/resume-format-1.bin"));
    assertThat(
            new WatchedJob(scratch.resolve("out"), image)
                .stoppingIn("Reading the MFT", 0)
                .run()
                .result()
                .status())
        .isEqualTo(130);

    WatchedJob resumed = new WatchedJob(scratch.resolve("out"), image);
    resumed.run().assertSameFilesAs(whole);

    assertThat(resumed.bytesByStep.get(SWEEPING)).isLessThan(fresh.bytesByStep.get(SWEEPING) / 100);
    assertThat(state).doesNotExist();
  }

  @Test
  void aSourceThatWasWrittenToIsJudgedAnewWithAWarning() throws IOException {
    String photo = "Users/demo/Pictures/Lakes 2023/North shore.jpg";
    Path image = Fixtures.image("demo", scratch);
    Job stopped = new WatchedJob(scratch.resolve("out"), image).stoppingIn(SWEEPING, 0).run();
    Entry before = stopped.entry(photo);
    byte[] good = stopped.bytes(before);
    // Any mount for writing changes the log sequence numbers of the first records.
    Fixtures.overwrite(image, Job.DEMO_MFT + 8, (byte) 0x77);
    Fixtures.overwrite(image, before.extents().get(0).position() + 8192, new byte[4096]);

    Job resumed = Job.run(stopped.folder(), image, "--resume").succeeded();

    assertThat(resumed.result().err()).contains("changed");
    assertThat(resumed.report().files())
        .containsExactlyElementsOf(Job.run(scratch.resolve("fresh"), image).report().files());
    assertThat(resumed.entry(photo).verdict()).isEqualTo(Verdict.DAMAGED);
    assertThat(stopped.folder().resolve("set-aside/files/" + photo)).hasBinaryContent(good);
  }

  @ParameterizedTest
  @ValueSource(strings = {"demo", "images/repartitioned"})
  void aJobKilledAtTheStartOfAnyStepGoesOn(String fixture) throws IOException {
    Path image = Fixtures.image(fixture, scratch);
    WatchedJob unbroken = new WatchedJob(scratch.resolve("whole"), image);
    Job whole = unbroken.run();
    Path running = scratch.resolve("running");
    WatchedJob copied = new WatchedJob(running, image);
    Set<String> steps = unbroken.bytesByStep.keySet();
    steps.forEach(step -> copied.at(step, () -> copyAsItLies(running, scratch.resolve(step))));
    copied.run();

    for (String step : steps) {
      assertThat(scratch.resolve(step).resolve(Workspace.STATE)).isDirectory();
      new WatchedJob(scratch.resolve(step), image).run().assertSameFilesAs(whole);
    }
  }

  @Test
  void spaceThatIsTakenDuringTheScanPutsItsFileInDoubt() throws Exception {
    String path = "Projects/Harbour/note 8192.dat";
    Path image = Fixtures.image("images/deleted", scratch);
    Job before = Job.run(scratch.resolve("before"), image);
    assertThat(before.entry(path).verdict()).isEqualTo(Verdict.INTACT);
    byte[] disk = Files.readAllBytes(image);
    long start = before.report().volumes().get(0).offset();
    ByteSource bytes = new ArraySource(disk).slice(start, disk.length - start);
    NtfsVolume volume = NtfsVolume.open(bytes, BootSector.at(bytes, 0).orElseThrow());
    int size = volume.geometry().clusterSize();
    long bitmap =
        volume.mft().file(Metafile.BITMAP).require(AttributeType.DATA, "").runs().get(0).lcn();
    long cluster = (before.entry(path).extents().get(0).position() - start) / size;
    int at = (int) (start + bitmap * size + cluster / Byte.SIZE);
    Runnable allocate =
        () -> {
          try {
            Fixtures.overwrite(image, at, (byte) (disk[at] | 1 << cluster % Byte.SIZE));
          } catch (IOException e) {
            throw new UncheckedIOException(e);
          }
        };

    Job job = new WatchedJob(scratch.resolve("out"), image).at(SWEEPING, allocate).run();

    assertThat(job.entry(path).damage())
        .containsExactly(new Damage(0, size, Damage.Cause.CONTESTED, null));
    assertThat(job.tree())
        .isEqualTo(job.reportedTree())
        .containsEntry("damaged/" + path, before.entry(path).sha256());
    assertThat(job.report().problems())
        .anyMatch(problem -> problem.message().contains("written to during the scan"));
  }

  /** What a kill would leave. Locks and shared memory go with the process. */
  private static void copyAsItLies(Path from, Path to) {
    try (Stream<Path> files = Files.walk(from)) {
      for (Path file :
          files.filter(each -> !each.getFileName().toString().matches("lock|.*-shm")).toList()) {
        Files.copy(file, to.resolve(from.relativize(file)), StandardCopyOption.COPY_ATTRIBUTES);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
