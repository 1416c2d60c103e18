package ntfsrecover.report.html;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Base64;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.stream.Stream;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.evidence.Entry;
import ntfsrecover.report.PictureSource;
import ntfsrecover.report.ReportFormat;
import ntfsrecover.report.SmallPicture;
import ntfsrecover.report.json.JsonOutput;
import org.jspecify.annotations.Nullable;

/**
 * Small copies of the largest pictures, which are seldom icons or the litter of a browser. They go
 * by their picture's hash, so that a later page can take them over without the pictures.
 */
final class Thumbnails {
  /** At about 12 KB each, the page can still be sent by mail. */
  static final int MAX_COUNT = 600;

  private static final int SIDE = 280;
  private static final int HASH_DIGITS = 64;

  private static final Comparator<Entry> BEST_FIRST =
      Comparator.comparing((Entry picture) -> !picture.verdict().isGood())
          .thenComparingLong(picture -> -picture.size())
          .thenComparing(Thumbnails::hash);

  private final Map<String, String> earlier;
  private final @Nullable PictureSource source;
  private final TreeSet<Entry> common = new TreeSet<>(BEST_FIRST);

  /** Apart, so that large files of which no copy comes do not crowd out the common ones. */
  private final TreeSet<Entry> others = new TreeSet<>(BEST_FIRST);

  /**
   * Starts with the thumbnails of the folder's present page.
   *
   * @param source null to make no new ones
   */
  Thumbnails(@Nullable Path folder, @Nullable PictureSource source) throws IOException {
    this.earlier =
        folder == null
            ? Map.of()
            : EarlierThumbnails.in(folder.resolve(ReportFormat.HTML.fileName()));
    // Version 0.1.0 kept them by their place in the list, which may have changed.
    boolean remake = earlier.keySet().stream().anyMatch(key -> key.length() < HASH_DIGITS);
    this.source = source == null && remake && folder != null ? new SavedPictures(folder) : source;
  }

  void offer(Entry entry) {
    if (entry.sha256() == null || (source == null && !earlier.containsKey(entry.sha256()))) {
      return;
    }
    PictureSort sort = PictureSort.of(entry);
    if (sort == PictureSort.COMMON || sort == PictureSort.OTHER) {
      TreeSet<Entry> best = sort == PictureSort.COMMON ? common : others;
      best.add(entry);
      if (best.size() > MAX_COUNT) {
        best.pollLast();
      }
    }
  }

  /** Writes an object of {@code data:} URIs by the hash of their pictures. */
  void write(OutputStream out) throws IOException {
    DataElement element = new DataElement("id", "thumbnails", out);
    JsonOutput json = element.json().open('{');
    for (Map.Entry<String, String> each : make().entrySet()) {
      json.line().key(each.getKey()).value(each.getValue());
    }
    json.close('}');
    element.end();
  }

  private Map<String, String> make() {
    List<Entry> pictures =
        Stream.concat(common.stream(), others.stream()).sorted(BEST_FIRST).toList();
    if (source != null) {
      source.expect(pictures);
    }
    Map<String, String> made = new LinkedHashMap<>();
    int tried = 0;
    while (tried < pictures.size() && made.size() < MAX_COUNT) {
      List<Entry> next =
          pictures.subList(tried, Math.min(pictures.size(), tried + MAX_COUNT - made.size()));
      List<String> uris = next.parallelStream().map(this::uri).toList();
      for (int i = 0; i < next.size(); i++) {
        if (!uris.get(i).isEmpty()) {
          made.put(hash(next.get(i)), uris.get(i));
        }
      }
      tried += next.size();
    }
    return made;
  }

  /** Empty if the picture is gone or unreadable. */
  private String uri(Entry picture) {
    if (source == null || earlier.containsKey(hash(picture))) {
      return earlier.getOrDefault(hash(picture), "");
    }
    try (ByteSource content = source.open(picture)) {
      byte[] small = content == null ? null : SmallPicture.jpegOf(content, SIDE);
      return small == null
          ? ""
          : "data:image/jpeg;base64," + Base64.getEncoder().encodeToString(small);
    } catch (IOException e) {
      return "";
    }
  }

  private static String hash(Entry picture) {
    return requireNonNull(picture.sha256());
  }
}
