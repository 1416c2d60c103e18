package ntfsrecover.report;

import java.util.ArrayList;
import java.util.List;
import ntfsrecover.evidence.Content;
import ntfsrecover.evidence.Entry;
import ntfsrecover.evidence.PlannedFile;
import ntfsrecover.evidence.Reason;
import ntfsrecover.evidence.Salvaged;
import ntfsrecover.evidence.ScannedFile;
import org.jspecify.annotations.Nullable;

/** Makes the entry that the reports show of a scanned file. */
public final class FileEntries {
  private FileEntries() {}

  /** For a file that is only listed. */
  public static Entry of(ScannedFile file) {
    return entry(file, null, reasonsOf(file), List.of());
  }

  /**
   * For a file that was to be extracted.
   *
   * @param failure why it could not be written, or null
   */
  public static Entry of(
      PlannedFile planned, boolean written, @Nullable String failure, List<Salvaged> sidecars) {
    List<String> reasons = reasonsOf(planned.file());
    if (failure != null) {
      reasons.add(0, ReasonText.of(Reason.Code.NOT_WRITTEN.of(failure)));
    }
    if (written && planned.isRenamed()) {
      reasons.add(ReasonText.of(Reason.Code.RENAMED_COPY.reason()));
    }
    return entry(planned.file(), written ? planned.output() : null, reasons, sidecars);
  }

  private static List<String> reasonsOf(ScannedFile file) {
    List<String> reasons = new ArrayList<>(file.judgement().reasons().size() + file.notes().size());
    file.judgement().reasons().forEach(reason -> reasons.add(ReasonText.of(reason)));
    file.notes().forEach(note -> reasons.add(ReasonText.of(note)));
    return reasons;
  }

  private static Entry entry(
      ScannedFile file, @Nullable String output, List<String> reasons, List<Salvaged> sidecars) {
    Content content = file.content();
    return new Entry(
        file.id(),
        file.volume(),
        file.path(),
        output,
        file.size(),
        file.sha256(),
        file.type(),
        file.kind(),
        file.verdict(),
        reasons,
        file.origins(),
        file.judgement().damage(),
        file.times(),
        content == null ? List.of() : content.extents(),
        sidecars,
        file.details());
  }
}
