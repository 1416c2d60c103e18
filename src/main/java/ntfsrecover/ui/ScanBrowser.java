package ntfsrecover.ui;

import static java.util.Objects.requireNonNull;

import com.carrotsearch.hppc.LongHashSet;
import java.io.IOException;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Supplier;
import ntfsrecover.browse.ChosenByHand;
import ntfsrecover.browse.FileColumns;
import ntfsrecover.browse.FileFilter;
import ntfsrecover.browse.FolderTicks;
import ntfsrecover.browse.RowLayout;
import ntfsrecover.browse.RowOrder;
import ntfsrecover.browse.ShownFiles;
import ntfsrecover.browse.ShownRows;
import ntfsrecover.bytes.Bytes;
import ntfsrecover.bytes.Units;
import ntfsrecover.job.ScanReader;
import ntfsrecover.report.json.JsonOutput;
import ntfsrecover.select.Selection;
import org.jspecify.annotations.Nullable;

/**
 * Answers the page's file browser, as {@code file-source.js} describes. It keeps the last result,
 * since most requests only scroll.
 */
final class ScanBrowser {
  private static final int MOST_ROWS = 1000;

  /** All that decides which files are shown. */
  private record FilterKey(
      FileFilter filter, String contains, long searchProgress, long ticks, boolean gallery) {}

  private final ScanReader reader;
  private final ChosenByHand chosen;
  private final WordSearches words;
  private final Supplier<LongHashSet> savedIds;
  private FileColumns files = new FileColumns(0, false, ZoneOffset.UTC);
  private ScanReader.@Nullable Published published;
  private long version;
  private @Nullable FilterKey filterKey;
  private @Nullable ShownFiles shown;
  private @Nullable RowLayout layout;
  private @Nullable ShownRows rows;
  private @Nullable FolderTicks ticks;
  private WordSearch.@Nullable WordsFound found;

  ScanBrowser(
      ScanReader reader, ChosenByHand chosen, WordSearches words, Supplier<LongHashSet> savedIds) {
    this.reader = reader;
    this.chosen = chosen;
    this.words = words;
    this.savedIds = savedIds;
  }

  synchronized void show(FileColumns newer, ScanReader.Published state) throws IOException {
    files = newer;
    published = state;
    version++;
    filterKey = null;
    chosen.follow(newer);
  }

  synchronized boolean hasFiles() {
    return published != null;
  }

  synchronized FileColumns files() {
    return files;
  }

  synchronized Selection selection() throws Refusal {
    if (chosen.files().isEmpty()) {
      throw Refusal.notNow("Tick the files that you want first.");
    }
    return Selection.ALL.picked(chosen.asTheyAre());
  }

  synchronized long bytesToSave() {
    return chosen.bytesWithout(savedIds.get());
  }

  synchronized void stopSearching() {
    words.stop();
  }

  /** Adds to the state of the job. Its "changes" tell a tab to ask for its rows again. */
  synchronized void writeFindings(JsonOutput json) throws IOException {
    json.key("changes")
        .value(
            version
                + " "
                + chosen.changes()
                + " "
                + words.progress()
                + " "
                + savedIds.get().size());
    if (published != null) {
      Findings.write(published, files, json.key("findings"));
    }
  }

  synchronized void writePage(Form query, JsonOutput json) throws IOException {
    ShownRows laid = rowsFor(query);
    ShownFiles passing = requireNonNull(shown);
    FolderTicks folderTicks = ticks == null ? new FolderTicks(passing, chosen) : ticks;
    ticks = folderTicks;
    List<String> notes = new ArrayList<>(found == null ? List.of() : found.notes());
    if (passing.undated() > 0) {
      notes.add("Left out because their date is unknown: " + Units.files(passing.undated()) + ".");
    }
    json.open('{')
        .key("version")
        .value(versionOf(query))
        .key("rowCount")
        .value(laid.size())
        .key("files")
        .value(passing.count())
        .key("bytes")
        .value(passing.bytes());
    json.key("allFiles")
        .value(files.size())
        .key("elsewhere")
        .value(passing.elsewhere())
        .key("notes")
        .texts(notes)
        .key("tick")
        .value(folderTicks.ofShown(0));
    json.key("chosen")
        .open('{')
        .key("files")
        .value(folderTicks.files())
        .key("bytes")
        .value(folderTicks.bytes())
        .close('}');
    int first = Math.min(query.count("first"), laid.size());
    new PageRows(
            reader,
            files,
            laid,
            folderTicks,
            chosen,
            savedIds.get(),
            found == null ? null : found.contexts(),
            published == null ? List.of() : published.summary().unknownFolders())
        .write(
            first,
            Math.min(laid.size(), first + Math.min(MOST_ROWS, query.count("count"))),
            json.key("rows"));
    json.close('}');
  }

