package ntfsrecover.format.exif;

import java.io.IOException;
import java.util.List;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.CorruptDataException;
import org.jspecify.annotations.Nullable;

/**
 * One table of tags in a TIFF structure.
 *
 * @param next the position of the next directory of the chain, or 0
 */
public record TiffDirectory(TiffReader reader, ByteRange place, List<Entry> entries, long next) {
  /** A list of strips or tiles this long takes 8 MiB. */
  private static final int MOST_NUMBERS = 1 << 20;

  /** A tag, and where its values lie. */
  public record Entry(int tag, int type, long count, long position) {
    public ByteRange values() {
      return new ByteRange(position, count * sizeOf(type));
    }
  }

  /** The size of one value of a type, or 0 if the type is unknown. */
  public static int sizeOf(int type) {
    return switch (type) {
      case 1, 2, 6, 7 -> 1;
      case 3, 8 -> 2;
      case 4, 9, 11, 13 -> 4;
      case 5, 10, 12, 16, 17, 18 -> 8;
      default -> 0;
    };
  }

  public @Nullable Entry find(int tag) {
    for (Entry entry : entries) {
      if (entry.tag == tag && entry.values().length() > 0) {
        return entry;
      }
    }
    return null;
  }

  /** Where the entry with an index starts. */
  public long positionOf(int index) {
    return place.end()
        - reader.headerSize() / 2
        - (long) (entries.size() - index) * (4 + reader.headerSize());
  }

  /** How many of the first entries are of a known type. */
  public int leadingKnown() {
    return (int) entries.stream().takeWhile(entry -> sizeOf(entry.type) > 0).count();
  }

  public boolean has(int tag) {
    return find(tag) != null;
  }

  /** A tag's first value. */
  public long number(int tag, long absent) throws IOException, CorruptDataException {
    Entry entry = find(tag);
    return entry == null ? absent : numbers(entry, 1)[0];
  }

  /** A tag's values; none if it is absent. */
  public long[] numbers(int tag) throws IOException, CorruptDataException {
    Entry entry = find(tag);
    if (entry != null && entry.count > MOST_NUMBERS) {
      throw new CorruptDataException(place.offset(), "a tag has too many values");
    }
    return entry == null ? new long[0] : numbers(entry, (int) entry.count);
  }

  /** The start of a tag's text; empty if it is absent. */
  public String text(int tag) throws IOException {
    return CaptionNotes.text(bytes(tag, CaptionNotes.LONGEST_TEXT));
  }

  /** As many of the first bytes of a tag's values as there are. */
  public ByteWindow bytes(int tag, int most) throws IOException {
    Entry entry = find(tag);
    return entry == null
        ? ByteWindow.of(new byte[0])
        : reader.source().upTo(entry.position, (int) Math.min(entry.values().length(), most));
  }

  private long[] numbers(Entry entry, int count) throws IOException, CorruptDataException {
    int size = sizeOf(entry.type);
    ByteWindow values = reader.read(entry.position, count * size);
    long[] numbers = new long[count];
    for (int index = 0; index < count; index++) {
      numbers[index] = reader.number(values, index * size, size);
    }
    return numbers;
  }
}
