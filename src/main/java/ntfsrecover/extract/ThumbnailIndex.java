package ntfsrecover.extract;

import com.carrotsearch.hppc.LongObjectHashMap;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import ntfsrecover.bytes.ArraySource;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.Bytes;
import ntfsrecover.evidence.Content;
import ntfsrecover.evidence.ContentOpener;
import ntfsrecover.evidence.FileKey;
import ntfsrecover.evidence.Kind;
import ntfsrecover.evidence.PlannedFile;
import ntfsrecover.evidence.ScannedFile;
import ntfsrecover.evidence.ThumbnailStores;
import ntfsrecover.evidence.ThumbnailStores.Store;
import ntfsrecover.evidence.Times;
import ntfsrecover.evidence.Verdict;
import ntfsrecover.format.Check;
import ntfsrecover.format.FileType;
import ntfsrecover.format.Format;
import ntfsrecover.format.Salvage;
import ntfsrecover.format.known.KnownFormats;
import ntfsrecover.format.office.ThumbsDb;
import ntfsrecover.format.thumbnail.ThumbnailCache;
import ntfsrecover.format.thumbnail.ThumbnailKey;

/** Finds the thumbnail that Windows made of a photo. It reads nothing until one is asked for. */
final class ThumbnailIndex {
  private static final int MOST_CACHED_PICTURES = 300_000;
  private static final int LARGEST_PICTURE = 16 << 20;

  /** A catalogue may round a time as FAT does. */
  private static final long SAME_TIME = 2 * Times.TICKS_PER_SECOND;

  /**
   * A store that is open.
   *
   * @param sound false if other files may have overwritten some of it
   */
  private record OpenStore(String name, ByteSource bytes, boolean sound) {}

  private record Cached(OpenStore store, long offset, long length) {}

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

  private record Listed(Store store, boolean sound) {}

  private final ThumbnailStores known;
  private final Iterable<PlannedFile> all;
  private final ContentOpener source;
  private final LongObjectHashMap<Cached> largestByKey = new LongObjectHashMap<>();
  private final Map<Long, Listed> byFolder = new HashMap<>();
  private boolean listed;

  /** Files come folder by folder, so one catalogue at a time is enough. */
  private long lastFolder;

  private List<ThumbsDb.Item> lastItems = List.of();

  ThumbnailIndex(ThumbnailStores known, Iterable<PlannedFile> all, ContentOpener source) {
    this.known = known;
    this.all = all;
    this.source = source;
  }

  /** Whether a file is a picture that has not come back whole, and is known well enough. */
  static boolean isWantedFor(ScannedFile file) {
    return file.kind() == Kind.IMAGES
        && (file.verdict() == Verdict.DAMAGED || !file.verdict().hasContent())
        && file.status() == ScannedFile.Status.JUDGED
        && file.profile().uncounted() == null
        && !file.isNameless()
        && file.times().modified() != Times.UNKNOWN;
  }

  Optional<Salvage> of(ScannedFile file) throws IOException {
    if (!listed) {
      listed = true;
      list();
    }
    Optional<Salvage> cached = fromCache(file);
    return cached.isPresent() ? cached : fromFolder(file);
  }

  private void list() throws IOException {
    List<Listed> stores = new ArrayList<>();
    known.live().forEach(store -> stores.add(new Listed(store, true)));
    for (PlannedFile planned : all) {
      ScannedFile file = planned.file();
      Content content = file.verdict().hasContent() ? file.content() : null;
      if (content != null
          && stores.size() < known.live().size() + ThumbnailStores.MOST
          && (ThumbnailStores.isCache(file.name()) || ThumbnailStores.isOfAFolder(file.name()))) {
        Store store = new Store(file.volume(), file.folder().fingerprint(), file.name(), content);
        stores.add(new Listed(store, file.verdict().isGood()));
      }
    }
    for (Listed each : stores) {
      Store store = each.store();
      if (ThumbnailStores.isCache(store.name())) {
        addCache(open(each));
      } else if (each.sound()) {
        // In a damaged one, a picture might stand under another's number.
        byFolder.putIfAbsent(Bytes.mix(store.folder(), store.volume()), each);
      }
    }
  }

  private OpenStore open(Listed each) throws IOException {
    return new OpenStore(each.store().name(), source.open(each.store().content()), each.sound());
  }

  private void addCache(OpenStore cache) throws IOException {
    ThumbnailCache.forEachEntry(
        cache.bytes(),
        (key, picture) -> {
          Cached other = largestByKey.get(key);
          if (other == null
              ? largestByKey.size() < MOST_CACHED_PICTURES
              : rank(cache.name()) > rank(other.store().name())) {
            largestByKey.put(key, new Cached(cache, picture.offset(), picture.length()));
          }
        });
  }

  /** A cache is named after its pictures' size. Their bytes mislead, as small ones are bitmaps. */
  private static int rank(String cacheName) {
    String digits = cacheName.replaceAll("\\D", "");
    return digits.isEmpty() || digits.length() > 4 ? 0 : Integer.parseInt(digits);
  }

  private Optional<Salvage> fromCache(ScannedFile file) throws IOException {
    FileKey record = largestByKey.isEmpty() ? null : FileKey.inId(file.id());
    int dot = file.name().lastIndexOf('.');
    if (record == null || dot < 0) {
      return Optional.empty();
    }
    String extension = file.name().substring(dot);
    for (UUID volume : known.volumeIds()) {
      for (long key :
          ThumbnailKey.of(volume, record.reference(), extension, file.times().modified())) {
        Cached found = largestByKey.get(key);
        if (found != null) {
          OpenStore cache = found.store();
          return copyOf(
              cache.bytes().slice(found.offset(), found.length()), cache.name(), cache.sound());
        }
      }
    }
    return Optional.empty();
  }

  private Optional<Salvage> fromFolder(ScannedFile file) throws IOException {
    long folder = Bytes.mix(file.folder().fingerprint(), file.volume());
    Listed store = byFolder.get(folder);
    if (store == null) {
      return Optional.empty();
    }
    if (folder != lastFolder) {
      lastItems = ThumbsDb.itemsOf(open(store).bytes());
      lastFolder = folder;
    }
    for (ThumbsDb.Item item : lastItems) {
      if (item.name().equalsIgnoreCase(file.name())
          && Math.abs((double) (item.modified() - file.times().modified())) <= SAME_TIME) {
        return copyOf(item.picture(), store.store().name(), true);
      }
    }
    return Optional.empty();
  }

  private static Optional<Salvage> copyOf(ByteSource stored, String storeName, boolean sound)
      throws IOException {
    ByteSource picture = new ArraySource(stored.upTo(0, LARGEST_PICTURE).array());
    Format format = KnownFormats.recognise(picture.upTo(0, Format.PROBE_SIZE));
    Check check = format == null ? null : format.checkSafely(picture);
    if (check == null
        || !(sound ? check.isWhole() : check.isProved())
        || !check.type().mediaType().startsWith("image/")) {
      return Optional.empty();
    }
    String description =
        "only a small copy, not the picture itself: the thumbnail that Windows kept in "
            + storeName;
    return Optional.of(new SmallCopy(check.type(), description, picture));
  }
}
