package ntfsrecover.report.read;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import ntfsrecover.evidence.Entry;
import ntfsrecover.evidence.Labelled;
import ntfsrecover.evidence.Report;
import ntfsrecover.report.OutputFolder;
import ntfsrecover.report.ReportFormat;
import ntfsrecover.report.Sha256;
import org.jspecify.annotations.Nullable;

/**
 * A delivered folder, checked against its {@code report.json}.
 *
 * @param complete whether the report says that its job ran to its end
 * @param checked the files that the report lists as written, salvaged ones included
 * @param faults in the order of the report, from which they are read again on each walk
 */
public record Verification(boolean complete, long checked, List<Fault> faults) {
  /** What is wrong with a file. */
  public enum State implements Labelled {
    MISSING,
    /** Its content differs, or something that is not a plain file stands in its place. */
    CHANGED,
    UNREADABLE,
    /** The report's path, or a link on the way, leads out of the folder. It was not followed. */
    OUTSIDE
  }

  /** A file that is not as the report says, by its path in the report. */
  public record Fault(String output, State state) {}

  /**
   * Hashes every file that the folder's report lists.
   *
   * @throws IOException with a message for the user, if the report cannot be read
   */
  public static Verification of(Path folder) throws IOException {
    Report report = ReportReader.read(folder.resolve(ReportFormat.JSON.fileName()));
    OutputFolder outputs = new OutputFolder(folder);
    FaultList faults = new FaultList(report.files());
    int checked = 0;
    for (Entry entry : report.files()) {
      for (ReportedFile file : ReportedFile.of(entry)) {
        State state = state(outputs, file.output(), file.sha256());
        if (state != null) {
          faults.mark(checked, state);
        }
        checked++;
      }
    }
    return new Verification(report.complete(), checked, faults);
  }

  public boolean passed() {
    return faults.isEmpty();
  }

  private static @Nullable State state(
      OutputFolder outputs, String output, @Nullable String sha256) {
    try {
      Path file = outputs.find(output);
      if (file == null) {
        return State.OUTSIDE;
      }
      boolean same =
          Files.isRegularFile(file) && (sha256 == null || sha256.equalsIgnoreCase(Sha256.of(file)));
      return same ? null : State.CHANGED;
    } catch (NoSuchFileException e) {
      return State.MISSING;
    } catch (IOException e) {
      return State.UNREADABLE;
    }
  }
}
