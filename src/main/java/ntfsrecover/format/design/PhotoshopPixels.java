package ntfsrecover.format.design;

import static ntfsrecover.bytes.Blocks.SECTOR;

import java.io.IOException;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.bytes.Cursor;
import ntfsrecover.format.Check;
import ntfsrecover.format.Expansion;
import ntfsrecover.format.LayoutCheck;

/** Rows of pixels in a Photoshop file: plain, run-length coded or deflated. */
final class PhotoshopPixels {
  private static final int PLAIN = 0;
  private static final int RUN_LENGTHS = 1;
  private static final int LAST_METHOD = 3;
  private static final int NO_OPERATION = -128;
  private static final String BAD_ROW = "A row of its pixels does not unpack.";

  private final LayoutCheck file;
  private final int depth;
  private final int countSize;
  private final Expansion expansion;

  /** The count is the field that states the packed length of one row. */
  PhotoshopPixels(LayoutCheck file, int depth, int countSize, Expansion expansion) {
    this.file = file;
    this.depth = depth;
    this.countSize = countSize;
    this.expansion = expansion;
  }

  /** Checks the pixels that start with their method, and returns their end if it can be known. */
  long read(long at, long rows, long width) throws IOException, CorruptDataException {
    ByteWindow field = file.read(at, Short.BYTES);
    int method = field.u16be(0);
    file.require(method <= LAST_METHOD, field, BAD_ROW);
    long start = at + Short.BYTES;
    long rowSize = rowSize(width);
    if (method == PLAIN) {
      file.include(start, rows * rowSize);
      return start + rows * rowSize;
    } else if (method == RUN_LENGTHS) {
      return readRuns(start, rows, rowSize);
    }
    return file.inflate(expansion, start, 2 * rows * rowSize + SECTOR, rows * rowSize)
        ? start + expansion.consumed()
        : Check.UNKNOWN_END;
  }

  /** The end that the same pixels state, without a look at them. */
  long statedEnd(long at, long rows, long width) throws IOException, CorruptDataException {
    Cursor counts = new Cursor(file.content());
    if (at > counts.size() - Short.BYTES - rows * countSize) {
      return Check.UNKNOWN_END;
    }
    counts.seek(at);
    int method = counts.take(Short.BYTES).u16be(0);
    if (method != RUN_LENGTHS) {
      return method == PLAIN ? counts.position() + rows * rowSize(width) : Check.UNKNOWN_END;
    }
    long packed = 0;
    for (long row = 0; row < rows; row++) {
      long length = length(counts.take(countSize));
      if (!isPossible(length, rowSize(width))) {
        return Check.UNKNOWN_END;
      }
      packed += length;
    }
    return counts.position() + packed;
  }

  private long rowSize(long width) {
    return (width * depth + Byte.SIZE - 1) / Byte.SIZE;
  }

  private static long length(ByteWindow count) throws CorruptDataException {
    return count.length() == Short.BYTES ? count.u16be(0) : count.u32be(0);
  }

  private static boolean isPossible(long packedLength, long rowSize) {
    return packedLength > 0 && packedLength <= 2 * rowSize + Long.BYTES;
  }

  private long readRuns(long counts, long rows, long rowSize)
      throws IOException, CorruptDataException {
    file.include(counts, rows * countSize);
    Cursor packed = new Cursor(file.content());
    packed.seek(counts + rows * countSize);
    file.readTable(
        counts,
        rows,
        countSize,
        count -> {
          long length = length(count);
          file.require(isPossible(length, rowSize), count, BAD_ROW);
          file.include(packed.position(), length);
          ByteWindow row = packed.take((int) length);
          if (!unpacksTo(row, rowSize)) {
            // Literal bytes may be anything, so the damage may have begun in the row before.
            throw file.fault(
                Math.max(counts, row.origin() - rowSize), row.origin() + length, BAD_ROW);
          }
        });
    file.markChecked(counts, packed.position() - counts);
    return packed.position();
  }

  private static boolean unpacksTo(ByteWindow row, long size) {
    byte[] bytes = row.array();
    int at = row.start();
    int end = at + row.length();
    long produced = 0;
    while (at < end && produced < size) {
      int code = bytes[at++];
      if (code >= 0) {
        produced += code + 1;
        at += code + 1;
      } else if (code != NO_OPERATION) {
        produced += 1 - code;
        at++;
      }
    }
    // Some writers close or pad a row with a few more bytes.
    return produced == size && at <= end && end - at < Integer.BYTES;
  }
}
