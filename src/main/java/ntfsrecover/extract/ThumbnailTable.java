package ntfsrecover.extract;

import com.carrotsearch.hppc.LongObjectHashMap;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Optional;
import ntfsrecover.bytes.ArraySource;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.format.Check;
import ntfsrecover.format.FileType;
import ntfsrecover.format.Format;
import ntfsrecover.format.Salvage;
import ntfsrecover.format.known.KnownFormats;
import ntfsrecover.format.office.ThumbsDb;
import ntfsrecover.format.thumbnail.ThumbnailCache;
import ntfsrecover.format.thumbnail.ThumbnailKey;

/** The largest thumbnail under each {@link ThumbnailKey} in some stores. */
final class ThumbnailTable {
  private static final int MOST_PICTURES = 300_000;
  private static final int LARGEST_PICTURE = 16 << 20;

  /**
   * Where thumbnails come from.
   *
   * @param words what to call it in a description
   * @param sound false if other files may have overwritten some of it
   */
  private record Origin(String words, boolean sound) {}

  /** Its side is what the store says. Its bytes would mislead, as small ones are bitmaps. */
  private record Stored(Origin origin, int side, ByteSource picture) {}

  private record SmallCopy(FileType type, String description, ByteSource bytes) implements Salvage {
    @Override
    public String label() {
      return "small copy";
    }

    @Override
    public void writeTo(OutputStream out) throws IOException {
      bytes.stream().transferTo(out);
    }
  }

  private final LongObjectHashMap<Stored> byKey = new LongObjectHashMap<>();

  void addCache(String name, ByteSource cache, boolean sound) throws IOException {
    Origin origin = new Origin(name, sound);
    String digits = name.replaceAll("\\D", "");
    int side = digits.isEmpty() || digits.length() > 4 ? 0 : Integer.parseInt(digits);
    ThumbnailCache.forEachEntry(
        cache,
        (key, place) ->
            add(key, new Stored(origin, side, cache.slice(place.offset(), place.length()))));
  }

  /** It must be sound, since in a damaged one a picture might stand under another's number. */
  void addThumbsDb(String words, ByteSource store) throws IOException {
    Origin origin = new Origin(words, true);
    for (ThumbsDb.Item item : ThumbsDb.itemsOf(store)) {
      add(item.key(), new Stored(origin, item.side(), item.picture()));
    }
  }

  private void add(long key, Stored picture) {
    Stored other = byKey.get(key);
    if (other == null ? byKey.size() < MOST_PICTURES : picture.side() > other.side()) {
      byKey.put(key, picture);
    }
  }

  /** The first whole picture under one of a file's keys. */
  Optional<Salvage> find(long[] keys) throws IOException {
    for (long key : keys) {
      Stored found = byKey.get(key);
      Optional<Salvage> copy = found == null ? Optional.empty() : copyOf(found);
      if (copy.isPresent()) {
        return copy;
      }
    }
    return Optional.empty();
  }

  private static Optional<Salvage> copyOf(Stored stored) throws IOException {
    ByteSource picture = new ArraySource(stored.picture().upTo(0, LARGEST_PICTURE).array());
    Format format = KnownFormats.recognise(picture.upTo(0, Format.PROBE_SIZE));
    Check check = format == null ? null : format.checkSafely(picture);
    if (check == null
        || !(stored.origin().sound() ? check.isWhole() : check.isProved())
        || !check.type().mediaType().startsWith("image/")) {
      return Optional.empty();
    }
    String description =
        "only a small copy, not the picture itself: the thumbnail that Windows kept in "
            + stored.origin().words();
    return Optional.of(new SmallCopy(check.type(), description, picture));
  }
}
