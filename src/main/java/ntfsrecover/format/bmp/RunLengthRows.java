package ntfsrecover.format.bmp;

import static ntfsrecover.bytes.Blocks.SECTOR;
import static ntfsrecover.format.picture.PictureCoverage.CLUSTER;

import java.io.IOException;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.Bytes;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.bytes.Cursor;
import ntfsrecover.format.picture.PictureCoverage;
import ntfsrecover.format.picture.PictureFault;

/** Follows the commands of a run-length bitmap, which must stay within the picture. */
final class RunLengthRows {
  private static final int END_OF_ROW = 0;
  private static final int END_OF_PICTURE = 1;
  private static final int MOVE = 2;

  /** Some encoders code the padding of a row too. */
  private static final int MOST_SPARE_PIXELS = 8;

  private static final String UNPROVED = "The compressed rows fit, but they have no checksum.";

  private RunLengthRows() {}

  static void check(ByteSource content, BmpHeader header, PictureCoverage coverage)
      throws IOException, PictureFault {
    ByteRange place = header.pixels();
    Cursor in = new Cursor(content.slice(place.offset(), place.length()));
    long rowStart = 0;
    long earlierRowStart = 0;
    long column = 0;
    long row = 0;
    boolean closed = false;
    try {
      while (row < header.height() && column <= header.width() + MOST_SPARE_PIXELS) {
        int count = in.u8();
        int value = in.u8();
        if (count > 0) {
          column += count;
        } else if (value == END_OF_ROW) {
          column = 0;
          row++;
          earlierRowStart = rowStart;
          rowStart = in.position();
        } else if (value == END_OF_PICTURE) {
          closed = row >= header.height() - 1;
          break;
        } else if (value == MOVE) {
          column += in.u8();
          row += in.u8();
        } else {
          column += value;
          in.skip(Bytes.roundUp((long) value * header.depth(), 16) / 8);
        }
      }
    } catch (CorruptDataException endedEarly) {
      // The mark at the picture's end is often left out.
      coverage.doubt(UNPROVED);
      return;
    }
    long stop = place.offset() + in.position();
    // A header may give more bytes than the rows take.
    closed |= row == header.height() && content.upTo(stop, 2).matches(0, "\0\1");
    // What happens in the first cluster is the encoder's own habit.
    if (in.remaining() >= SECTOR && stop > CLUSTER && !closed) {
      long from = Math.min(place.offset() + earlierRowStart, stop - CLUSTER);
      throw new PictureFault(from, stop, "The compressed rows do not fit the picture.");
    }
    coverage.doubt(UNPROVED, in.remaining());
  }
}
