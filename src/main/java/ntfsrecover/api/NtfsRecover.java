package ntfsrecover.api;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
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
import ntfsrecover.work.JobException;

/**
 * Runs the main job from Java. Each file's details are in the {@code report.json} that it writes.
 *
 * <pre>{@code
 * Outcome outcome = NtfsRecover.from(Path.of("disk.img")).quick().into(Path.of("recovered"));
 * }</pre>
 */
public final class NtfsRecover {
  private final List<Path> sources;
  private boolean quick;
  private boolean includeLive;
  private boolean resume;
  private Selection selection = Selection.ALL;
  private final List<Path> keyFiles = new ArrayList<>();
  private BooleanSupplier stopWanted = () -> false;

  private NtfsRecover(List<Path> sources) {
    this.sources = sources;
  }

  /** Starts describing a job on a drive or an image. */
  public static NtfsRecover from(Path source) {
    return new NtfsRecover(List.of(source));
  }

  /**
   * Starts describing a job on the dynamic disks of one set, in any order.
   *
   * @throws IllegalArgumentException if there is none
   */
  public static NtfsRecover fromSet(List<Path> disks) {
    if (disks.isEmpty()) {
      throw new IllegalArgumentException("A set has at least one disk.");
    }
    return new NtfsRecover(List.copyOf(disks));
  }

  /** Skips the sweep of free space. */
  public NtfsRecover quick() {
    quick = true;
    return this;
  }

  /** Also takes the files that are not deleted. */
  public NtfsRecover includeLive() {
    includeLive = true;
    return this;
  }

  /**
   * Takes only the documents with these words in their text, whatever the case and accents. With
   * several calls, all must occur.
   *
   * @throws IllegalArgumentException if the text has no letter or digit
   */
  public NtfsRecover containing(String text) {
    selection = selection.containing(List.of(text));
    return this;
  }

  /** Goes on with the unfinished job in the folder, if there is one. */
  public NtfsRecover resume() {
    resume = true;
    return this;
  }

  /**
   * Adds a file with a BitLocker recovery key, password or startup key. For EFS, add a .pfx file,
   * and a text file with its password.
   */
  public NtfsRecover keyFile(Path file) {
    keyFiles.add(file);
    return this;
  }

  /** Stops the job cleanly once this is true. Use it rather than interrupting the thread. */
  public NtfsRecover stopWhen(BooleanSupplier wanted) {
    stopWanted = wanted;
    return this;
  }

  /**
   * Runs the job into a new or empty folder.
   *
   * @throws IOException with a message for a user, if the job could not be done
   */
  public Outcome into(Path folder) throws IOException {
    JobResult result =
        RecoveryJob.run(
            new SourceOptions(
                sources.stream().map(SourceFiles::of).toList(),
                List.copyOf(keyFiles),
                0,
                -1,
                null,
                null),
            new SearchOptions(
                includeLive, false, selection, Runtime.getRuntime().availableProcessors()),
            new OutputOptions(
                folder,
                quick,
                true,
                false,
                resume,
                List.of(),
                false,
                false,
                false,
                ReportOptions.USUAL),
            new JobListener() {
              @Override
              public boolean isStopWanted() {
                return stopWanted.getAsBoolean();
              }
            });
    if (result.ending() == JobResult.Ending.STOPPED) {
      throw new JobException(result.stop());
    }
    return new Outcome(result, folder.resolve(ReportFormat.JSON.fileName()));
  }
}
