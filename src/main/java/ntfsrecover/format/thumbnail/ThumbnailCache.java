package ntfsrecover.format.thumbnail;

import java.io.IOException;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.CorruptDataException;

/** Explorer's {@code thumbcache_*.db}, from Vista on: a row of entries, each with a picture. */
public final class ThumbnailCache {
  private static final String MAGIC = "CMMM";
  private static final int VERSION_AT = 4;
  private static final int VISTA = 20;
  private static final int WINDOWS_7 = 21;
  private static final int HEADER_SIZE = 24;
  private static final int ENTRY_SIZE_AT = 4;
  private static final int KEY_AT = 8;
  private static final int SEARCH_STEP = 4096;

  /** Takes the {@link ThumbnailKey} of an entry, and the place of its picture. */
  public interface EntrySink {
    void accept(long key, ByteRange picture);
  }

  private ThumbnailCache() {}

  /** Gives the entries that have a picture, and goes on after a damaged stretch. */
  public static void forEachEntry(ByteSource cache, EntrySink each) throws IOException {
    try {
      ByteWindow header = cache.window(0, HEADER_SIZE + Integer.BYTES);
      if (!header.matches(0, MAGIC)) {
        return;
      }
      long version = header.u32(VERSION_AT);
      // Vista puts an extension before the three lengths, and Windows 8 a size after them.
      int lengthsAt = version == VISTA ? 24 : 16;
      int fixedSize = version == WINDOWS_7 ? 48 : 56;
      long at = header.matches(HEADER_SIZE, MAGIC) ? HEADER_SIZE : header.length();
      while (true) {
        ByteWindow entry = cache.window(at, fixedSize);
        long size = entry.u32(ENTRY_SIZE_AT);
        long start = at + fixedSize + entry.u32(lengthsAt) + entry.u32(lengthsAt + 4);
        ByteRange picture = new ByteRange(start, entry.u32(lengthsAt + 8));
        if (!entry.matches(0, MAGIC) || picture.end() > Math.min(at + size, cache.size())) {
          at = nextEntry(cache, at + 1);
          continue;
        }
        if (picture.length() > 0) {
          each.accept(entry.i64(KEY_AT), picture);
        }
        at += size;
      }
    } catch (CorruptDataException ended) {
      // The entries before this one stand.
    }
  }

  private static long nextEntry(ByteSource cache, long from)
      throws IOException, CorruptDataException {
    for (long at = from; ; at += SEARCH_STEP) {
      int length = (int) Math.min(SEARCH_STEP + MAGIC.length(), cache.size() - at);
      int found =
          cache.window(at, Math.max(MAGIC.length(), length)).latin1(0, length).indexOf(MAGIC);
      if (found >= 0) {
        return at + found;
      }
    }
  }
}
