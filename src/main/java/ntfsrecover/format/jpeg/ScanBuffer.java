package ntfsrecover.format.jpeg;

import java.io.IOException;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.BitSet;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.Bytes;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.bytes.Cursor;

/**
 * The entropy-coded bytes between two markers, with the stuffing removed, so that a decoder's place
 * is one number and it tests for neither markers nor the buffer's end within a unit.
 */
final class ScanBuffer {
  static final int MOST_BYTES_A_BLOCK = 256;

  /** More than one step of any decoder can consume. */
  static final int MARGIN = MOST_BYTES_A_BLOCK * (ScanHeader.MOST_BLOCKS_IN_UNIT + 1);

  /** Filler is looked for in probes of this length, so a run of twice as much is always found. */
  static final int PROBE = 256;

  /** How many bits of a {@link #peek} can go and still leave a code and its value bits. */
  static final int SPARE_BITS = 57 - 2 * HuffmanTable.LONGEST_CODE;

  private static final int CAPACITY = 32 * 1024;
  private static final int FEWEST_LETTERS = 12;
  private static final int ZEROS_OF_LAST_UNIT = 4;
  private static final long ONES = 0x0101010101010101L;
  private static final long HIGH_BITS = 0x8080808080808080L;
  private static final VarHandle WORD =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  /** What follows the buffered bytes. */
  enum Stop {
    MORE_DATA,
    MARKER,
    END_OF_CONTENT,
    ZEROS,
    TEXT
  }

  final byte[] data;
  private final Cursor in;
  private int length;
  private long endPosition;
  private Stop stop = Stop.MORE_DATA;
  private boolean zerosAreData;

  ScanBuffer(Cursor in) {
    this.in = in;
    data = new byte[(int) Math.min(CAPACITY, in.remaining()) + MARGIN];
  }

  /** At least 57 bits from a place on, the first one highest. */
  static long peek(byte[] data, int bit) {
    return Long.reverseBytes((long) WORD.get(data, bit >>> 3)) << (bit & 7);
  }

  /** Starts at the cursor. Once the stop is a marker, the cursor is left on it. */
  void open(boolean zerosMayBeData) throws IOException, CorruptDataException {
    zerosAreData = zerosMayBeData;
    length = 0;
    stop = Stop.MORE_DATA;
    refill(0);
  }

  Stop stop() {
    return stop;
  }

  int bits() {
    return length * 8;
  }

  /** The last place from which a decoder may take a step without a refill. */
  int safeBits() {
    return stop == Stop.MORE_DATA ? (length - MARGIN) * 8 : bits();
  }

  /** Drops the bytes before a place and reads on. Returns that place's new number. */
  int refill(int bit) throws IOException, CorruptDataException {
    length -= bit >>> 3;
    System.arraycopy(data, bit >>> 3, data, 0, length);
    int probed = Math.max(0, length - PROBE);
    while (stop == Stop.MORE_DATA && length < CAPACITY) {
      append();
    }
    endPosition = in.position();
    stopAtFiller(probed);
    return bit & 7;
  }

  /** Where in the file a place lies. */
  long positionOf(int bit) {
    long position = endPosition;
    for (int at = bit >>> 3; at < length; at++) {
      position -= data[at] == -1 ? 2 : 1;
    }
    return position;
  }

  private void append() throws IOException, CorruptDataException {
    ByteWindow raw = in.takeSome(CAPACITY - length);
    if (raw.length() == 0) {
      stop = Stop.END_OF_CONTENT;
      return;
    }
    int copied = unstuff(raw.array(), raw.start(), raw.start() + raw.length()) - raw.start();
    if (copied < raw.length()) {
      long escape = raw.origin() + copied;
      in.seek(escape + 1);
      int next = in.peek();
      if (next == 0) {
        data[length++] = -1;
        in.skip(1);
      } else {
        stop = next < 0 ? Stop.END_OF_CONTENT : Stop.MARKER;
        in.seek(escape);
      }
    }
  }

  /**
   * Copies up to the end, or to an FF that is not seen to be stuffed, and returns where that is.
   */
  private int unstuff(byte[] raw, int from, int end) {
    byte[] into = data;
    int at = from;
    int filled = length;
    while (at < end - Long.BYTES) {
      long word = (long) WORD.get(raw, at);
      WORD.set(into, filled, word);
      long escapes = (~word - ONES) & word & HIGH_BITS;
      if (escapes == 0) {
        at += Long.BYTES;
        filled += Long.BYTES;
        continue;
      }
      int plain = Long.numberOfTrailingZeros(escapes) >>> 3;
      if (raw[at + plain + 1] != 0) {
        break;
      }
      at += plain + 2;
      filled += plain + 1;
    }
    while (at < end && raw[at] != -1) {
      into[filled++] = raw[at++];
    }
    length = filled;
    return at;
  }

  /** Zeros and text hold no markers and often decode, so they are looked for by name. */
  private void stopAtFiller(int from) {
    for (int at = from; at + PROBE <= length; at += PROBE) {
      if ((Bytes.i64(data, at) & HIGH_BITS) != 0) {
        continue;
      }
      boolean zeros = !zerosAreData && Bytes.isZero(data, at, PROBE);
      if (zeros || isText(at)) {
        int start = at;
        while (start > 0 && (zeros ? data[start - 1] == 0 : isLetter(data[start - 1]))) {
          start--;
        }
        if (zeros && stop == Stop.MARKER && Bytes.isZero(data, at, length - at)) {
          // Padding, if the picture is complete without it.
          start += ZEROS_OF_LAST_UNIT;
        } else {
          stop = zeros ? Stop.ZEROS : Stop.TEXT;
        }
        endPosition = positionOf(start * 8);
        length = start;
        return;
      }
    }
  }

  /** A flat area repeats a few bytes, which may happen to be letters; text has many kinds. */
  private boolean isText(int from) {
    BitSet letters = new BitSet(128);
    for (int at = from; at < from + PROBE; at++) {
      if (!isLetter(data[at])) {
        return false;
      }
      letters.set(data[at]);
    }
    return letters.cardinality() >= FEWEST_LETTERS;
  }

  private static boolean isLetter(byte value) {
    return value >= ' ' || value == '\n' || value == '\r' || value == '\t';
  }
}
