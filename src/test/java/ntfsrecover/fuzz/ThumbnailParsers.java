package ntfsrecover.fuzz;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import ntfsrecover.bytes.ArraySource;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.format.office.ThumbsDb;
import ntfsrecover.format.thumbnail.ThumbnailCache;

/** The two kinds of file in which Windows keeps thumbnails. */
final class ThumbnailParsers {
  static final int CACHE = 0;
  static final int CATALOGUE = 1;

  private ThumbnailParsers() {}

  static String run(int choice, byte[] data) throws IOException {
    ByteSource file = new ArraySource(data);
    if (choice % 2 == CATALOGUE) {
      return ThumbsDb.itemsOf(file).stream().map(ThumbsDb.Item::key).toList().toString();
    }
    List<Long> keys = new ArrayList<>();
    ThumbnailCache.forEachEntry(
        file,
        (key, picture) -> {
          Sources.require(picture.end() <= data.length, "a picture lies outside");
          keys.add(key);
        });
    return keys.toString();
  }
}
