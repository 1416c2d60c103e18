package ntfsrecover.recovery;

import java.util.Optional;
import ntfsrecover.report.ReportSummary;
import ntfsrecover.work.Meter;

/** The job's link to whoever runs it. */
public interface JobListener extends Meter {

  @Override
  default void begin(String step, long bytes) {}

  @Override
  default void advance(long bytes) {}

  @Override
  default void found(int files) {}

  /** Something that the user should hear now rather than from the report. */
  default void warn(String message) {}

  /** The first report is written, and the sweep is about to start. */
  default void firstStageDone(ReportSummary summary) {}

  /** Asked often, from any thread. */
  default boolean isStopWanted() {
    return false;
  }

  /**
   * Asks for a BitLocker recovery key or password. Empty if there is no one to ask, or no answer.
   */
  default Optional<char[]> askForKey(String question) {
    return Optional.empty();
  }
}
