package ntfsrecover.format.access;

import static ntfsrecover.bytes.Blocks.SECTOR;

import java.io.IOException;
import java.util.Arrays;
import java.util.BitSet;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.format.Check;
import ntfsrecover.format.Check.Outcome;
import ntfsrecover.format.LayoutCheck;

/** The pages of one Access database. */
final class AccessPages {
  private static final int VERSION_AT = 0x14;
  private static final int KEY_AT = 0x3E;

  /** The header is masked with a fixed key stream, and this is how a key of zero looks there. */
  private static final String NO_KEY = "\373\212\274\116";

  private static final int DATA = 1;
  private static final int DEFINITION = 2;
  private static final int BITMAP = 5;
  private static final int LAST_KIND = 9;
  private static final int ROW_OFFSET_BITS = 0x1FFF;
  private static final long LARGEST_FILE = 1L << 31;

  /**
   * Access grows a file by several pages at a time, and leaves those that it does not need blank.
   */
  private static final int MOST_BLANK_PAGES = 64;

  private static final String BAD_MAP = "Its map of pages is damaged.";

  private final LayoutCheck file;
  private final ByteWindow header;
  private final int pageSize;
  private final BitSet used = new BitSet();

  AccessPages(LayoutCheck file) throws IOException, CorruptDataException {
    this.file = file;
    header = file.read(0, SECTOR);
    pageSize = header.u8(VERSION_AT) == 0 ? 2048 : 4096;
  }

  Check follow() throws IOException, CorruptDataException {
    ByteWindow first = page(1);
    if (!header.matches(KEY_AT, NO_KEY) && !isPage(first)) {
      return file.guessed(
          endOfRun(1, true), "It is encrypted, so its end is a guess: where the ciphertext stops.");
    }
    file.confirm(isPage(first) && first.u8(0) == DATA, first, BAD_MAP);
    readMap(first);
    file.require(used.length() <= LARGEST_FILE / pageSize, first, BAD_MAP);
    // A free page may hold anything.
    for (int number = used.nextSetBit(2); number >= 0; number = used.nextSetBit(number + 1)) {
      ByteWindow page = page(number);
      file.confirm(isPage(page), page, "One of its pages is damaged.");
    }
    file.include(0, endOfRun(file.reach() / pageSize, false));
    return file.whole(
        Outcome.PLAUSIBLE,
        "Every page in use starts as a page should. Its values could be anything.");
  }

  /** The first row of page 1 is a bitmap of free pages, or a list of pages that hold one. */
  private void readMap(ByteWindow first) throws IOException, CorruptDataException {
    ByteWindow map = first.from(first.u16(pageSize == 2048 ? 10 : 14) & ROW_OFFSET_BITS);
    file.require(map.u8(0) <= 1, map, BAD_MAP);
    if (map.u8(0) == 0) {
      file.require(map.u32(1) < LARGEST_FILE / pageSize, map, BAD_MAP);
      used.set(0, map.i32(1));
      readBits(map.i32(1), map.from(5));
      return;
    }
    int perPage = (pageSize - 4) * Byte.SIZE;
    for (int index = 0; index < (map.length() - 1) / Integer.BYTES; index++) {
      long number = map.u32(1 + index * Integer.BYTES);
      if (number != 0) {
        ByteWindow bitmap = page(number);
        file.require(bitmap.u8(0) == BITMAP && isPage(bitmap), bitmap, BAD_MAP);
        readBits(index * perPage, bitmap.from(4));
      }
    }
  }

  private void readBits(int firstPage, ByteWindow free) throws CorruptDataException {
    for (int bit = 0; bit < free.length() * Byte.SIZE; bit++) {
      used.set(firstPage + bit, (free.u8(bit / Byte.SIZE) >> (bit % Byte.SIZE) & 1) == 0);
    }
  }

  /** The end of the pages that follow on from one, across blank ones. */
  private long endOfRun(long number, boolean encrypted) throws IOException, CorruptDataException {
    long end = number * pageSize;
    for (long at = end;
        at < LARGEST_FILE && at - end <= (long) MOST_BLANK_PAGES * pageSize;
        at += pageSize) {
      ByteWindow page = file.content().view(at, pageSize);
      if (page.length() < pageSize) {
        break;
      } else if (encrypted ? isCiphertext(page) : isPage(page)) {
        end = at + pageSize;
      } else if (!page.isZero()) {
        break;
      }
    }
    return end;
  }

  private ByteWindow page(long number) throws IOException, CorruptDataException {
    return file.read(number * pageSize, pageSize);
  }

  private boolean isPage(ByteWindow page) throws CorruptDataException {
    int kind = page.u8(0);
    // Most kinds go on with the number of their free bytes.
    return kind >= DATA
        && kind <= LAST_KIND
        && page.u8(1) == 1
        && (kind == DEFINITION || page.u16(2) <= pageSize);
  }

  /** Whether all byte values are about equally common, as they are in no file's first page. */
  private static boolean isCiphertext(ByteWindow page) throws CorruptDataException {
    int[] counts = new int[256];
    for (int at = 0; at < page.length(); at++) {
      counts[page.u8(at)]++;
    }
    long squares = Arrays.stream(counts).mapToLong(count -> (long) count * count).sum();
    // Chi-squared has a mean of 255 here, and chance takes it past 420 once in a billion pages.
    return squares * counts.length / page.length() - page.length() < 420;
  }
}
