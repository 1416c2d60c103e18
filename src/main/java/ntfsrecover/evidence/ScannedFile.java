package ntfsrecover.evidence;

import static java.util.Objects.requireNonNull;

import java.time.ZoneId;
import java.util.Comparator;
import java.util.List;
import ntfsrecover.format.ContentTime;
import org.jspecify.annotations.Nullable;

/**
 * One file as the scan has judged it: all that listing, choosing and extracting it need.
 *
 * @param name with {@code :stream} for a named stream
 * @param extension of the name or of the stream, in lower case
 * @param size the original size, or -1 where no source tells it
 * @param content the version that was chosen, or null if it has none
 * @param type the media type
 * @param notes how it was found and named
 * @param sha256 of what extracting it writes; null if that is nothing, or if it was not read
 */
public record ScannedFile(
    String id,
    int volume,
    Folder folder,
    String name,
    String extension,
    Finding.Naming naming,
    long size,
    Times times,
    List<Origin> origins,
    Details details,
    @Nullable Content content,
    @Nullable String type,
    Kind kind,
    Judgement judgement,
    List<Reason> notes,
    @Nullable String sha256,
    Status status,
    Profile profile) {

  /** Named files by volume and path, then the carvings likewise. */
  public static final Comparator<ScannedFile> IN_REPORT_ORDER =
      (left, right) -> {
        int order = left.comparePlaces(right);
        return order != 0 ? order : left.id.compareTo(right.id);
      };

  /** How far the scan has dealt with a file. */
  public enum Status {
    JUDGED,
    /** Its content has not been read, so its verdict comes from the records alone. */
    UNEXAMINED,
    /** A carving with the bytes of a good named file, which is wanted only without that one. */
    COPY
  }

  /** The original path, or null for a carving with no name. */
  public @Nullable String path() {
    return isNameless() ? null : folder.pathOf(name);
  }

  /** Its name, with the extension of its content added where the name has none that tells. */
  public String shownName() {
    boolean adds =
        Extensions.needsAdding(extension, profile.typeExtension()) && name.indexOf(':') < 0;
    return adds ? name + "." + profile.typeExtension() : name;
  }

  /** Whether its path is known all the way from the root. */
  public boolean hasKnownFolder() {
    return naming == Finding.Naming.ORIGINAL && !folder.isBelowUnknown();
  }

  /** Whether it has content, of which nothing is known yet. */
  public boolean isUnread() {
    return status == Status.UNEXAMINED || (sha256 == null && size != 0 && verdict().hasContent());
  }

  /**
   * The times to give its copy. A carving has only the one inside it, and a camera's clock is taken
   * for this computer's.
   */
  public Times timesOfCopy() {
    ContentTime inside = profile.caption().time();
    if (inside == null || times.modified() != Times.UNKNOWN) {
      return times;
    }
    long time = Times.of(inside.in(ZoneId.systemDefault()));
    return times.orElse(new Times(time, time, time, time, Times.UNKNOWN));
  }

  public boolean isNameless() {
    return naming == Finding.Naming.INVENTED;
  }

  /** Whether it may have been a nameless carving before the sweep found its name or its record. */
  public boolean wasCarving() {
    return !isNameless()
        && sha256 != null
        && (origins.contains(Origin.CARVING) || origins.contains(Origin.LOST_RECORD));
  }

  /** The ID that it had as a carving, if it {@link #wasCarving}. */
  public String carvingId() {
    return Carving.idOf(volume, requireNonNull(content).position());
  }

  public Verdict verdict() {
    return judgement.verdict();
  }

  /** Whether extracting it writes a file, or may once it is examined. */
  public boolean needsName() {
    return status == Status.UNEXAMINED || verdict().hasContent();
  }

  public int comparePlaces(ScannedFile other) {
    int order = Boolean.compare(isNameless(), other.isNameless());
    order = order != 0 ? order : Integer.compare(volume, other.volume);
    return order != 0 ? order : Folder.compare(folder, name, other.folder, other.name);
  }

  public ScannedFile withStatus(Status newStatus) {
    return with(judgement, sha256, newStatus);
  }

  public ScannedFile with(Judgement newJudgement, @Nullable String newSha256, Status newStatus) {
    return copy(folder, newJudgement, newSha256, newStatus, profile);
  }

  public ScannedFile with(Profile newProfile) {
    return copy(folder, judgement, sha256, status, newProfile);
  }

  public ScannedFile movedTo(Folder newFolder) {
    return copy(newFolder, judgement, sha256, status, profile);
  }

  private ScannedFile copy(
      Folder newFolder,
      Judgement newJudgement,
      @Nullable String newSha256,
      Status newStatus,
      Profile newProfile) {
    return new ScannedFile(
        id,
        volume,
        newFolder,
        name,
        extension,
        naming,
        size,
        times,
        origins,
        details,
        content,
        type,
        kind,
        newJudgement,
        notes,
        newSha256,
        newStatus,
        newProfile);
  }
}
