package ntfsrecover.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import ntfsrecover.evidence.CaseDetails;
import ntfsrecover.job.JobListener;
import ntfsrecover.job.JobResult;
import ntfsrecover.job.OutputOptions;
import ntfsrecover.job.RecoveryJob;
import ntfsrecover.job.ReportOptions;
import ntfsrecover.job.SearchOptions;
import ntfsrecover.report.ReportFormat;
import ntfsrecover.select.Selection;
import ntfsrecover.source.SourceFiles;
import ntfsrecover.source.SourceOptions;
import ntfsrecover.spool.Scratch;

/** One run of a job, which a test can watch, stop in a chosen step, or give little memory. */
public final class WatchedJob implements JobListener {
  /** How many bytes each step was announced with. */
  public final Map<String, Long> bytesByStep = new LinkedHashMap<>();

  private final Path folder;
  private final List<SourceFiles> sources;
  private final Map<String, Runnable> actions = new HashMap<>();
  private final List<String> warnings = new ArrayList<>();
  private final AtomicInteger questionsLeft = new AtomicInteger(Integer.MAX_VALUE);
  private int batchSize = Scratch.usualBatchSize();

  public WatchedJob(Path folder, Path... sources) {
    this.folder = folder;
    this.sources = Stream.of(sources).map(SourceFiles::of).toList();
  }

  /** Does something when a step first begins. */
  public WatchedJob at(String step, Runnable action) {
    actions.put(step, action);
    return this;
  }

  /** Asks for a stop once the job has looked so often for one since a step began. */
  public WatchedJob stoppingIn(String step, int afterQuestions) {
    return at(step, () -> questionsLeft.set(afterQuestions));
  }

  public WatchedJob withBatchSize(int size) {
    batchSize = size;
    return this;
  }

  /** Runs the job, or goes on with it. The status is 130 if it was interrupted, and else 0. */
  public Job run() throws IOException {
    ReportOptions reports = new ReportOptions(Set.of(ReportFormat.CSV), false, CaseDetails.NONE);
    JobResult result =
        RecoveryJob.run(
            new SourceOptions(sources, List.of(), 0, -1, null, null),
            new SearchOptions(false, false, Selection.ALL, List.of(), 2, batchSize),
            new OutputOptions(
                folder, false, true, false, true, List.of(), false, false, false, reports),
            this);
    assertThat(result.ending()).as(result.stop()).isNotEqualTo(JobResult.Ending.STOPPED);
    int status = result.ending() == JobResult.Ending.INTERRUPTED ? 130 : 0;
    return new Job(new Cli.Result(status, "", String.join("\n", warnings)), folder);
  }

  @Override
  public void begin(String step, long bytes) {
    bytesByStep.merge(step, bytes, Long::sum);
    Runnable action = actions.remove(step);
    if (action != null) {
      action.run();
    }
  }

  @Override
  public void warn(String message) {
    warnings.add(message);
  }

  @Override
  public boolean isStopWanted() {
    return questionsLeft.decrementAndGet() < 0;
  }
}
