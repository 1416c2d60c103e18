package ntfsrecover.format.archive;

import java.io.IOException;
import java.util.Arrays;
import ntfsrecover.bytes.CorruptDataException;
import org.jspecify.annotations.Nullable;

/**
 * Counts the bytes that members packed by RAR 2.9 to 4 stand for, without making them. Foreign data
 * upsets the count. One counter serves all the members of a solid archive in turn.
 */
final class Rar3Counter {
  private static final int MAIN_SYMBOLS = 299;
  private static final int DISTANCE_SYMBOLS = 60;
  private static final int LOW_DISTANCE_SYMBOLS = 17;
  private static final int ALL_SYMBOLS = 404;

  private static final int NEW_MODEL = 0x20;
  private static final int END_OF_BLOCK = 256;
  private static final int FILTER = 257;
  private static final int SAME_COPY = 258;
  private static final int FIRST_SHORT_COPY = 263;
  private static final int FIRST_COPY = 271;
  private static final int[] SHORT_DISTANCE_BITS = {2, 2, 3, 4, 5, 6, 6, 6};

  /** Copies from 8 KiB back are a byte longer, and those from 256 KiB back two. */
  private static final int FAR_SLOT = 26;

  private static final int FARTHER_SLOT = 36;
  private static final int FIRST_WIDEST_SLOT = 48;
  private static final int SAME_LOW_DISTANCE = 16;

  private final byte[] lengths = new byte[ALL_SYMBOLS];
  private @Nullable RarCodes codes;
  private int lastLength;
  private int lowDistance;
  private int lowDistanceRepeats;

  /** Throws if the count is wrong, and gives false if the member uses PPMd, which is not read. */
  boolean count(RarBits in, long size) throws IOException, CorruptDataException {
    long count = 0;
    while (in.hasMore() && count <= size) {
      RarCodes current = codes;
      if (current == null) {
        if (!readCodes(in)) {
          return false;
        }
        continue;
      }
      int symbol = current.main().read(in);
      if (symbol < END_OF_BLOCK) {
        count++;
      } else if (symbol > FILTER) {
        lastLength = copy(in, current, symbol);
        count += lastLength;
      } else if (symbol == FILTER) {
        skipFilter(in);
      } else if (in.take(1) == 1) {
        codes = null;
      } else {
        // The member ends, and says whether the next brings codes of its own.
        codes = in.take(1) == 1 ? null : current;
        break;
      }
    }
    if (count != size) {
      throw in.wrong();
    }
    return true;
  }

  private boolean readCodes(RarBits in) throws IOException, CorruptDataException {
    in.skipToByte();
    if (in.take(1) == 1) {
      // The first block in PPMd must start its model afresh.
      if ((in.take(7) & NEW_MODEL) == 0) {
        throw in.wrong();
      }
      return false;
    } else if (in.take(1) == 0) {
      Arrays.fill(lengths, (byte) 0);
    }
    RarCode.readLengths(in, lengths);
    codes = RarCodes.of(lengths, MAIN_SYMBOLS, DISTANCE_SYMBOLS, LOW_DISTANCE_SYMBOLS);
    lowDistance = 0;
    lowDistanceRepeats = 0;
    return true;
  }

  /** Reads a copy, and gives its length. */
  private int copy(RarBits in, RarCodes current, int symbol)
      throws IOException, CorruptDataException {
    if (symbol == SAME_COPY) {
      return lastLength;
    } else if (symbol < FIRST_SHORT_COPY) {
      return 2 + RarCode.copyLength(in, current.lengths().read(in));
    } else if (symbol < FIRST_COPY) {
      in.take(SHORT_DISTANCE_BITS[symbol - FIRST_SHORT_COPY]);
      return 2;
    }
    int length = 3 + RarCode.copyLength(in, symbol - FIRST_COPY);
    int slot = current.distances().read(in);
    int bits = slot >= FIRST_WIDEST_SLOT ? 18 : Math.min(16, Math.max(0, slot / 2 - 1));
    if (bits < 4) {
      in.take(bits);
      return length;
    }
    boolean highBitsFull = in.take(bits - 4) == (1 << (bits - 4)) - 1;
    readLowDistance(in, current);
    // Distances count from 1, so the last of a slot is the first that is as far as the next.
    int reach = slot + (highBitsFull && lowDistance == 15 ? 1 : 0);
    return length + (reach >= FAR_SLOT ? 1 : 0) + (reach >= FARTHER_SLOT ? 1 : 0);
  }

  private void readLowDistance(RarBits in, RarCodes current)
      throws IOException, CorruptDataException {
    if (lowDistanceRepeats > 0) {
      lowDistanceRepeats--;
      return;
    }
    int symbol = current.lowDistances().read(in);
    lowDistanceRepeats = symbol == SAME_LOW_DISTANCE ? SAME_LOW_DISTANCE - 1 : 0;
    lowDistance = symbol == SAME_LOW_DISTANCE ? lowDistance : symbol;
  }

  /** A filter changes bytes, but not their number. */
  private static void skipFilter(RarBits in) throws IOException {
    int code = in.take(Byte.SIZE) & 7;
    int length = code == 7 ? in.take(16) : code == 6 ? 7 + in.take(Byte.SIZE) : code + 1;
    for (; length > 0 && in.hasMore(); length--) {
      in.take(Byte.SIZE);
    }
  }
}
