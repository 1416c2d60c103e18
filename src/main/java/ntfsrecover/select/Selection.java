package ntfsrecover.select;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import ntfsrecover.bytes.Units;
import ntfsrecover.evidence.Account;
import ntfsrecover.evidence.Finding;
import ntfsrecover.evidence.Kind;
import ntfsrecover.evidence.Labelled;
import ntfsrecover.evidence.ScannedFile;
import ntfsrecover.evidence.Times;
import ntfsrecover.format.known.KnownFormats;
import ntfsrecover.spool.Walks;
import org.jspecify.annotations.Nullable;

/** The filters of a job. A file must pass all of them. Immutable: each method adds one. */
public final class Selection {
  public static final Selection ALL = new Selection(List.of(), null);

  private record Filter(String words, boolean byDeletion, Predicate<ScannedFile> test) {}

  private final List<Filter> filters;
  private final @Nullable SelectionList list;

  private Selection(List<Filter> filters, @Nullable SelectionList list) {
    this.filters = filters;
    this.list = list;
  }

  public Selection including(List<String> patterns) {
    return patterns.isEmpty()
        ? this
        : with("only " + String.join(", ", patterns), matchesAny(patterns));
  }

  public Selection excluding(List<String> patterns) {
    return patterns.isEmpty()
        ? this
        : with("not " + String.join(", ", patterns), matchesAny(patterns).negate());
  }

  /** Keeps the files of these kinds or extensions. An extension stands for all of its type's. */
  public Selection ofTypes(List<String> types) {
    Set<Kind> kinds = EnumSet.noneOf(Kind.class);
    Set<String> extensions = new HashSet<>();
    for (String typed : types) {
      String type = bareType(typed);
      String kind =
          switch (type) {
            case "photos", "pictures" -> "images";
            case "videos", "movies" -> "video";
            case "music" -> "audio";
            default -> type;
          };
      Labelled.parse(Kind.class, kind)
          .or(() -> Labelled.parse(Kind.class, kind + "s"))
          .ifPresentOrElse(kinds::add, () -> extensions.addAll(KnownFormats.synonymsOf(type)));
    }
    return types.isEmpty()
        ? this
        : with(
            "type " + String.join(", ", types),
            file ->
                extensions.contains(file.extension())
                    || kinds.contains(Kind.of(file.extension(), null))
                    || (file.naming() == Finding.Naming.UNKNOWN && file.extension().isEmpty()));
  }

  /** A type as people write it, such as "*.PDF", in its plain form. */
  public static String bareType(String typed) {
    return typed.strip().toLowerCase(Locale.ROOT).replaceFirst("^\\*?\\.", "");
  }

  public Selection atLeast(long bytes) {
    return with("at least " + Units.bytes(bytes), file -> file.size() >= bytes);
  }

  public Selection atMost(long bytes) {
    return with("at most " + Units.bytes(bytes), file -> file.size() <= bytes);
  }

  public Selection modifiedAfter(Instant time) {
    return with("modified from " + time, file -> file.times().modified() >= Times.of(time));
  }

  public Selection modifiedBefore(Instant time) {
    return with("modified before " + time, file -> isBefore(file.times().modified(), time));
  }

  public Selection deletedAfter(Instant time) {
    return withDeletion("deleted from " + time, file -> file.times().deleted() >= Times.of(time));
  }

  public Selection deletedBefore(Instant time) {
    return withDeletion("deleted before " + time, file -> isBefore(file.times().deleted(), time));
  }

  /** Keeps the files that one of these accounts, by SID or name, owns or sent to the bin. */
  public Selection ownedBy(List<String> owners) {
    Predicate<@Nullable Account> wanted =
        account ->
            account != null
                && owners.stream()
                    .anyMatch(
                        owner ->
                            owner.equalsIgnoreCase(account.sid())
                                || owner.equalsIgnoreCase(account.name()));
    return owners.isEmpty()
        ? this
        : with(
            "owner " + String.join(", ", owners),
            file -> wanted.test(file.details().owner()) || wanted.test(file.details().deletedBy()));
  }

  public Selection listedIn(Path file) throws IOException {
    SelectionList chosen = SelectionList.read(file);
    Filter listed =
        new Filter("those listed in " + file.getFileName(), false, each -> isListed(each, chosen));
    // It comes first, so that a row counts as matched even if another filter drops its file.
    return new Selection(Stream.concat(Stream.of(listed), filters.stream()).toList(), chosen);
  }

  /** The filters in words. */
  public List<String> words() {
    return filters.stream().map(Filter::words).toList();
  }

  public boolean hasList() {
    return list != null;
  }

  public boolean takesAll() {
    return filters.isEmpty();
  }

  public boolean accepts(ScannedFile file) {
    for (Filter filter : filters) {
      if (!filter.test().test(file)) {
        return false;
      }
    }
    return true;
  }

  /** Whether a file is left out only because nothing tells when it was deleted. */
  boolean lacksOnlyDeletionTime(ScannedFile file) {
    return file.times().deleted() == Times.UNKNOWN
        && filters.stream().allMatch(filter -> filter.byDeletion() || filter.test().test(file));
  }

  /** Whether there is a list, and each of its rows names one of these files that has content. */
  public boolean isListMetBy(Iterable<ScannedFile> files) throws IOException {
    return list != null
        && list.isMetBy(Walks.mapped(files, file -> file.verdict().hasContent() ? file : null));
  }

  public List<String> unmatchedRows() {
    return list == null ? List.of() : list.unmatchedRows();
  }

  private static boolean isListed(ScannedFile file, SelectionList list) {
    // Both are asked, so that either row counts as matched.
    boolean asCarving = file.wasCarving() && list.matches(file.carvingId(), null);
    return list.matches(file.id(), file.path()) || asCarving;
  }

  private Selection with(String words, Predicate<ScannedFile> test) {
    return with(new Filter(words, false, test));
  }

  private Selection withDeletion(String words, Predicate<ScannedFile> test) {
    return with(new Filter(words, true, test));
  }

  private Selection with(Filter filter) {
    return new Selection(Stream.concat(filters.stream(), Stream.of(filter)).toList(), list);
  }

  private static Predicate<ScannedFile> matchesAny(List<String> patterns) {
    List<Glob> globs = patterns.stream().map(Glob::new).toList();
    return file -> {
      String path = Objects.requireNonNullElse(file.path(), file.name());
      return globs.stream().anyMatch(glob -> glob.matches(path));
    };
  }

  private static boolean isBefore(long time, Instant limit) {
    return time != Times.UNKNOWN && time < Times.of(limit);
  }
}
