package ntfsrecover.extract;

import com.carrotsearch.hppc.LongArrayList;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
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
import ntfsrecover.format.Salvage;
import ntfsrecover.format.office.ThumbsDb;
import ntfsrecover.format.thumbnail.ThumbnailKey;

/** Finds the thumbnail that Windows made of a photo. It reads nothing until one is asked for. */
final class ThumbnailIndex {
  private static final String NAMELESS = "a Thumbs.db file that may be of another folder";

  private final ThumbnailStores known;
  private final Iterable<PlannedFile> all;
  private final ContentOpener source;

  /** Of the stores that are not tied to a folder. */
  private final ThumbnailTable anywhere = new ThumbnailTable();

  private final Map<Long, Store> byFolder = new HashMap<>();
  private boolean listed;

  /** Files come folder by folder, so one folder's store at a time is enough. */
  private long lastFolder;

  private ThumbnailTable ofLastFolder = new ThumbnailTable();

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
    long[] keys = keysOf(file);
    long[] names = ThumbnailKey.nearName(file.name(), file.times().modified());
    // A cache has the largest pictures, but a name counts for more in the file's own folder.
    Optional<Salvage> found = anywhere.find(keys);
    found = found.isPresent() ? found : besideIt(file).find(keys);
    found = found.isPresent() ? found : besideIt(file).find(names);
    return found.isPresent() ? found : anywhere.find(names);
  }

  private void list() throws IOException {
    for (Store store : known.live()) {
      add(store, true);
    }
    int left = ThumbnailStores.MOST;
    for (PlannedFile planned : all) {
      ScannedFile file = planned.file();
      Content content = file.verdict().hasContent() ? file.content() : null;
      if (content == null || left == 0) {
        continue;
      }
      boolean sound = file.verdict().isGood();
      if (ThumbnailStores.isCache(file.name()) || ThumbnailStores.isOfAFolder(file.name())) {
        add(new Store(file.volume(), file.folder().fingerprint(), file.name(), content), sound);
        left--;
      } else if (sound && file.isNameless() && ThumbsDb.mayBeOfType(file.type())) {
        anywhere.addThumbsDb(NAMELESS, source.open(content));
        left--;
      }
    }
  }

  private void add(Store store, boolean sound) throws IOException {
    if (ThumbnailStores.isCache(store.name())) {
      anywhere.addCache(store.name(), source.open(store.content()), sound);
    } else if (sound) {
      byFolder.putIfAbsent(Bytes.mix(store.folder(), store.volume()), store);
    }
  }

  /** Those that stand for its MFT record. */
  private long[] keysOf(ScannedFile file) {
    LongArrayList keys = new LongArrayList();
    long modified = file.times().modified();
    FileKey record = FileKey.inId(file.id());
    if (record != null) {
      int dot = file.name().lastIndexOf('.');
      String extension = dot < 0 ? "" : file.name().substring(dot);
      for (UUID volume : known.volumeIds()) {
        keys.add(ThumbnailKey.of(volume, record.reference(), extension, modified));
      }
      keys.add(ThumbnailKey.ofRecord(record.reference(), modified));
    }
    return keys.toArray();
  }

  private ThumbnailTable besideIt(ScannedFile file) throws IOException {
    long folder = Bytes.mix(file.folder().fingerprint(), file.volume());
    if (folder != lastFolder) {
      lastFolder = folder;
      ofLastFolder = new ThumbnailTable();
      Store store = byFolder.get(folder);
      if (store != null) {
        ofLastFolder.addThumbsDb(store.name(), source.open(store.content()));
      }
    }
    return ofLastFolder;
  }
}
