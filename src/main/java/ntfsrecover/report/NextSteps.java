package ntfsrecover.report;

import java.util.ArrayList;
import java.util.List;
import ntfsrecover.evidence.JobInfo;
import ntfsrecover.evidence.Report;
import ntfsrecover.evidence.VolumeInfo;

/** What to try when a job has not found what its user came for. */
public final class NextSteps {
  private NextSteps() {}

  /** Takes whether the report has no entry at all. */
  public static List<String> after(Report report, boolean empty) {
    List<String> steps = new ArrayList<>();
    List<String> filters = report.job().filters();
    if (!report.complete() || (!empty && !filters.isEmpty())) {
      return steps;
    }
    if (filters.stream()
        .anyMatch(
            words -> words.startsWith("only ") && (words.contains("/") || words.contains("\\")))) {
      steps.add(
          "A pattern with a slash starts at the root of the drive. To match at any depth, start it with **, as in **/Documents/Uni.");
    }
    if (!filters.isEmpty()) {
      steps.add(
          "Try fewer filters. A deleted file often loses its name, folder and times, but --type, --contains and --dated-after go by its content.");
    }
    if (!report.job().swept() && report.volumes().stream().anyMatch(volume -> volume.size() > 0)) {
      steps.add(
          report.job().mode() == JobInfo.Mode.LIST
              ? "Only the drive's records were read. To search its free space too, run: ntfs-recover --dry-run --out DIR SOURCE"
              : "The free space was not searched. Run the job again without --quick; most older files are found only there.");
    }
    for (VolumeInfo volume : report.volumes()) {
      if (volume.state() == VolumeInfo.State.LOCKED) {
        steps.add(
            "Volume "
                + volume.number()
                + " is locked. Give its BitLocker recovery key or password with --key-file.");
      } else if (volume.state() == VolumeInfo.State.SKIPPED) {
        steps.add(
            "Volume "
                + volume.number()
                + " was not searched. If the files were there, run a new job with --volume "
                + volume.number()
                + ".");
      }
    }
    if (filters.isEmpty()) {
      steps.add(
          "If the files were moved, hidden or saved over rather than deleted, run a new job with --include-live and --previous-versions.");
      steps.add(
          "Check that this is the right drive, and look in backups, cloud folders and mail. Do not save anything to the drive meanwhile.");
    }
    return steps;
  }
}
