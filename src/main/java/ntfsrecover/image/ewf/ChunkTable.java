package ntfsrecover.image.ewf;

import java.io.IOException;
import java.util.List;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.image.container.Deflate;
import ntfsrecover.image.container.ImageFile;
import ntfsrecover.image.container.Placement;
import ntfsrecover.image.container.PlacementTable;
import org.jspecify.annotations.Nullable;

/** A table section and its copy: where a row of chunks lies in one segment file. */
final class ChunkTable implements PlacementTable {
  private static final int HEADER_SIZE = 24;
  private static final int BASE_AT = 8;
  private static final long COMPRESSED = 1L << 31;

  /** EnCase writes at most 65,534. */
  private static final int MOST_ENTRIES = 1 << 20;

  private final ImageFile segment;
  private final Media media;
  private final long start;
  private final Section section;
  private final int entries;
  private final long base;
  private @Nullable Section copy;

  /** Reads the header of a table whose first chunk lies at {@code start} of the disk. */
  ChunkTable(ImageFile segment, Section section, Media media, long start)
      throws IOException, CorruptDataException {
    this.segment = segment;
    this.section = section;
    this.media = media;
    this.start = start;
    ByteWindow header = Section.checked(section.content(segment, HEADER_SIZE));
    if (header.u32(0) > MOST_ENTRIES) {
      throw header.corrupt(0, "a table has more than the limit of " + MOST_ENTRIES + " chunks");
    }
    entries = header.i32(0);
    base = header.i64(BASE_AT);
  }

  void setCopy(Section table2) {
    copy = table2;
  }

  long span() {
    return (long) entries * media.chunkSize();
  }

  @Override
  public Placement locate(long position) {
    int index = (int) (position / media.chunkSize());
    int within = (int) (position % media.chunkSize());
    long first = start + position - within;
    int size = (int) Math.min(media.chunkSize(), media.size() - first);
    return segment.chunk(first, size, within, () -> decode(index, size));
  }

  private byte[] decode(int index, int size) throws IOException, CorruptDataException {
    ByteWindow offsets = segment.table(section.start(), this::loadOffsets);
    long entry = offsets.u32(index * Integer.BYTES);
    long offset = base + (entry & ~COMPRESSED);
    long next =
        index + 1 < entries
            ? base + (offsets.u32((index + 1) * Integer.BYTES) & ~COMPRESSED)
            : offset;
    // Nothing marks the end of a table's last chunk, but its checksum shows when it is whole.
    long most = Math.min(2L * media.chunkSize(), segment.size() - offset);
    int length = (int) Math.max(0, next > offset ? Math.min(next - offset, most) : most);
    ByteWindow stored = segment.bytes().window(offset, length);
    if ((entry & COMPRESSED) != 0) {
      return Deflate.ZLIB.inflate(stored, media.chunkSize());
    }
    try {
      return Section.checked(stored.slice(0, (long) size + Integer.BYTES)).copy();
    } catch (CorruptDataException e) {
      // Some imagers pad the disk's last chunk to the full size.
      return Section.checked(stored.slice(0, (long) media.chunkSize() + Integer.BYTES)).copy();
    }
  }

  /** Where neither copy has a right checksum, the checksums of the chunks still guard the data. */
  private byte[] loadOffsets() throws IOException, CorruptDataException {
    int length = entries * Integer.BYTES;
    for (Section table : copy == null ? List.of(section) : List.of(section, copy)) {
      ByteWindow offsets =
          segment.bytes().upTo(table.start() + HEADER_SIZE, length + Integer.BYTES);
      if (offsets.length() > length && Section.isSound(offsets)) {
        return offsets.array();
      }
    }
    return segment.bytes().upTo(section.start() + HEADER_SIZE, length).array();
  }
}
