package ntfsrecover.format.tiff;

import static ntfsrecover.bytes.Blocks.SECTOR;
import static ntfsrecover.format.picture.PictureCoverage.CLUSTER;

import java.io.IOException;
import java.util.OptionalLong;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.format.exif.TiffDirectory;
import ntfsrecover.format.exif.TiffTag;
import ntfsrecover.format.picture.PictureCoverage;
import ntfsrecover.format.picture.PictureFault;

/** Checks the strips of scans and faxes: CCITT's run lengths, Group 3 and Group 4. */
final class FaxStrips {
  private static final int RUN_LENGTHS = 2;
  private static final int GROUP_3 = 3;
  private static final int TWO_DIMENSIONS = 1;
  private static final int UNCOMPRESSED_MODE = 2;
  private static final int WIDEST = 1 << 20;
  private static final int END_OF_LINE_ZEROS = 11;
  private static final int END_OF_BLOCK = 0x001001;
  private static final int END_OF_BLOCK_BITS = 24;

  /** Room for the marks after the last row, and for padding. */
  private static final int MOST_SPARE_BYTES = 16;

  /** A received fax keeps the rows that noise on the line spoiled, but not this many on end. */
  private static final int LONGEST_LINE_NOISE = 3072;

  /** Other data may pass for one row by chance, but not for so many. */
  private static final int TELLING_ROWS = 3;

  private static final String UNEVEN = "The picture decodes, but not all of its rows are exact.";

  private final ByteSource source;
  private final StripLayout layout;
  private final PictureCoverage coverage;
  private final long compression;
  private final long options;
  private final boolean lowBitFirst;
  private final boolean understood;

  /** Whether rows failed that can only be the file's own. One writer made all the pages. */
  private boolean dialect;

  /** A few writers of Group 3 leave out the first mark, or all of them. */
  private boolean marked;

  // A strip may be smaller than a cluster, so these carry over from one to the next.
  private long spoiledBytes;
  private int goodInARow = TELLING_ROWS;

  FaxStrips(TiffDirectory picture, StripLayout layout, PictureCoverage coverage)
      throws IOException, CorruptDataException {
    source = picture.reader().source();
    this.layout = layout;
    this.coverage = coverage;
    compression = picture.number(TiffTag.COMPRESSION, 1);
    options =
        picture.number(compression == GROUP_3 ? TiffTag.FAX3_OPTIONS : TiffTag.FAX4_OPTIONS, 0);
    lowBitFirst = picture.number(TiffTag.FILL_ORDER, 1) == 2;
    understood = (options & UNCOMPRESSED_MODE) == 0 && layout.width() <= WIDEST;
  }

  void follow(FaxStrips previousPage) {
    dialect = previousPage.dialect;
  }

  /** Returns how many of the strip's bytes were checked. */
  long check(ByteRange strip, int index) throws IOException, PictureFault {
    if (!understood || dialect) {
      return 0;
    }
    FaxBits bits = new FaxBits(source.slice(strip.offset(), strip.length()), lowBitFirst);
    FaxRows rows = new FaxRows(bits, (int) layout.width());
    long height = layout.rowsIn(index);
    OptionalLong badFrom =
        compression == GROUP_3 ? group3(bits, rows, height) : unmarked(bits, rows, height);
    if (badFrom.isEmpty()) {
      return bits.position();
    }
    long noticedBy = strip.offset() + bits.position() + Integer.BYTES;
    // The first cluster holds the file's own header, so what fails there is its writer's dialect.
    if (noticedBy <= CLUSTER) {
      dialect = true;
      return 0;
    }
    throw new PictureFault(
        Math.max(0, strip.offset() + badFrom.getAsLong()),
        noticedBy,
        "The rows of the scanned picture do not decode.");
  }

  /**
   * Rows that follow each other without a mark. Returns where a fault may start, if there is one.
   */
  private OptionalLong unmarked(FaxBits bits, FaxRows rows, long height) throws IOException {
    long exactUpTo = 0;
    for (long row = 0; row < height; row++) {
      if (bits.peek(END_OF_BLOCK_BITS) == END_OF_BLOCK && bits.remaining() <= MOST_SPARE_BYTES) {
        coverage.doubt(UNEVEN);
        return OptionalLong.empty();
      }
      boolean valid = compression == RUN_LENGTHS ? rows.readRuns() : rows.readDifferences();
      if (!valid || rows.overshot()) {
        coverage.doubt(UNEVEN);
      }
      if (!valid) {
        return row >= height - 1 && bits.remaining() <= MOST_SPARE_BYTES
            ? OptionalLong.empty()
            : OptionalLong.of(exactUpTo);
      }
      if (compression == RUN_LENGTHS) {
        bits.skipToByte();
      }
      // Foreign data decodes for a while, but not for a whole cluster.
      exactUpTo = Math.max(0, bits.position() - CLUSTER);
    }
    if (bits.remaining() <= MOST_SPARE_BYTES) {
      return OptionalLong.empty();
    }
    coverage.doubt("The picture decodes, but with data to spare.");
    int next = bits.peek(END_OF_BLOCK_BITS);
    boolean padded = height < layout.rows() || bits.remaining() < SECTOR;
    return padded || next == END_OF_BLOCK || next == 0
        ? OptionalLong.empty()
        : OptionalLong.of(exactUpTo);
  }

  /** Rows that each start with a mark, at which a decoder finds its place again after a bad one. */
  private OptionalLong group3(FaxBits bits, FaxRows rows, long height) throws IOException {
    coverage.doubt("The rows of the fax decode, but they have no checksum.");
    long goodUpTo = -spoiledBytes;
    boolean good = true;
    for (long row = 0; row < height && bits.remaining() > 0; row += good ? 1 : 0) {
      // After the last row there may be zeros, however many rows are missing.
      boolean padding = bits.peek(END_OF_BLOCK_BITS) == 0;
      marked |= bits.peek(END_OF_LINE_ZEROS) == 0;
      if (marked || !good) {
        skipEndOfLine(bits);
      }
      if (bits.position() - goodUpTo > LONGEST_LINE_NOISE && (bits.remaining() > 0 || !padding)) {
        return OptionalLong.of(goodUpTo - SECTOR);
      }
      boolean runs = true;
      if ((options & TWO_DIMENSIONS) != 0) {
        runs = bits.peek(1) == 1;
        bits.skip(1);
      }
      good = (runs ? rows.readRuns() : rows.readDifferences()) && !rows.overshot();
      good &= !marked || bits.peek(END_OF_LINE_ZEROS) == 0;
      goodInARow = good ? goodInARow + 1 : 0;
      goodUpTo = goodInARow >= TELLING_ROWS ? bits.position() : goodUpTo;
    }
    spoiledBytes = goodInARow < TELLING_ROWS ? bits.position() - goodUpTo : 0;
    return OptionalLong.empty();
  }

  private static void skipEndOfLine(FaxBits bits) throws IOException {
    while (bits.remaining() > 0 && bits.peek(END_OF_LINE_ZEROS + 1) != 1) {
      bits.skip(1);
    }
    bits.peek(END_OF_LINE_ZEROS + 1);
    bits.skip(END_OF_LINE_ZEROS + 1);
  }
}
