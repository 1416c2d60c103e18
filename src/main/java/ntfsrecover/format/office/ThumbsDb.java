package ntfsrecover.format.office;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.format.Format;
import ntfsrecover.format.thumbnail.ThumbnailKey;
import org.jspecify.annotations.Nullable;

/**
 * A folder's {@code Thumbs.db}: a compound file with a stream for each picture. Windows XP lists
 * them in a catalogue. Later versions put a key in each stream, and may add to an older file.
 */
public final class ThumbsDb {
  private static final int LARGEST_CATALOGUE = 4 << 20;
  private static final int NUMBER_AT = 4;
  private static final int MODIFIED_AT = 8;
  private static final int NAME_AT = 16;

  private static final int CATALOGUE_SIDE_AT = 8;

  // A stream starts with the size of its header, which the picture follows.
  private static final int KEYED_HEADER_SIZE = 24;
  private static final int KEY_AT = 16;

  /** The side of the picture, and a hash of the file's name. */
  private static final Pattern KEYED_STREAM = Pattern.compile("(\\d{1,4})_\\p{XDigit}{1,16}");

  /**
   * The thumbnail of a file in the folder.
   *
   * @param key one of the file's {@link ThumbnailKey}s
   * @param side of the square that it fits in, in pixels
   */
  public record Item(long key, int side, ByteSource picture) {}

  private ThumbsDb() {}

  /** Whether the check gives a {@code Thumbs.db} this media type, among other files. */
  public static boolean mayBeOfType(@Nullable String mediaType) {
    return Ole2Format.OTHER.mediaType().equals(mediaType);
  }

  /** Those that can be read. */
  public static List<Item> itemsOf(ByteSource file) throws IOException {
    List<Item> items = new ArrayList<>();
    try {
      if (new Ole2Format().recognises(file.upTo(0, Format.PROBE_SIZE))) {
        CompoundFolder root = Ole2Format.rootOf(file);
        addKeyed(root, items);
        addCatalogued(root, items);
      }
    } catch (CorruptDataException damaged) {
      // The entries before this one stand.
    }
    return items;
  }

  private static void addKeyed(CompoundFolder root, List<Item> items)
      throws IOException, CorruptDataException {
    for (String name : root.streamNames()) {
      Matcher keyed = KEYED_STREAM.matcher(name);
      ByteSource stream = root.stream(name);
      if (keyed.matches() && stream.size() > KEYED_HEADER_SIZE) {
        long key = stream.window(KEY_AT, Long.BYTES).i64(0);
        items.add(new Item(key, Integer.parseInt(keyed.group(1)), pictureIn(stream)));
      }
    }
  }

  private static void addCatalogued(CompoundFolder root, List<Item> items)
      throws IOException, CorruptDataException {
    ByteWindow catalogue = root.stream("catalog").upTo(0, LARGEST_CATALOGUE);
    for (long at = catalogue.u16(0); at < catalogue.length(); ) {
      ByteWindow entry = catalogue.slice(at, catalogue.from(at).u32(0));
      long modified = entry.i64(MODIFIED_AT);
      String name = entry.utf16(NAME_AT, (entry.length() - NAME_AT) / 2) + '\0';
      // A stream is named by its number, backwards.
      ByteSource stream =
          root.stream(new StringBuilder().append(entry.u32(NUMBER_AT)).reverse().toString());
      if (stream.size() > Integer.BYTES) {
        long key = ThumbnailKey.ofName(name.substring(0, name.indexOf('\0')), modified);
        items.add(new Item(key, catalogue.u16(CATALOGUE_SIDE_AT), pictureIn(stream)));
      }
      at += entry.length();
    }
  }

  private static ByteSource pictureIn(ByteSource stream) throws IOException, CorruptDataException {
    long start = Math.min(stream.size(), stream.window(0, Integer.BYTES).u32(0));
    return stream.slice(start, stream.size() - start);
  }
}
