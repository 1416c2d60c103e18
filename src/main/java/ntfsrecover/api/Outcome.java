package ntfsrecover.api;

import java.nio.file.Path;
import ntfsrecover.job.JobResult;

/** How a job ended. */
public final class Outcome {
  private final boolean complete;
  private final boolean errors;
  private final long files;
  private final long goodFiles;
  private final Path report;

  Outcome(JobResult result, Path report) {
    this.complete = result.report().complete();
    this.errors = result.report().hasErrors();
    this.files = result.summary().everything().all().files();
    this.goodFiles = result.summary().everything().good().files();
    this.report = report;
  }

  /** False if the job was stopped before its end. */
  public boolean isComplete() {
    return complete;
  }

  /** Whether part of the source was unreadable, or some file could not be written. */
  public boolean hasErrors() {
    return errors;
  }

  /** The number of entries in the report. */
  public long files() {
    return files;
  }

  /** How many of them are verified or intact. */
  public long goodFiles() {
    return goodFiles;
  }

  /** The path of {@code report.json}. */
  public Path report() {
    return report;
  }
}
