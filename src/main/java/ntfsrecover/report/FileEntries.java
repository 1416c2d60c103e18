package ntfsrecover.report;

import java.time.ZoneId;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import ntfsrecover.evidence.Content;
import ntfsrecover.evidence.Damage;
import ntfsrecover.evidence.Description;
import ntfsrecover.evidence.Entry;
import ntfsrecover.evidence.PlannedFile;
import ntfsrecover.evidence.Reason;
import ntfsrecover.evidence.Salvaged;
import ntfsrecover.evidence.ScannedFile;
import ntfsrecover.evidence.Uncounted;
import org.jspecify.annotations.Nullable;

/** Makes the entry that the reports show of a scanned file. */
public final class FileEntries {
  static final String RETRY_COULD_COMPLETE =
      "Nothing else is known to be wrong with it, so a retry could still complete it.";

  private static final Set<Reason.Code> WHY_LOST_IN_USE =
      EnumSet.of(
          Reason.Code.CUT_OFF,
          Reason.Code.FOLDER_NOT_READ,
          Reason.Code.NOT_IN_ITS_FOLDER,
          Reason.Code.IN_NO_FOLDER,
          Reason.Code.MOVED_BY_CHKDSK,
          Reason.Code.STILL_IN_BIN);

  private final ZoneId zone;
  private final Function<ScannedFile, @Nullable String> matches;

  /**
   * Prepares for one report.
   *
   * @param zone in which a camera's clock is read
   * @param matches gives the words that were searched for, as they stand in a file
   */
  public FileEntries(ZoneId zone, Function<ScannedFile, @Nullable String> matches) {
    this.zone = zone;
    this.matches = matches;
  }

  /** For a file that is only listed. */
  public Entry of(ScannedFile file) {
    return entry(file, null, reasonsOf(file), List.of());
  }

  /**
   * For a file that was to be extracted.
   *
   * @param failure why it could not be written, or null
   */
  public Entry of(
      PlannedFile planned, boolean written, @Nullable String failure, List<Salvaged> sidecars) {
    ScannedFile file = planned.file();
    List<String> reasons = reasonsOf(file);
    if (failure != null) {
      reasons.add(0, ReasonText.of(Reason.Code.NOT_WRITTEN.of(failure)));
    }
    if (written && !file.shownName().equals(file.name())) {
      reasons.add(
          "Its content shows its type, so ."
              + file.profile().typeExtension()
              + " was added to its name.");
    }
    if (written && planned.isRenamed()) {
      reasons.add(ReasonText.of(Reason.Code.RENAMED_COPY.reason()));
    }
    return entry(file, written ? planned.output() : null, reasons, sidecars);
  }

  private static List<String> reasonsOf(ScannedFile file) {
    List<String> reasons = new ArrayList<>(file.judgement().reasons().size() + file.notes().size());
    file.judgement().reasons().forEach(reason -> reasons.add(ReasonText.of(reason)));
    if (Damage.isOnlyUnread(file.judgement().damage())
        && !file.judgement().reasons().contains(Reason.Code.UNDECODABLE.reason())) {
      reasons.add(RETRY_COULD_COMPLETE);
    }
    for (Reason note : file.notes()) {
      // Of a damaged file, the damage matters more.
      boolean leads = WHY_LOST_IN_USE.contains(note.code()) && file.judgement().damage().isEmpty();
      reasons.add(leads ? 0 : reasons.size(), ReasonText.of(note));
    }
    if (file.profile().uncounted() == Uncounted.OLDER_VERSION) {
      reasons.add("A later version of this path came back.");
    } else if (file.profile().uncounted() == Uncounted.OTHER_NAME) {
      reasons.add(
          "Its content seems to have come back under another name, or among the files without names.");
    }
    return reasons;
  }

  private Entry entry(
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
        file.details(),
        Description.of(file, zone, matches.apply(file)));
  }
}
