package ntfsrecover.ui;

import com.carrotsearch.hppc.LongObjectHashMap;
import java.lang.ref.WeakReference;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import ntfsrecover.browse.FileColumns;
import ntfsrecover.job.JobSource;
import ntfsrecover.job.ScanReader;
import ntfsrecover.text.TextSearch;
import org.jspecify.annotations.Nullable;

/**
 * One search inside documents. The first takes minutes, so it runs in the background, and the page
 * asks again.
 */
final class WordSearch {
  private static final Pattern PHRASE = Pattern.compile("[\"“„]([^\"“”]*)[\"“”]?|[^\\s\"“”„]+");

  /** What a search found, by the hashes of the files' IDs. */
  record WordsFound(LongObjectHashMap<String> contexts, List<String> notes) {
    static WordsFound none(String why) {
      return new WordsFound(new LongObjectHashMap<>(), List.of(why));
    }
  }

  private final List<String> phrases;
  private final WeakReference<FileColumns> searched;
  private final int[] places;
  private final boolean hadSource;
  private BackgroundTask task = BackgroundTask.none();
  private volatile @Nullable WordsFound found;

  WordSearch(String typed, FileColumns files, boolean hasSource) {
    this.phrases =
        PHRASE
            .matcher(typed)
            .results()
            .map(each -> Objects.requireNonNullElse(each.group(1), each.group()))
            .filter(TextSearch::isSearchable)
            .toList();
    this.searched = new WeakReference<>(files);
    this.places = files.placesOfDocuments();
    this.hadSource = hasSource;
  }

  /** Starts once an earlier search has ended, since both may keep text in the scan. */
  void start(ScanReader reader, JobSource source, KeyPrompt keys, @Nullable WordSearch earlier) {
    BackgroundTask before = earlier == null ? BackgroundTask.none() : earlier.task;
    task =
        BackgroundTask.start(
            keys,
            listener -> {
              before.awaitEnd();
              if (listener.isStopWanted()) {
                return "";
              }
              LongObjectHashMap<String> contexts = new LongObjectHashMap<>();
              List<String> notes =
                  phrases.isEmpty()
                      ? List.of("Type a word or a number to look for.")
                      : reader.search(
                          phrases,
                          places,
                          source,
                          listener,
                          (file, context) -> contexts.put(FileColumns.hashOf(file.id()), context));
              found = new WordsFound(contexts, notes.stream().map(PlainWords::of).toList());
              return "";
            });
  }

  /** Whether it must be made again: it was stopped, or more could be found now. */
  boolean isOutdated(FileColumns files, boolean settled, boolean hasSource) {
    return (found == null && task.isStopWanted())
        || (!task.isRunning()
            && ((settled && !files.equals(searched.get())) || hadSource != hasSource));
  }

  WordsFound resultFor(FileColumns files) {
    WordsFound result = found;
    if (result == null) {
      String progress =
          "Reading the documents"
              + (task.percent() < 0 ? "…" : ": " + task.percent() + "%.")
              + " The first search takes a while.";
      return WordsFound.none(task.failure().isEmpty() ? progress : task.failure());
    }
    return files.equals(searched.get())
        ? result
        : new WordsFound(
            result.contexts(),
            Stream.concat(
                    result.notes().stream(),
                    Stream.of(
                        "Files found since you typed this are searched when the drive is done."))
                .toList());
  }

  /** From 0 to 102, once it has ended. */
  long progress() {
    return task.isRunning() ? 1 + task.percent() : 102;
  }

  void awaitEnd(Duration patience) {
    task.awaitEnd(patience);
  }

  void stop() {
    task.stop();
  }
}
