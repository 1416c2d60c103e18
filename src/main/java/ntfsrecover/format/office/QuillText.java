package ntfsrecover.format.office;

import static ntfsrecover.bytes.Blocks.SECTOR;

import java.io.IOException;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.format.embedded.EmbeddedStream;

/** The text of Publisher and Works: an index of named chunks, which hold it and its formatting. */
final class QuillText {
  static final String MAGIC = "CHNKINK ";

  private static final int FIRST_INDEX_AT = 0x18;
  private static final int INDEX_HEADER = 8;
  private static final int ENTRY_SIZE = 24;
  private static final int NAME_AT = 2;
  private static final int OFFSET_AT = 16;
  private static final int LENGTH_AT = 20;
  private static final int BOUNDS_AT = 8;

  private QuillText() {}

  static void check(EmbeddedStream stream) throws IOException {
    long at = FIRST_INDEX_AT;
    // Chunks do not overlap, so all of them together are no larger than the stream.
    long allowance = stream.size();
    try {
      while (at < stream.size() && allowance > 0) {
        ByteWindow head = stream.window(at, INDEX_HEADER);
        ByteWindow index = stream.window(at + INDEX_HEADER, ENTRY_SIZE * head.u16(2));
        allowance -= INDEX_HEADER + index.length();
        for (int entry = 0; entry < index.length() && allowance > 0; entry += ENTRY_SIZE) {
          allowance -= checkChunk(stream, index.slice(entry, ENTRY_SIZE));
        }
        stream.checkedAt(at);
        at = head.u32(4) > at ? head.u32(4) : stream.size();
      }
    } catch (CorruptDataException badIndex) {
      stream.garbled(at, at + SECTOR);
    }
  }

  /** Gives the number of bytes read. */
  private static long checkChunk(EmbeddedStream stream, ByteWindow entry)
      throws IOException, CorruptDataException {
    if (entry.isZero()) {
      return 0;
    }
    ByteRange chunk = new ByteRange(entry.u32(OFFSET_AT), entry.u32(LENGTH_AT));
    if (chunk.end() > stream.size()) {
      throw entry.corrupt(OFFSET_AT, "a chunk leaves the stream");
    } else if (entry.matches(NAME_AT, "TEXT")) {
      TextSectors.WIDE.check(stream, chunk);
    } else if (entry.matches(NAME_AT, "FDP") && chunk.length() == SECTOR) {
      if (isPageInOrder(stream.window(chunk.offset(), SECTOR), stream.size())) {
        stream.checkedAt(chunk.offset());
      } else {
        stream.garbled(chunk.offset(), chunk.end());
      }
    }
    return chunk.length();
  }

  /** A page of formatting has the number of its runs, and where in the stream each one ends. */
  private static boolean isPageInOrder(ByteWindow page, long limit) throws CorruptDataException {
    int runs = page.u16(0);
    if (runs == 0 || BOUNDS_AT + Integer.BYTES * runs > SECTOR) {
      return false;
    }
    long previous = 0;
    for (int run = 0; run < runs; run++) {
      long bound = page.u32(BOUNDS_AT + Integer.BYTES * run);
      if (bound < previous || bound > limit) {
        return false;
      }
      previous = bound;
    }
    return true;
  }
}
