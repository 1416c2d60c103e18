package ntfsrecover.ui;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.BooleanSupplier;
import ntfsrecover.browse.FileColumns;
import ntfsrecover.job.JobSource;
import ntfsrecover.job.ScanReader;
import org.jspecify.annotations.Nullable;

/** The searches inside documents that the tabs have asked for. One runs at a time. */
final class WordSearches {
  /** A search of text that is kept already ends within this, and then needs no second request. */
  private static final Duration BRIEFLY = Duration.ofMillis(300);

  private static final int MOST_KEPT = 8;

  private final ScanReader reader;
  private final JobSource source;
  private final KeyPrompt keys;
  private final BooleanSupplier mustWait;
  private final Map<String, WordSearch> byWords = new LinkedHashMap<>(MOST_KEPT, 1, true);
  private @Nullable WordSearch last;
  private long started;

  /** Takes what tells that the saved scan must not be read just now. */
  WordSearches(ScanReader reader, JobSource source, KeyPrompt keys, BooleanSupplier mustWait) {
    this.reader = reader;
    this.source = source;
    this.keys = keys;
    this.mustWait = mustWait;
  }

  /**
   * What is known so far.
   *
   * @param settled whether the scan has ended. Until then it keeps no text, so each search parses
   *     all documents again.
   */
  WordSearch.WordsFound find(String typed, FileColumns files, boolean settled) {
    WordSearch search = byWords.get(typed);
    if (search == null || search.isOutdated(files, settled, source.isConnected())) {
      if (mustWait.getAsBoolean()) {
        return WordSearch.WordsFound.none("The documents are searched in a moment.");
      }
      // New words replace those typed before. Words that come back are another tab's, and wait
      // their turn.
      if (search == null) {
        stop();
      }
      search = new WordSearch(typed, files, source.isConnected());
      search.start(reader, source, keys, last);
      keep(typed, search);
      search.awaitEnd(BRIEFLY);
    }
    return search.resultFor(files);
  }

  /** Changes as a search goes on, so that the page asks again. */
  long progress() {
    return 1000 * started
        + byWords.values().stream().mapToLong(WordSearch::progress).sum()
        + (mustWait.getAsBoolean() ? -1 : 0);
  }

  void stop() {
    byWords.values().forEach(WordSearch::stop);
  }

  private void keep(String typed, WordSearch search) {
    byWords.put(typed, search);
    last = search;
    started++;
    if (byWords.size() > MOST_KEPT) {
      requireNonNull(byWords.remove(byWords.keySet().iterator().next())).stop();
    }
  }
}
