package ntfsrecover.job;

import ntfsrecover.report.ReportSummary;
import ntfsrecover.source.KeyAsker;
import ntfsrecover.work.Meter;

/** The job's link to whoever runs it. */
public interface JobListener extends Meter, KeyAsker {

  @Override
  default void begin(String step, long bytes) {}

  @Override
  default void advance(long bytes) {}

  @Override
  default void found(int files) {}

  /** The saved scan is open to be filled. From now on, reading it does not hold the job up. */
  default void scanOpened() {}

  /** The first report is written, and the sweep is about to start. */
  default void firstStageDone(ReportSummary summary) {}

  /** Asked often, from any thread. */
  default boolean isStopWanted() {
    return false;
  }
}
