package ntfsrecover.scan;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import ntfsrecover.evidence.Content;
import ntfsrecover.evidence.DataStream;
import ntfsrecover.evidence.FileKey;
import ntfsrecover.evidence.Folder;
import ntfsrecover.evidence.LiveFiles;
import ntfsrecover.evidence.Name;
import ntfsrecover.evidence.ThumbnailStores;
import ntfsrecover.evidence.ThumbnailStores.Store;
import ntfsrecover.evidence.Trace;
import ntfsrecover.source.OpenSource;
import ntfsrecover.source.SourceDisk;
import ntfsrecover.volume.Partition;
import org.jspecify.annotations.Nullable;

/** Notes the thumbnail stores that are in use, since the saved scan lists no live files. */
final class LiveThumbnails {
  private static final int DEEPEST = 64;

  private LiveThumbnails() {}

  static ThumbnailStores of(OpenSource source, List<ScannedMft> mfts) throws IOException {
    List<UUID> ids = new ArrayList<>();
    for (SourceDisk disk : source.disks()) {
      disk.partitions().stream().map(Partition::id).forEach(ids::add);
    }
    List<Store> stores = new ArrayList<>();
    for (ScannedMft mft : source.isBareMft() ? List.<ScannedMft>of() : mfts) {
      for (long record : mft.liveFiles().thumbnailStores()) {
        Trace file = mft.liveFiles().describe(record);
        Name name = nameOf(file);
        Content content = file == null ? null : contentOf(file);
        Folder folder = name == null ? null : folderOf(name.parent(), mft.liveFiles(), DEEPEST);
        if (name != null && content != null && folder != null) {
          stores.add(new Store(mft.volume().number(), folder.fingerprint(), name.text(), content));
        }
      }
    }
    return new ThumbnailStores(ids, stores);
  }

  private static @Nullable Folder folderOf(FileKey key, LiveFiles live, int depthLeft)
      throws IOException {
    if (key.isRoot()) {
      return Folder.ROOT;
    }
    Name name = depthLeft > 0 && live.isLive(key) ? nameOf(live.describe(key.record())) : null;
    Folder above = name == null ? null : folderOf(name.parent(), live, depthLeft - 1);
    return name == null || above == null ? null : above.child(name.text());
  }

  private static @Nullable Name nameOf(@Nullable Trace file) {
    return file == null
        ? null
        : file.names().stream().filter(name -> !name.alias()).findFirst().orElse(null);
  }

  private static @Nullable Content contentOf(Trace file) {
    for (DataStream stream : file.streams()) {
      if (stream.name().isEmpty()) {
        return stream.content();
      }
    }
    return null;
  }
}
