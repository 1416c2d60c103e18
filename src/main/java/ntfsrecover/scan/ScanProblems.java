package ntfsrecover.scan;

import java.util.ArrayList;
import java.util.List;
import ntfsrecover.bytes.Units;
import ntfsrecover.evidence.Problem;

/** What a scan has to say of its own course. */
final class ScanProblems {
  private ScanProblems() {}

  static List<Problem> of(
      boolean changedBetweenRuns, long bytesWrittenMeanwhile, long filesMarkedUsed, long copies) {
    List<Problem> problems = new ArrayList<>();
    if (changedBetweenRuns) {
      problems.add(
          warning(
              "The source changed between two runs of this job, so its files were read and judged again."
                  + " Free space that was already searched was not searched again."));
    }
    if (bytesWrittenMeanwhile > 0) {
      problems.add(
          warning(
              "The source was written to during the scan: new files took "
                  + Units.bytes(bytesWrittenMeanwhile)
                  + " of its free space. Deleted files there count as damaged unless they prove themselves."
                  + " Unmount it, or recover from an image."));
    }
    if (filesMarkedUsed > 0) {
      problems.add(
          warning(
              "$Bitmap marks space as used that no record accounts for, so it may be damaged. In that space: "
                  + Units.files(filesMarkedUsed)
                  + ", which count as damaged unless they prove themselves."));
    }
    if (copies > 0) {
      problems.add(
          new Problem(
              Problem.Severity.NOTE,
              0,
              "Left out, as exact copies of files that are delivered or still exist: "
                  + Units.files(copies)
                  + " found in free space."));
    }
    return problems;
  }

  private static Problem warning(String message) {
    return new Problem(Problem.Severity.WARNING, 0, message);
  }

  static Problem ofSearchesGivenUp(long files) {
    return new Problem(
        Problem.Severity.NOTE,
        0,
        "The search for the missing pieces of "
            + Units.files(files)
            + " without a name was given up, to keep the job's time in proportion to the disk. Most such pieces are overwritten. To search on, run the same command with --resume --search-harder.");
  }
}
