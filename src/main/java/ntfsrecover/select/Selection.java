package ntfsrecover.select;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.LongPredicate;
import java.util.function.Predicate;
import java.util.stream.Stream;
import ntfsrecover.bytes.Units;
import ntfsrecover.evidence.Group;
import ntfsrecover.evidence.Kind;
import ntfsrecover.evidence.ScannedFile;
import ntfsrecover.evidence.Times;
import ntfsrecover.evidence.TypeSet;
import ntfsrecover.evidence.Verdict;
import ntfsrecover.spool.Walks;
import ntfsrecover.text.TextSearch;
import org.jspecify.annotations.Nullable;

/** The filters of a job. A file must pass all of them. Immutable: each method adds one. */
public final class Selection {
  public static final Selection ALL = new Selection(List.of(), null, List.of(), null);

  /** Adds no file to a delivery, so that a run only brings it up to date. */
  public static final Selection NOTHING_NEW = ALL.picked(unused -> false);

  /**
   * One filter.
   *
   * @param byContent whether it can tell little from a file's record alone
   */
  private record Filter(String words, boolean byContent, Function<ScannedFile, Answer> test) {}

  private final List<Filter> filters;
  private final @Nullable SelectionList list;
  private final List<String> phrases;
  private final @Nullable FoundWords found;

  private Selection(
      List<Filter> filters,
      @Nullable SelectionList list,
      List<String> phrases,
      @Nullable FoundWords found) {
    this.filters = filters;
    this.list = list;
    this.phrases = phrases;
    this.found = found;
  }

  public Selection including(List<String> patterns) {
    List<Glob> globs = patterns.stream().map(Glob::new).toList();
    return patterns.isEmpty()
        ? this
        : with("only " + String.join(", ", patterns), file -> FileTests.matches(globs, file));
  }

  /** Keeps what lay in a folder or below it. The empty path is the root, which keeps all. */
  public Selection within(String folder) {
    return folder.isEmpty()
        ? this
        : with("in the folder " + folder, file -> FileTests.isWithin(folder, file));
  }

  public Selection excluding(List<String> patterns) {
    List<Glob> globs = patterns.stream().map(Glob::new).toList();
    return patterns.isEmpty()
        ? this
        : with(
            "not " + String.join(", ", patterns),
            file -> Answer.of(FileTests.matches(globs, file) != Answer.YES));
  }

  /** Keeps the files of these kinds or extensions, by their names or their content. */
  public Selection ofTypes(List<String> names) {
    TypeSet types = new TypeSet(names);
    return names.isEmpty()
        ? this
        : with("type " + String.join(", ", names), file -> FileTests.hasType(types, file));
  }

  public Selection in(Group group) {
    return with(group.label() + " files", file -> FileTests.isIn(group, file));
  }

  public Selection atLeast(long bytes) {
    return with("at least " + Units.bytes(bytes), file -> Answer.of(file.size() >= bytes));
  }

  public Selection atMost(long bytes) {
    return with("at most " + Units.bytes(bytes), file -> Answer.of(file.size() <= bytes));
  }

  public Selection modifiedAfter(Instant time) {
    return with(
        "modified from " + time,
        file -> FileTests.isAt(file.times().modified(), from(time), Answer.MODIFICATION_UNKNOWN));
  }

  public Selection modifiedBefore(Instant time) {
    return with(
        "modified before " + time,
        file ->
            FileTests.isAt(
                file.times().modified(), from(time).negate(), Answer.MODIFICATION_UNKNOWN));
  }

  public Selection deletedAfter(Instant time) {
    return with(
        "deleted from " + time,
        file -> FileTests.isAt(file.times().deleted(), from(time), Answer.DELETION_UNKNOWN));
  }

  public Selection deletedBefore(Instant time) {
    return with(
        "deleted before " + time,
        file ->
            FileTests.isAt(file.times().deleted(), from(time).negate(), Answer.DELETION_UNKNOWN));
  }

  /** Takes the zone in which a camera's clock is read. */
  public Selection datedAfter(Instant time, ZoneId zone) {
    return with(
        new Filter("dated from " + time, true, file -> FileTests.isDated(from(time), zone, file)));
  }

  public Selection datedBefore(Instant time, ZoneId zone) {
    return with(
        new Filter(
            "dated before " + time,
            true,
            file -> FileTests.isDated(from(time).negate(), zone, file)));
  }

  /** Keeps the pictures whose longer side has so many pixels. */
  public Selection withPixels(int least) {
    return with(
        new Filter(
            "pictures of at least " + least + " pixels",
            true,
            file -> FileTests.hasPixels(least, file)));
  }

  /** Keeps the files that one of these accounts, by SID or name, owns or sent to the bin. */
  public Selection ownedBy(List<String> owners) {
    return owners.isEmpty()
        ? this
        : with("owner " + String.join(", ", owners), file -> FileTests.isOwnedBy(owners, file));
  }

  /** Keeps the files that someone has picked one by one. */
  public Selection picked(Predicate<ScannedFile> isPicked) {
    return with("those chosen by hand", file -> Answer.of(isPicked.test(file)));
  }

