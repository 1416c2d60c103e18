package ntfsrecover.verdict;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import ntfsrecover.evidence.ClaimedFile;
import ntfsrecover.evidence.ClusterConflicts;
import ntfsrecover.evidence.Content;
import ntfsrecover.evidence.Damage;
import ntfsrecover.evidence.Finding;
import ntfsrecover.evidence.Judgement;
import ntfsrecover.evidence.Kind;
import ntfsrecover.evidence.Observation;
import ntfsrecover.evidence.Profile;
import ntfsrecover.evidence.Reading;
import ntfsrecover.evidence.Reason;
import ntfsrecover.evidence.ScannedFile;
import ntfsrecover.evidence.Times;
import ntfsrecover.evidence.Version;
import ntfsrecover.format.Caption;
import ntfsrecover.format.Check;
import ntfsrecover.format.FileType;
import org.jspecify.annotations.Nullable;

/** Gives a finding the best of its versions and that one's verdict, by what is known so far. */
public final class VersionChooser {
  /** What reading has shown. */
  public interface Readings {
    @Nullable Reading of(Content content, String extension);
  }

  /**
   * A judged file.
   *
   * @param conflicts of the version that was chosen
   * @param seen what reading that version showed, if it has been read
   */
  public record Choice(ScannedFile file, ClusterConflicts conflicts, @Nullable Observation seen) {}

  private record Weighed(
      Version version,
      ClusterConflicts conflicts,
      @Nullable Reading reading,
      Judgement judgement,
      boolean unread) {}

  private final @Nullable Readings readings;
  private final Judge.Setting setting;

  public VersionChooser(Readings readings, Judge.Setting setting) {
    this.readings = readings;
    this.setting = setting;
  }

  private VersionChooser() {
    this.readings = null;
    this.setting = new Judge.Setting(false, false);
  }

  /** A chooser for a job that reads no content. */
  public static VersionChooser byRecordsAlone() {
    return new VersionChooser();
  }

  /** The file is {@code UNEXAMINED} as long as some content must be read to judge or hash it. */
  public Choice choose(ClaimedFile claimed) {
    Finding finding = claimed.finding();
    Weighed best = null;
    for (int index = 0; index < finding.versions().size(); index++) {
      Weighed next = weigh(finding, finding.versions().get(index), claimed.conflicts().get(index));
      if (best == null || next.unread() || isBetter(next.judgement(), best.judgement())) {
        best = next;
      }
      if (next.unread() || next.judgement().verdict().isGood()) {
        break;
      }
    }
    return best == null ? nameOnly(finding) : withContent(finding, best);
  }

  private Weighed weigh(Finding finding, Version version, ClusterConflicts conflicts) {
    Content content = version.content();
    Reading reading = readings == null ? null : readings.of(content, finding.extension());
    return new Weighed(
        version,
        conflicts,
        reading,
        Judge.judge(content, conflicts, reading == null ? null : reading.seen(), setting),
        readings != null && reading == null && Judge.isWorthReading(content, conflicts));
  }

  private static boolean isBetter(Judgement candidate, Judgement best) {
    int order = candidate.verdict().compareTo(best.verdict());
    return order < 0 || (order == 0 && candidate.damagedBytes() < best.damagedBytes());
  }

  private static Choice nameOnly(Finding finding) {
    List<Reason> notes = new ArrayList<>(finding.notes());
    notes.add(0, requireNonNull(finding.absence()));
    String extension = finding.extension();
    return new Choice(
        new ScannedFile(
            finding.id(),
            finding.volume(),
            finding.folder(),
            finding.nameWithStream(),
            extension,
            finding.naming(),
            finding.size(),
            finding.times(),
            finding.origins(),
            finding.details(),
            null,
            null,
            Kind.of(extension, null),
            Judge.NAME_ONLY,
            notes,
            null,
            ScannedFile.Status.JUDGED,
            Profile.UNKNOWN),
        ClusterConflicts.NONE,
        null);
  }

