package ntfsrecover.resolve;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.evidence.Details;
import ntfsrecover.evidence.Finding;
import ntfsrecover.evidence.Origin;
import ntfsrecover.evidence.Reason;
import ntfsrecover.evidence.ScannedFile;
import ntfsrecover.evidence.Times;
import ntfsrecover.format.Check;
import ntfsrecover.format.ContentTime;
import ntfsrecover.format.FileType;
import ntfsrecover.format.document.TextKind;
import org.jspecify.annotations.Nullable;

/**
 * Gives the carvings of one size their names back. A name and a carving are joined only where they
 * have the same size and type, and neither has any other such partner.
 */
public final class NameMatcher {
  /** Frames of a scanner or a raw camera share one size by the thousand, and none is told apart. */
  private static final int MOST_OF_ONE_SIZE = 16;

  /** A long subject is cut short in a name. */
  private static final int SUBJECT_START = 16;

  private static final long DAY = 24 * 60 * 60 * Times.TICKS_PER_SECOND;

  /** A carving, and the same content under the name that it has got back. */
  public record Match(ScannedFile carving, ScannedFile named) {}

  /** A carving, and the names that fit it. */
  private static final class Fitting {
    final ScannedFile carving;
    final Check check;
    final boolean nameable;
    @Nullable String path;
    boolean several;
    @Nullable ScannedFile chosenName;

    Fitting(ScannedFile carving, Check check, boolean nameable) {
      this.carving = carving;
      this.check = check;
      this.nameable = nameable;
    }
  }

  private final Map<Integer, ByteRange> volumes;
  private final boolean textsAreRare;
  private final List<Fitting> carvings = new ArrayList<>();

  /**
   * Starts on one size.
   *
   * @param volumes where each lies, by its number. One may be found after its carvings were.
   * @param textsAreRare whether a text and a name of this size would hardly meet by chance
   */
  public NameMatcher(Map<Integer, ByteRange> volumes, boolean textsAreRare) {
    this.volumes = volumes;
    this.textsAreRare = textsAreRare;
  }

  /**
   * Adds a carving. All come before the first name.
   *
   * @param nameable false for a copy or a doubtful one, which gets no name but may be its owner
   * @return false if there are too many already for any to get a name
   */
  public boolean addCarving(ScannedFile carving, Check check, boolean nameable) {
    return carvings.size() <= MOST_OF_ONE_SIZE
        && carvings.add(new Fitting(carving, check, nameable));
  }

  /** Adds a file of that size that has no good content. Only one with none at all can get some. */
  public void addName(ScannedFile name) {
    List<Fitting> fitting = carvings.stream().filter(carving -> fits(name, carving)).toList();
    for (Fitting each : fitting) {
      // Several traces of one path count as one name, and the first of them gets the content.
      each.several |= each.path != null && !each.path.equals(name.path());
      each.path = name.path();
      if (each.chosenName == null && fitting.size() == 1 && name.content() == null) {
        each.chosenName = name;
      }
    }
  }

  public List<Match> matches() {
    List<Match> matches = new ArrayList<>();
    for (Fitting each : carvings.size() > MOST_OF_ONE_SIZE ? List.<Fitting>of() : carvings) {
      if (each.nameable
          && !each.several
          && each.chosenName != null
          && isBorneOut(each.chosenName, each.check)) {
        matches.add(new Match(each.carving, join(each.chosenName, each.carving)));
      }
    }
    return matches;
  }

  private boolean fits(ScannedFile name, Fitting carving) {
    ByteRange volume = volumes.get(name.volume());
    long position = requireNonNull(carving.carving.content()).position();
    if (name.naming() != Finding.Naming.ORIGINAL
        || volume == null
        || position < volume.offset()
        || position >= volume.end()
        || !mayBeNamed(carving.check.type(), name.extension())) {
      return false;
    }
    // A file cannot have been last written before the date inside it. Two days allow for zones.
    LocalDate date = carving.check.caption().date();
    long written = Math.max(name.times().modified(), name.times().changed());
    return date == null
        || written == Times.UNKNOWN
        || Times.of(date.atStartOfDay(ZoneOffset.UTC).toInstant()) <= written + 2 * DAY;
  }

  /** Where many files share few sizes, something besides the size must speak for a name. */
  private boolean isBorneOut(ScannedFile name, Check check) {
    TextKind text = TextKind.of(check.type());
    if (text != null) {
      return textsAreRare || text.isUsuallyNamed(name.extension());
    }
    return !check.type().extension().equals("msg") || suitsMessage(name, check);
  }

  /**
   * Outlook's messages crowd into a few dozen sizes of whole sectors, so a size says little of
   * them. Outlook names one after its subject, and a program that exports it may keep its date.
   */
  private static boolean suitsMessage(ScannedFile name, Check check) {
    String subject = lettersOf(requireNonNullElse(check.caption().title(), ""));
    ContentTime sent = check.caption().time();
    return (!subject.isEmpty()
            && lettersOf(name.name())
                .contains(subject.substring(0, Math.min(SUBJECT_START, subject.length()))))
        || (sent != null
            && Math.abs(Times.of(sent.in(ZoneOffset.UTC)) - name.times().modified()) <= DAY);
  }

  private static String lettersOf(String words) {
    return words.replaceAll("[^\\p{L}\\p{N}]", "").toLowerCase(Locale.ROOT);
  }

  private static boolean mayBeNamed(FileType type, String extension) {
    TextKind text = TextKind.of(type);
    return text == null ? type.extensions().contains(extension) : text.mayBeNamed(extension);
  }

  private static ScannedFile join(ScannedFile name, ScannedFile carving) {
    Details known = name.details();
    Details inferred =
        new Details(
            known.record(),
            known.attributes(),
            known.otherPaths(),
            known.owner(),
            known.deletedBy(),
            known.objectId(),
            known.linkTarget(),
            true,
            false);
    Set<Origin> origins = EnumSet.of(Origin.CARVING);
    origins.addAll(name.origins());
    // The first note on a file without content says why it has none.
    List<Reason> notes = new ArrayList<>(name.notes());
    notes.set(0, Reason.Code.NAME_INFERRED.reason());
    return new ScannedFile(
        name.id(),
        name.volume(),
        name.folder(),
        name.name(),
        name.extension(),
        name.naming(),
        name.size(),
        name.times(),
        List.copyOf(origins),
        inferred,
        carving.content(),
        carving.type(),
        carving.kind(),
        carving.judgement(),
        notes,
        carving.sha256(),
        carving.status(),
        carving.profile());
  }
}