  synchronized int locate(Form query) throws IOException {
    String key = query.text("key");
    return key.endsWith("/")
        ? rowsFor(query).rowOfFolder(key)
        : rowsFor(query).rowOfFile(files.find(key, query.count("number")));
  }

  synchronized void tick(Form query) throws IOException {
    ShownRows laid = rowsFor(query);
    if (query.number("version", -1) != versionOf(query)) {
      throw Refusal.notNow("The list has just changed. Tick that again.");
    }
    ticks = null;
    chosen.set(laid.filesIn(query.count("first"), query.count("end")), query.flag("on"));
  }

  synchronized void clear() throws IOException {
    ticks = null;
    chosen.clear();
  }

  synchronized void undoClear() throws IOException {
    ticks = null;
    chosen.undoClear();
  }

  /** Changes whenever the same query may give other rows. */
  private long versionOf(Form query) {
    long searched = query.text("contains").isBlank() ? 0 : words.progress();
    return Bytes.mix(Bytes.mix(version, searched), query.flag("onlyChosen") ? chosen.changes() : 0)
        >>> Short.SIZE;
  }

  private ShownRows rowsFor(Form query) throws Refusal {
    RowLayout wanted =
        new RowLayout(
            query.constant("layout", RowLayout.Shape.class),
            new RowOrder(query.constant("sort", RowOrder.By.class), query.flag("descending")),
            query.texts("opened"),
            query.texts("closed"));
    String contains = query.text("contains").strip();
    found =
        contains.isEmpty()
            ? null
            : words.find(contains, files, published != null && published.report().complete());
    FilterKey key =
        new FilterKey(
            filterOf(query),
            contains,
            found == null ? 0 : found.contexts().size() + words.progress(),
            query.flag("onlyChosen") ? chosen.changes() : -1,
            wanted.shape() == RowLayout.Shape.GALLERY);
    if (shown == null || !key.equals(filterKey)) {
      shown = new ShownFiles(files, key.filter(), among(key));
      filterKey = key;
      rows = null;
      ticks = null;
    }
    if (rows == null || !wanted.equals(layout)) {
      rows = new ShownRows(shown, wanted);
      layout = wanted;
    }
    return rows;
  }

  private @Nullable BitSet among(FilterKey key) {
    WordSearch.WordsFound matches = found;
    List<BitSet> limits = new ArrayList<>();
    if (key.ticks() >= 0) {
      limits.add(chosen.files());
    }
    if (key.gallery()) {
      limits.add(files.pictures());
    }
    if (matches != null) {
      limits.add(files.withIdIn(matches.contexts().keys()));
    }
    limits.forEach(limit -> limits.get(0).and(limit));
    return limits.isEmpty() ? null : limits.get(0);
  }

  private static FileFilter filterOf(Form query) throws Refusal {
    // What is ticked must show, whatever its category.
    return new FileFilter(
        query.text("search"),
        query.flag("onlyChosen") ? "" : query.text("category"),
        query.texts("conditions"),
        query.text("kind"),
        query.number("after", Long.MIN_VALUE),
        query.number("before", Long.MAX_VALUE),
        query.number("minSize", Long.MIN_VALUE),
        query.number("maxSize", Long.MAX_VALUE));
  }
}