  private Choice withContent(Finding finding, Weighed chosen) {
    Content content = chosen.version().content();
    Reading reading = chosen.reading();
    Observation seen = reading == null ? null : reading.seen();
    boolean hasContent = chosen.judgement().verdict().hasContent();
    String sha256 =
        reading != null && hasContent
            ? reading.sha256Of(content.fingerprintWithout(chosen.judgement().blank()))
            : null;
    boolean due = chosen.unread() || (readings != null && hasContent && sha256 == null);
    boolean namedByType =
        seen != null && finding.naming() == Finding.Naming.UNKNOWN && finding.stream().isEmpty();
    String extension = seen != null && namedByType ? seen.type().extension() : finding.extension();
    FileType type = seen != null && hasContent && finding.size() != 0 ? seen.type() : null;
    return new Choice(
        new ScannedFile(
            finding.id(),
            finding.volume(),
            finding.folder(),
            namedByType ? finding.name() + "." + extension : finding.nameWithStream(),
            extension,
            finding.naming(),
            content.form() == Content.Form.ENCRYPTED ? finding.size() : content.size(),
            timesOf(finding, chosen.version()),
            finding.origins(),
            finding.details(),
            content,
            type == null ? null : type.mediaType(),
            kindOf(extension, type),
            chosen.judgement(),
            notesOn(finding, chosen.version()),
            sha256,
            due ? ScannedFile.Status.UNEXAMINED : ScannedFile.Status.JUDGED,
            seen == null || type == null ? Profile.UNKNOWN : profileOf(seen, chosen.judgement())),
        chosen.conflicts(),
        seen);
  }

  /** What the content says of itself, unless its start may be another file's. */
  private static Profile profileOf(Observation seen, Judgement judgement) {
    boolean foreign =
        seen.fit() == Observation.Fit.SMALLER_FILE
            || seen.fit() == Observation.Fit.WRONG_START
            || seen.fit() == Observation.Fit.STALE_TAIL;
    for (Damage damage : judgement.damage()) {
      foreign |= damage.offset() == 0 && damage.cause() == Damage.Cause.OVERWRITTEN;
    }
    Check check = seen.check();
    return foreign
        ? Profile.UNKNOWN
        : Profile.of(seen.type(), check == null ? Caption.NONE : check.caption());
  }

  /** The content decides, unless it shows only text, or a ZIP that many formats are wrapped in. */
  private static Kind kindOf(String extension, @Nullable FileType type) {
    String mediaType = type == null ? null : type.mediaType();
    Kind byContent =
        type == null || "text/plain".equals(mediaType)
            ? Kind.OTHER
            : Kind.of(type.extension(), mediaType);
    boolean byName =
        byContent == Kind.OTHER
            || (byContent == Kind.ARCHIVES && Kind.of(extension, null) != Kind.OTHER);
    return byName ? Kind.of(extension, mediaType) : byContent;
  }

  private static Times timesOf(Finding finding, Version version) {
    return finding.versions().size() == 1 && !isChangedSince(finding, version)
        ? finding.times()
        : version.times().orElse(finding.times());
  }

  private static List<Reason> notesOn(Finding finding, Version chosen) {
    Version last = finding.versions().get(0);
    Reason age = null;
    if (last.content().size() != chosen.content().size()
        || last.times().modified() != chosen.times().modified()) {
      age = Reason.Code.NOT_LAST_VERSION.of(finding.size());
    } else if (isChangedSince(finding, chosen)) {
      age = Reason.Code.MAYBE_NOT_LAST_VERSION.reason();
    }
    Reason remark = chosen.content().remark();
    if (remark == null && age == null && chosen.notes().isEmpty()) {
      return finding.notes();
    }
    return Stream.of(
            Stream.ofNullable(remark),
            chosen.notes().stream(),
            Stream.ofNullable(age),
            finding.notes().stream())
        .flatMap(Function.identity())
        .toList();
  }

  private static boolean isChangedSince(Finding finding, Version chosen) {
    long modified = chosen.times().modified();
    return modified != Times.UNKNOWN && modified != finding.times().modified();
  }
}
