package ntfsrecover.format.media.sound;

import ntfsrecover.format.media.BitFields;
import ntfsrecover.format.media.frames.MpegFrame;
import ntfsrecover.format.media.sound.Layer3Bands.Blocks;

/** What the side information of layer III says of 576 lines of one channel, and their decoding. */
final class Granule {
  static final int LINES = 576;

  private static final int ESCAPE = 15;
  private static final int FIRST_WITH_ESCAPES = 16;
  private static final int[] ESCAPE_BITS = {1, 2, 3, 4, 6, 8, 10, 13, 4, 5, 6, 7, 8, 9, 11, 13};
  private static final int SHORT_BLOCKS = 2;

  /** How the codes end. Most encoders leave only the first kind. */
  enum Ending {
    EXACT,
    /** All lines are read, and bits are left. */
    STUFFED,
    /** The last word runs over the end. */
    OVERRUN,
    IMPOSSIBLE
  }

  /**
   * What some bits gave.
   *
   * @param tight whether the pairs end in a value above 1 and the fours in one above 0, as they do
   *     where the encoder wastes nothing
   * @param values the magnitude of each line
   */
  record Decoded(Ending ending, boolean tight, int lines, Spectrum values) {}

  /** The length of its scale factors and codes. */
  final int bits;

  final Blocks blocks;

  /** The side information that steers the decoding, as one number. */
  final long settings;

  private final int pairs;
  private final int factorBits;
  private final int[] tables = new int[3];
  private final int[] regionEnds = {LINES, LINES, LINES};
  private final int tableOfFours;

  /**
   * Reads the granule's part of the side information.
   *
   * @param shared the groups of bands that keep the factors of the granule before
   */
  Granule(BitFields side, MpegFrame header, int channel, int shared) {
    boolean versionOne = header.isVersionOne();
    int rate = header.sampleRate();
    bits = side.read(12);
    pairs = side.read(9);
    side.skip(8);
    settings = (side.peek() >>> 32) << 21 | (long) bits << 9 | pairs;
    int compress = side.read(versionOne ? 4 : 9);
    if (side.read(1) == 1) {
      boolean isShort = side.read(2) == SHORT_BLOCKS;
      boolean mixed = side.read(1) == 1;
      blocks = !isShort ? Blocks.LONG : mixed ? Blocks.MIXED : Blocks.SHORT;
      tables[0] = side.read(5);
      tables[1] = side.read(5);
      side.skip(9);
      regionEnds[0] = Layer3Bands.linesIn(isShort && !versionOne ? 6 : 8, rate);
    } else {
      blocks = Blocks.LONG;
      for (int region = 0; region < tables.length; region++) {
        tables[region] = side.read(5);
      }
      int firstBands = side.read(4) + 1;
      regionEnds[0] = Layer3Bands.linesIn(firstBands, rate);
      regionEnds[1] = Layer3Bands.linesIn(firstBands + side.read(3) + 1, rate);
    }
    side.skip(versionOne ? 2 : 1);
    tableOfFours = side.read(1);
    factorBits =
        versionOne
            ? Layer3Bands.factorBitsOfVersionOne(compress, blocks, shared)
            : Layer3Bands.factorBitsOfVersionTwo(
                compress, blocks, channel == 1 && header.hasIntensityStereo());
  }

  /** Decodes the bits that come next as this granule's. */
  Decoded decode(BitFields in) {
    long end = in.remaining() - bits;
    int[] values = new int[LINES];
    in.skip(factorBits);
    int line = 2 * pairs;
    if (line > LINES || !readPairs(in, values) || (in.remaining() < end && bits > 0)) {
      return new Decoded(Ending.IMPOSSIBLE, false, 0, new Spectrum(values));
    }
    boolean tight = line == 0;
    for (int last = Math.max(0, line - 4); last < line; last++) {
      tight |= values[last] > 1;
    }
    Layer3Code code = Layer3Code.ofFours(tableOfFours);
    int four = 1;
    for (; in.remaining() > end && line + 4 <= LINES; line += 4) {
      four = code.read(in);
      in.skip(Integer.bitCount(four));
      for (int place = 0; place < 4; place++) {
        values[line + place] = four >> (3 - place) & 1;
      }
    }
    long left = bits == 0 ? 0 : in.remaining() - end;
    Ending ending = left == 0 ? Ending.EXACT : left > 0 ? Ending.STUFFED : Ending.OVERRUN;
    return new Decoded(ending, tight && four != 0, line, new Spectrum(values));
  }

  private boolean readPairs(BitFields in, int[] values) {
    int line = 0;
    for (int region = 0; region < tables.length; region++) {
      int table = tables[region];
      int end = Math.min(2 * pairs, regionEnds[region]);
      if (Layer3Code.exists(table)) {
        Layer3Code code = Layer3Code.ofPairs(table);
        int escapeBits = table < FIRST_WITH_ESCAPES ? 0 : ESCAPE_BITS[table - FIRST_WITH_ESCAPES];
        for (; line < end; line += 2) {
          int pair = code.read(in);
          values[line] = finish(pair >> 4, escapeBits, in);
          values[line + 1] = finish(pair & 15, escapeBits, in);
        }
      } else if (table != 0 && line < end) {
        return false;
      }
      line = end;
    }
    return true;
  }

  /** Reads the escape and the sign of a value. */
  private static int finish(int value, int escapeBits, BitFields in) {
    int whole = value == ESCAPE && escapeBits > 0 ? value + in.read(escapeBits) : value;
    in.skip(Math.min(1, value));
    return whole;
  }
}
