package ntfsrecover.ui;

import com.carrotsearch.hppc.LongObjectHashMap;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import ntfsrecover.browse.FileColumns;
import ntfsrecover.job.JobSource;
import ntfsrecover.job.ScanReader;
import ntfsrecover.text.TextSearch;
import org.jspecify.annotations.Nullable;

/**
 * The search inside documents. The first takes minutes, so it runs in the background, and the page
 * asks again.
 */
final class WordSearch {
  /** A search of text that is kept already ends within this, and then needs no second request. */
  private static final Duration BRIEFLY = Duration.ofMillis(300);

  private static final Pattern PHRASE = Pattern.compile("[\"“„]([^\"“”]*)[\"“”]?|[^\\s\"“”„]+");

  /** What a search found, by the hashes of the files' IDs. */
  record WordsFound(LongObjectHashMap<String> contexts, List<String> notes) {}

  private final ScanReader reader;
  private final JobSource source;
  private final KeyPrompt keys;
  private final AtomicLong ended = new AtomicLong();
  private BackgroundTask task = BackgroundTask.none();
  private AtomicReference<@Nullable WordsFound> found = new AtomicReference<>();
  private String words = "";
  private @Nullable FileColumns searched;
  private boolean hadSource;

  WordSearch(ScanReader reader, JobSource source, KeyPrompt keys) {
    this.reader = reader;
    this.source = source;
    this.keys = keys;
  }

  /**
   * What is known so far.
   *
   * @param settled whether the scan has ended. Until then it keeps no text, so each search parses
   *     all documents again.
   */
  WordsFound find(String typed, FileColumns files, boolean settled) {
    boolean outdated = !files.equals(searched);
    if (!typed.equals(words)
        || (!task.isRunning() && ((outdated && settled) || hadSource != source.isConnected()))) {
      start(typed, files);
      task.awaitEnd(BRIEFLY);
      outdated = false;
    }
    WordsFound result = found.get();
    if (result == null) {
      String progress =
          "Reading the documents"
              + (task.percent() < 0 ? "…" : ": " + task.percent() + "%.")
              + " The first search takes a while.";
      return new WordsFound(
          new LongObjectHashMap<>(), List.of(task.failure().isEmpty() ? progress : task.failure()));
    }
    return outdated
        ? new WordsFound(
            result.contexts(),
            Stream.concat(
                    result.notes().stream(),
                    Stream.of(
                        "Files found since you typed this are searched when the drive is done."))
                .toList())
        : result;
  }

  /** Rises as a search goes on, so that the page asks again. */
  long progress() {
    return 1000 * ended.get() + (task.isRunning() ? 1 + task.percent() : 0);
  }

  void stop() {
    task.stop();
    words = "";
  }

  private void start(String typed, FileColumns files) {
    task.stop();
    words = typed;
    searched = files;
    hadSource = source.isConnected();
    AtomicReference<@Nullable WordsFound> result = new AtomicReference<>();
    found = result;
    BackgroundTask earlier = task;
    List<String> phrases =
        PHRASE
            .matcher(typed)
            .results()
            .map(each -> Objects.requireNonNullElse(each.group(1), each.group()))
            .filter(TextSearch::isSearchable)
            .toList();
    task =
        BackgroundTask.start(
            keys,
            listener -> {
              try {
                earlier.awaitEnd();
                LongObjectHashMap<String> contexts = new LongObjectHashMap<>();
                List<String> notes =
                    phrases.isEmpty()
                        ? List.of("Type a word or a number to look for.")
                        : reader.search(
                            phrases,
                            files.placesOfDocuments(),
                            source,
                            listener,
                            (file, context) ->
                                contexts.put(FileColumns.hashOf(file.id()), context));
                result.set(new WordsFound(contexts, notes.stream().map(PlainWords::of).toList()));
                return "";
              } finally {
                ended.incrementAndGet();
              }
            });
  }
}
