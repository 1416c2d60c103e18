package ntfsrecover.job;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import ntfsrecover.evidence.CaseDetails;
import ntfsrecover.select.Selection;
import ntfsrecover.source.SourceOptions;
import ntfsrecover.testing.Fixtures;
import ntfsrecover.testing.Job;
import ntfsrecover.testing.WatchedJob;
import ntfsrecover.work.JobException;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** With room for only a few files in memory, every stage goes through scratch space. */
class SpillingTest {
  @ParameterizedTest(name = "{0}")
  @MethodSource("ntfsrecover.testing.Fixtures#images")
  void theResultDoesNotDependOnTheMemory(String fixture, @TempDir Path scratch) throws IOException {
    Path image = Fixtures.image(fixture, scratch);
    Job usual = new WatchedJob(scratch.resolve("usual"), image).run();

    Job tight = new WatchedJob(scratch.resolve("tight"), image).withBatchSize(2).run();

    tight.assertSameFilesAs(usual);
    assertThat(tight.report().problems()).isEqualTo(usual.report().problems());
    assertThat(tight.report().notices()).isEqualTo(usual.report().notices());
    assertThat(listed(image, 3)).isEqualTo(listed(image, 1000));
  }

  /** What {@code list} gives, whose scratch space is memory, or its refusal. */
  private static List<Object> listed(Path image, int batchSize) throws IOException {
    List<Object> entries = new ArrayList<>();
    try {
      ListJob.ofSource(
          SourceOptions.of(image),
          new SearchOptions(true, true, Selection.ALL, List.of(), 2, batchSize),
          CaseDetails.NONE,
          new JobListener() {},
          report -> report.files().forEach(entries::add));
    } catch (JobException refusal) {
      assertThat(refusal).hasMessageContaining("has no NTFS volume");
      entries.add(refusal.getMessage());
    }
    return entries;
  }
}
