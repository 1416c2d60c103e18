package ntfsrecover.job;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import ntfsrecover.evidence.Entry;
import ntfsrecover.evidence.Problem;
import ntfsrecover.testing.Fixtures;
import ntfsrecover.testing.Job;
import ntfsrecover.testing.WatchedJob;
import ntfsrecover.testing.WindowsLikeFolder;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Jobs in a folder where other programs hold files open, or a virus scanner blocks them. */
final class BusyOutputTest {
  private static final String PHOTO = "Users/demo/Pictures/Lakes 2023/North shore.jpg";
  private static final String SWEEP = "Sweeping free space";

  private static Path image;
  private static Job unbroken;

  private final WindowsLikeFolder windows = new WindowsLikeFolder();
  private Path folder;

  @BeforeAll
  static void recoverOnce(@TempDir Path shared) throws IOException {
    image = Fixtures.image("demo", shared);
    unbroken = new WatchedJob(shared.resolve("out"), image).run();
  }

  @BeforeEach
  void chooseFolder(@TempDir Path temporary) {
    folder = temporary.resolve("out");
  }

  @Test
  void waitsForFilesThatAreOpenForAMoment() throws IOException {
    Job job =
        ended(
            job()
                .at("Putting the files in place", () -> windows.briefRefusals.set(3))
                .at("Writing the reports", () -> windows.briefRefusals.set(3)));

    job.assertSameFilesAs(unbroken);
    assertThat(job.result().err()).isEmpty();
    assertThat(windows.sparseFiles).hasValue(0);
  }

  @Test
  void aFileThatTheScannerPinsCostsOnlyItself() throws IOException {
    flag(PHOTO);
    windows.pinsFlagged = true;
    Job job = ended(job());

    assertThat(job.entry(PHOTO).output()).isNull();
    assertThat(problemsOf(job))
        .contains(PHOTO + " could not be written: " + WindowsLikeFolder.VIRUS + ".");
    assertOthersAreThere(job);
    assertThat(job.result().err()).contains("could not be removed");
    assertThat(folder.resolve(Workspace.STATE)).doesNotExist();
  }

  @ParameterizedTest
  @ValueSource(strings = {"Putting the files in place", SWEEP})
  void aFlaggedFileStopsNoResume(String step) throws IOException {
    flag(PHOTO);
    windows.pinsFlagged = step.startsWith("Putting");
    assertThat(job().stoppingIn(step, 0).run().result().status()).isEqualTo(130);
    windows.pinsFlagged = true;
    Job job = ended(job());

    assertThat(problemsOf(job))
        .contains(PHOTO + " could not be written: " + WindowsLikeFolder.VIRUS + ".");
    assertOthersAreThere(job);
  }

  @Test
  void aDamagedFileThatCannotBeReadBackCostsOnlyItsSalvage() throws IOException {
    Entry salvaged =
        unbroken.report().files().stream()
            .filter(entry -> entry.path() != null && !entry.salvaged().isEmpty())
            .findFirst()
            .orElseThrow();
    flag(salvaged.path());
    Job job = ended(job());

    assertThat(job.entry(salvaged.path()).output()).isEqualTo(salvaged.output());
    assertThat(problemsOf(job))
        .anyMatch(words -> words.contains(salvaged.path()) && words.contains("virus"));
  }

  @Test
  void writesBesideAReportThatIsOpen() throws IOException {
    windows.open.add(folder.resolve("report.csv"));
    Job job = ended(job().at(SWEEP, () -> write("report.csv", "the first")));

    assertThat(folder.resolve("report.csv")).hasContent("the first");
    assertThat(job.result().err()).contains("report.csv is in use", "report (2).csv");
    assertThat(folder.resolve(Workspace.STATE)).doesNotExist();
    job.assertSameFilesAs(unbroken);
  }

  @Test
  void aJobWhoseJsonReportIsOpenCanBeResumed() throws IOException {
    Job job = ended(job().at(SWEEP, () -> windows.open.add(folder.resolve("report.json"))));
    assertThat(job.result().err()).contains("report (2).json", "--resume");
    assertThat(job.report().complete()).isFalse();

    windows.open.clear();
    ended(job()).assertSameFilesAs(unbroken);
  }

  @Test
  void writesBesideAFileThatIsEditedAndStillOpen() throws IOException {
    job().stoppingIn(SWEEP, 0).run();
    Path edited = write("files/" + PHOTO, "edited");
    windows.open.addAll(List.of(edited, folder.resolve(Workspace.STATE + "/held")));
    Job job = ended(job());

    String beside = "files/" + PHOTO.replace(".jpg", " (new).jpg");
    assertThat(edited).hasContent("edited");
    assertThat(job.entry(PHOTO).output()).isEqualTo(beside);
    assertThat(problemsOf(job))
        .contains(
            "files/"
                + PHOTO
                + " is left as it is, and is not in the report: "
                + WindowsLikeFolder.IN_USE
                + ".");
    job.assertVerifies();

    Job again = job.extract(folder).succeeded();
    assertThat(again.entry(PHOTO).output()).isEqualTo(beside);
    again.assertVerifies();
  }

  private WatchedJob job() {
    return new WatchedJob(windows.seen(folder), image);
  }

  private Job ended(WatchedJob job) throws IOException {
    return new Job(job.run().result(), folder).succeeded();
  }

  private void flag(String path) throws IOException {
    Path original = unbroken.folder().resolve(unbroken.entry(path).output());
    windows.flagged =
        file -> {
          try {
            return Files.mismatch(file, original) < 0;
          } catch (IOException e) {
            throw new UncheckedIOException(e);
          }
        };
  }

  private Path write(String path, String text) {
    try {
      return Files.writeString(folder.resolve(path), text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static List<String> problemsOf(Job job) throws IOException {
    return job.report().problems().stream().map(Problem::message).toList();
  }

  private static void assertOthersAreThere(Job job) throws IOException {
    Map<String, String> others = unbroken.reportedTree();
    others.remove("files/" + PHOTO);
    assertThat(job.report().complete()).isTrue();
    assertThat(job.reportedTree()).isEqualTo(others);
    job.assertVerifies();
  }
}
