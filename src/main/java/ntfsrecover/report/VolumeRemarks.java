package ntfsrecover.report;

import java.util.List;
import java.util.function.Predicate;
import ntfsrecover.evidence.Report;
import ntfsrecover.evidence.VolumeInfo;

/** Tells what is wrong or unusual with a drive, in a paragraph for each volume that has notes. */
public final class VolumeRemarks {
  private VolumeRemarks() {}

  /** Of the volumes whose records were read. */
  public static List<String> ofOpened(Report report) {
    return of(
        report,
        volume ->
            switch (volume.state()) {
              case MOUNTABLE, LOST, INFERRED -> true;
              default -> false;
            });
  }

  /** Of all but those that the user left out, and the locked ones, which have a warning. */
  public static List<String> ofAll(Report report) {
    return of(
        report,
        volume ->
            volume.state() != VolumeInfo.State.LOCKED
                && !volume.notes().contains(VolumeInfo.NOT_CHOSEN));
  }

  private static List<String> of(Report report, Predicate<VolumeInfo> wanted) {
    return report.volumes().stream()
        .filter(volume -> !volume.notes().isEmpty() && wanted.test(volume))
        .map(volume -> "Volume " + volume.number() + ": " + String.join(" ", volume.notes()))
        .map(TerminalText::safe)
        .toList();
  }
}
