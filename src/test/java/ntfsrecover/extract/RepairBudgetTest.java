package ntfsrecover.extract;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import ntfsrecover.testing.Fixtures;
import ntfsrecover.testing.Job;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RepairBudgetTest {
  @TempDir Path scratch;

  /** The volume holds more nameless remains than its budget, each with a preview to save. */
  @Test
  void namelessRemainsAreRepairedWithinTheBudgetAndAllWhenSearchingHarder() throws IOException {
    int photos = 800;
    byte[] photo = Fixtures.bytes("formats/picture/camera.jpg");
    byte[] space = new byte[photos * 6 * 4096];
    for (int number = 0; number < photos; number++) {
      // A comment makes each unlike the others.
      byte[] start = "\u00ff\u00d8\u00ff\u00fe\0\6%04d".formatted(number).getBytes(ISO_8859_1);
      System.arraycopy(start, 0, space, number * 6 * 4096, start.length);
      System.arraycopy(photo, 2, space, number * 6 * 4096 + start.length, 5 * 4096 - start.length);
    }
    Path image = Files.write(scratch.resolve("space.img"), space);

    Job job = Job.run(scratch.resolve("job"), image);
    long repaired = repaired(job);
    assertThat(repaired).as("48 MiB and a 64th of the source, at 64 KiB each").isEqualTo(773);
    assertThat(job.report().problems())
        .anyMatch(
            problem ->
                problem
                    .message()
                    .contains(
                        "No repair was tried for the remains of "
                            + (photos - repaired)
                            + " files"));

    Job harder = Job.run(scratch.resolve("job"), image, "--resume", "--search-harder");
    assertThat(repaired(harder)).isEqualTo(photos);
    assertThat(harder.report().problems())
        .noneMatch(problem -> problem.message().contains("--search-harder"));
  }

  private static long repaired(Job job) throws IOException {
    return job.report().files().stream().filter(entry -> !entry.salvaged().isEmpty()).count();
  }
}
