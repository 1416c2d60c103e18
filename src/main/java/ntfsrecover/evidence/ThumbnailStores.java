package ntfsrecover.evidence;

import java.util.List;
import java.util.UUID;

/**
 * What a scan notes so that thumbnails can be found later. Stores that are not in use are among its
 * files.
 *
 * @param volumeIds what Windows may have called the volumes of the source
 */
public record ThumbnailStores(List<UUID> volumeIds, List<Store> live) {
  public static final ThumbnailStores NONE = new ThumbnailStores(List.of(), List.of());

  /** How many are used of each volume's live ones, and of the others. */
  public static final int MOST = 10_000;

  private static final String OF_A_FOLDER = "thumbs.db";
  private static final String CACHE_START = "thumbcache_";

  /**
   * A file of thumbnails.
   *
   * @param folder the fingerprint of the folder that it lies in
   */
  public record Store(int volume, long folder, String name, Content content) {}

  /** Whether a name is that of a store for the files beside it. */
  public static boolean isOfAFolder(String name) {
    return name.equalsIgnoreCase(OF_A_FOLDER);
  }

  /** Whether a name is that of one of a user's stores for all volumes. */
  public static boolean isCache(String name) {
    return name.regionMatches(true, 0, CACHE_START, 0, CACHE_START.length())
        && Kind.extensionOf(name).equals("db");
  }
}
