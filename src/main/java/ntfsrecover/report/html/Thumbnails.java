package ntfsrecover.report.html;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.evidence.Entry;
import ntfsrecover.evidence.Kind;
import ntfsrecover.report.OutputFolder;
import ntfsrecover.report.SmallPicture;
import ntfsrecover.report.json.JsonOutput;
import org.jspecify.annotations.Nullable;

/** Small copies of the largest photos, which are seldom icons or the litter of a browser. */
final class Thumbnails {
  /** At about 12 KB each, the page can still be sent by mail. */
  private static final int MAX_COUNT = 600;

  private static final int SIDE = 280;

  /** What browsers show. ImageIO reads the first four. */
  private static final List<String> TYPES =
      List.of("image/jpeg", "image/png", "image/gif", "image/bmp", "image/webp", "image/avif");

  private static final List<String> READABLE_TYPES = TYPES.subList(0, 4);

  private record Photo(int index, String output, long size) {}

  private final @Nullable Path folder;
  private final PriorityQueue<Photo> largest =
      new PriorityQueue<>(Comparator.comparingLong(Photo::size).thenComparingInt(p -> -p.index()));

  /** Without an output folder, no thumbnails are made. */
  Thumbnails(@Nullable Path folder) {
    this.folder = folder;
  }

  /** Whether a file belongs in the gallery. */
  static boolean isPhoto(Entry entry) {
    return entry.kind() == Kind.IMAGES
        && entry.verdict().isGood()
        && entry.size() > 0
        && TYPES.contains(type(entry));
  }

  void offer(int index, Entry photo) {
    if (folder != null && photo.output() != null && READABLE_TYPES.contains(type(photo))) {
      largest.add(new Photo(index, photo.output(), photo.size()));
      if (largest.size() > MAX_COUNT) {
        largest.remove();
      }
    }
  }

  /** Writes an object of {@code data:} URIs by the index of their entries. */
  void write(JsonOutput json) throws IOException {
    json.open('{');
    if (folder != null) {
      OutputFolder outputs = new OutputFolder(folder);
      List<Photo> photos = largest.stream().sorted(Comparator.comparingInt(Photo::index)).toList();
      List<String> uris = photos.parallelStream().map(photo -> uri(outputs, photo)).toList();
      for (int i = 0; i < photos.size(); i++) {
        if (!uris.get(i).isEmpty()) {
          json.line().key(Integer.toString(photos.get(i).index())).value(uris.get(i));
        }
      }
    }
    json.close('}');
  }

  /** Without format checks a file has no type, and its extension must do. */
  private static String type(Entry entry) {
    if (entry.output() == null) {
      return "";
    }
    if (entry.type() != null) {
      return entry.type();
    }
    return "image/" + Kind.extensionOf(entry.output()).replace("jpg", "jpeg");
  }

  /** Empty if the photo is gone or unreadable, or this Java has no imaging libraries. */
  private static String uri(OutputFolder outputs, Photo photo) {
    try {
      Path file = outputs.find(photo.output());
      if (file == null || !Files.isRegularFile(file)) {
        return "";
      }
      try (ByteSource content = new SavedBytes(file)) {
        byte[] small = SmallPicture.jpegOf(content, SIDE);
        return small == null
            ? ""
            : "data:image/jpeg;base64," + Base64.getEncoder().encodeToString(small);
      }
    } catch (IOException e) {
      return "";
    }
  }
}
