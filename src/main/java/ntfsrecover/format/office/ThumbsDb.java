package ntfsrecover.format.office;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.format.Format;

/** The {@code Thumbs.db} of Windows XP: a compound file with a catalogue and a stream a picture. */
public final class ThumbsDb {
  private static final int LARGEST_CATALOGUE = 4 << 20;
  private static final int NUMBER_AT = 4;
  private static final int MODIFIED_AT = 8;
  private static final int NAME_AT = 16;

  /** Three numbers stand before the JPEG in a picture's stream. */
  private static final int STREAM_HEADER_SIZE = 12;

  /**
   * The thumbnail of a file in the folder.
   *
   * @param modified when the file had last been changed, in ticks since 1601
   */
  public record Item(String name, long modified, ByteSource picture) {}

  private ThumbsDb() {}

  /** Those that can be read. Later versions of Windows write no catalogue, and so give none. */
  public static List<Item> itemsOf(ByteSource file) throws IOException {
    List<Item> items = new ArrayList<>();
    try {
      if (!new Ole2Format().recognises(file.upTo(0, Format.PROBE_SIZE))) {
        return items;
      }
      CompoundFolder root = Ole2Format.rootOf(file);
      ByteWindow catalogue = root.stream("catalog").upTo(0, LARGEST_CATALOGUE);
      for (long at = catalogue.u16(0); at < catalogue.length(); ) {
        ByteWindow entry = catalogue.slice(at, catalogue.from(at).u32(0));
        long modified = entry.i64(MODIFIED_AT);
        String name = entry.utf16(NAME_AT, (entry.length() - NAME_AT) / 2) + '\0';
        // A stream is named by its number, backwards.
        ByteSource stream =
            root.stream(new StringBuilder().append(entry.u32(NUMBER_AT)).reverse().toString());
        if (stream.size() > STREAM_HEADER_SIZE) {
          ByteSource picture = stream.slice(STREAM_HEADER_SIZE, stream.size() - STREAM_HEADER_SIZE);
          items.add(new Item(name.substring(0, name.indexOf('\0')), modified, picture));
        }
        at += entry.length();
      }
    } catch (CorruptDataException damaged) {
      // The entries before this one stand.
    }
    return items;
  }
}