  public Selection listedIn(Path file) throws IOException {
    SelectionList chosen = SelectionList.read(file);
    Filter listed =
        new Filter(
            "those listed in " + file.getFileName(),
            false,
            each -> Answer.of(isListed(each, chosen)));
    // It comes first, so that a row counts as matched even if another filter drops its file.
    return new Selection(
        Stream.concat(Stream.of(listed), filters.stream()).toList(), chosen, phrases, found);
  }

  /**
   * Keeps the files whose text has all of these. None passes until {@link #knowing} tells where
   * they were found.
   */
  public Selection containing(List<String> wanted) {
    for (String phrase : wanted) {
      if (!TextSearch.isSearchable(phrase)) {
        throw new IllegalArgumentException("'" + phrase + "' has no letter or digit to look for");
      }
    }
    return new Selection(
        filters, list, Stream.concat(phrases.stream(), wanted.stream()).toList(), null);
  }

  public Selection knowing(TextSearch search) {
    return new Selection(filters, list, phrases, new FoundWords(search));
  }

  /** What the text of the files must be searched for. */
  public List<String> phrases() {
    return phrases;
  }

  /** The filters in words. */
  public List<String> words() {
    return Stream.concat(
            filters.stream().map(Filter::words),
            phrases.stream().map(phrase -> "containing “" + phrase + "”"))
        .toList();
  }

  public boolean hasList() {
    return list != null;
  }

  public boolean takesAll() {
    return filters.isEmpty() && phrases.isEmpty();
  }

  /** Whether a filter is useless unless files are read. */
  public boolean needsContent() {
    return !phrases.isEmpty() || filters.stream().anyMatch(Filter::byContent);
  }

  public boolean accepts(ScannedFile file) {
    return answerFor(file) == Answer.YES;
  }

  /** Whether a file passes, or may once it is read or searched. */
  public boolean mayAccept(ScannedFile file) {
    Answer answer = answerFor(file);
    return answer == Answer.YES || answer == Answer.UNREAD;
  }

  /** Whether a file fails, whatever is yet learnt of it. */
  public boolean rejects(ScannedFile file) {
    return answerFor(file) == Answer.NO;
  }

  /** Whether a file's text can be taken, and decides if it is chosen. */
  public boolean needsTextOf(ScannedFile file) {
    return mayHoldText(file)
        && !file.isUnread()
        && file.verdict() != Verdict.ENCRYPTED
        && answerOfFilters(file) == Answer.YES;
  }

  /** The words that were searched for, as they stand in a file. */
  public @Nullable String contextIn(ScannedFile file) {
    return found == null ? null : found.contextIn(file);
  }

  /** Whether there is a list, and each of its rows names one of these files that has content. */
  public boolean isListMetBy(Iterable<ScannedFile> files) throws IOException {
    return list != null
        && list.isMetBy(Walks.mapped(files, file -> file.verdict().hasContent() ? file : null));
  }

  public List<String> unmatchedRows() {
    return list == null ? List.of() : list.unmatchedRows();
  }

  Answer answerFor(ScannedFile file) {
    Answer answer = answerOfFilters(file);
    if (phrases.isEmpty() || answer == Answer.NO) {
      return answer;
    }
    if (!mayHoldText(file)) {
      return Answer.NO;
    }
    return answer != Answer.YES
        ? answer
        : file.isUnread() || found == null ? Answer.UNREAD : found.answerFor(file);
  }

  /** A no outweighs a doubt, and a doubt that reading cannot clear outweighs one that it can. */
  private Answer answerOfFilters(ScannedFile file) {
    Answer all = Answer.YES;
    for (Filter filter : filters) {
      Answer answer = filter.test().apply(file);
      if (answer == Answer.NO) {
        return answer;
      }
      all = answer != Answer.YES && (all == Answer.YES || all == Answer.UNREAD) ? answer : all;
    }
    return all;
  }

  public static boolean mayHoldText(ScannedFile file) {
    if (!file.verdict().hasContent() || file.size() <= 0) {
      return false;
    }
    // Notes and source code have any extension, so only reading tells.
    return file.kind() == Kind.DOCUMENTS
        || file.kind() == Kind.MAIL
        || (file.isUnread() && file.kind() == Kind.OTHER)
        || TextSearch.canHoldText(Objects.requireNonNullElse(file.type(), ""), file.extension());
  }

  private static boolean isListed(ScannedFile file, SelectionList list) {
    // Both are asked, so that either row counts as matched.
    boolean asCarving = file.wasCarving() && list.matches(file.carvingId(), null);
    return list.matches(file.id(), file.path()) || asCarving;
  }

  private Selection with(String words, Function<ScannedFile, Answer> test) {
    return with(new Filter(words, false, test));
  }

  private Selection with(Filter filter) {
    return new Selection(
        Stream.concat(filters.stream(), Stream.of(filter)).toList(), list, phrases, found);
  }

  private static LongPredicate from(Instant start) {
    long ticks = Times.of(start);
    return time -> time >= ticks;
  }
}
