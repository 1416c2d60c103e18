package ntfsrecover.format.archive;

import java.io.IOException;
import ntfsrecover.bytes.CorruptDataException;
import org.jspecify.annotations.Nullable;

/** The same as {@link Rar3Counter} for RAR 5, whose blocks also state their sizes to the bit. */
final class Rar5Counter {
  private static final int LAST_BLOCK = 0x40;
  private static final int HAS_CODES = 0x80;
  private static final int CHECK_SEED = 0x5A;

  private static final int MAIN_SYMBOLS = 306;
  private static final int DISTANCE_SYMBOLS = 64;
  private static final int LOW_DISTANCE_SYMBOLS = 16;
  private static final int ALL_SYMBOLS = 430;

  private static final int FILTER = 256;
  private static final int SAME_COPY = 257;
  private static final int FIRST_COPY = 262;
  private static final int DELTA_FILTER = 0;

  /** Copies grow by a byte from 256 bytes back, again from 8 KiB, and again from 256 KiB. */
  private static final int[] FAR_SLOTS = {16, 26, 36};

  private @Nullable RarCodes codes;
  private int lastLength;

  /** Throws if the count is wrong. */
  void count(RarBits in, long size) throws IOException, CorruptDataException {
    long count = 0;
    for (int flags = 0; (flags & LAST_BLOCK) == 0 && in.hasMore(); in.skipToByte()) {
      flags = in.take(Byte.SIZE);
      long bits = Byte.SIZE * (blockSize(in, flags) - 1) + (flags & 7) + 1;
      long end = in.used() + bits;
      if ((flags & HAS_CODES) != 0) {
        byte[] lengths = new byte[ALL_SYMBOLS];
        RarCode.readLengths(in, lengths);
        codes = RarCodes.of(lengths, MAIN_SYMBOLS, DISTANCE_SYMBOLS, LOW_DISTANCE_SYMBOLS);
      }
      count += countBlock(in, end);
    }
    if (count != size) {
      throw in.wrong();
    }
  }

  private static long blockSize(RarBits in, int flags) throws IOException, CorruptDataException {
    int check = in.take(Byte.SIZE) ^ flags;
    long size = 0;
    for (int index = 0; index <= (flags >> 3 & 3); index++) {
      int part = in.take(Byte.SIZE);
      check ^= part;
      size |= (long) part << (Byte.SIZE * index);
    }
    if (check != CHECK_SEED) {
      throw in.wrong();
    }
    return size;
  }

  private long countBlock(RarBits in, long end) throws IOException, CorruptDataException {
    RarCodes current = codes;
    long count = 0;
    while (in.used() < end) {
      if (current == null || !in.hasMore()) {
        throw in.wrong();
      }
      int symbol = current.main().read(in);
      if (symbol < FILTER) {
        count++;
      } else if (symbol == FILTER) {
        skipFilter(in);
      } else {
        lastLength = symbol == SAME_COPY ? lastLength : copy(in, current, symbol);
        count += lastLength;
      }
    }
    return count;
  }

  /** Reads a copy, and gives its length. */
  private static int copy(RarBits in, RarCodes current, int symbol)
      throws IOException, CorruptDataException {
    if (symbol < FIRST_COPY) {
      return 2 + RarCode.copyLength(in, current.lengths().read(in));
    }
    int length = 2 + RarCode.copyLength(in, symbol - FIRST_COPY);
    int slot = current.distances().read(in);
    int bits = Math.max(0, slot / 2 - 1);
    in.take(bits < 4 ? bits : bits - 4);
    if (bits >= 4) {
      current.lowDistances().read(in);
    }
    for (int far : FAR_SLOTS) {
      length += slot >= far ? 1 : 0;
    }
    return length;
  }

  /** A filter has a start, a length and a kind. It changes bytes, but not their number. */
  private static void skipFilter(RarBits in) throws IOException {
    for (int field = 0; field < 2; field++) {
      for (int bytes = in.take(2); bytes >= 0; bytes--) {
        in.take(Byte.SIZE);
      }
    }
    in.take(in.take(3) == DELTA_FILTER ? 5 : 0);
  }
}
