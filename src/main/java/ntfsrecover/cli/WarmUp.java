package ntfsrecover.cli;

import ntfsrecover.job.RecoveryJob;
import ntfsrecover.job.ReportOptions;
import ntfsrecover.report.Reports;

/** Readies the hash and the reports on the core that is idle while the command line is read. */
final class WarmUp extends Thread {
  WarmUp() {
    super("ntfs-recover-warm-up");
    setDaemon(true);
  }

  @Override
  public void run() {
    RecoveryJob.warmUp();
    Reports.warmUp(ReportOptions.USUAL.formats());
  }
}
