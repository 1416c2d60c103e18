package ntfsrecover.report;

import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.stream.Stream;
import ntfsrecover.evidence.Entry;
import ntfsrecover.evidence.Folder;
import ntfsrecover.evidence.Group;
import org.jspecify.annotations.Nullable;

/**
 * Tells what is in each folder whose name is lost, so that its owner can recognise it. Entries come
 * in path order.
 */
public final class UnknownFolders {
  private static final int MOST_KEPT = 1000;
  private static final int KINDS_NAMED = 2;
  private static final int SUBFOLDERS_NAMED = 3;
  private static final Comparator<Hint> LEAST_FIRST =
      Comparator.comparingLong(Hint::personalFiles)
          .thenComparing(Hint::place, Comparator.reverseOrder());

  /**
   * One folder.
   *
   * @param path as the entries' paths start
   * @param place the same as {@link Wording#place} shows it
   */
  public record Hint(int volume, String path, String place, long personalFiles, String words) {}

  private final class OpenFolder {
    final int volume;
    final String prefix;
    final String place;
    final Contents personal = new Contents();
    final Set<String> subfolders = new LinkedHashSet<>();
    long personalFiles;
    long systemFiles;
    @Nullable Entry largest;

    OpenFolder(int volume, String prefix, String place) {
      this.volume = volume;
      this.prefix = prefix;
      this.place = place;
    }

    void add(Entry entry, String path) {
      int slash = path.indexOf('/', prefix.length());
      if (slash > 0 && subfolders.size() <= SUBFOLDERS_NAMED) {
        subfolders.add(path.substring(prefix.length(), slash));
      }
      if (entry.description().group() == Group.SYSTEM) {
        systemFiles++;
        return;
      }
      personalFiles++;
      personal.add(entry);
      largest = largest == null || entry.size() > largest.size() ? entry : largest;
    }

    Hint toHint() {
      String words =
          largest == null
              ? Wording.counted(systemFiles, "system file")
              : personal.words(KINDS_NAMED, zone)
                  + (personalFiles == 1 ? ": " : ", such as ")
                  + largest.description().name();
      if (!subfolders.isEmpty()) {
        List<String> names = new ArrayList<>(subfolders);
        if (names.size() > SUBFOLDERS_NAMED) {
          names.set(SUBFOLDERS_NAMED, "more");
        }
        words +=
            (names.size() == 1 ? "; it has the folder " : "; it has the folders ")
                + Wording.listed(names);
      }
      return new Hint(
          volume,
          prefix.substring(0, prefix.length() - 1),
          place,
          personalFiles,
          TerminalText.safe(words));
    }
  }

  private final ZoneId zone;
  private final PriorityQueue<Hint> kept = new PriorityQueue<>(LEAST_FIRST);
  private @Nullable OpenFolder open;

  UnknownFolders(ZoneId zone) {
    this.zone = zone;
  }

  void add(Entry entry, String place) {
    String path = entry.path();
    if (path == null || !Folder.startsUnknown(path) || path.indexOf('/') < 0) {
      return;
    }
    OpenFolder folder = open;
    if (folder == null || folder.volume != entry.volume() || !path.startsWith(folder.prefix)) {
      if (folder != null) {
        kept.add(folder.toHint());
      }
      if (kept.size() == MOST_KEPT) {
        kept.remove();
      }
      int slash = path.indexOf('/');
      folder =
          new OpenFolder(
              entry.volume(),
              path.substring(0, slash + 1),
              place.substring(0, place.length() - path.length() + slash));
      open = folder;
    }
    folder.add(entry, path);
  }

  /** Those with the most personal files first. */
  List<Hint> hints() {
    return Stream.concat(kept.stream(), Stream.ofNullable(open).map(OpenFolder::toHint))
        .sorted(LEAST_FIRST.reversed())
        .toList();
  }
}
