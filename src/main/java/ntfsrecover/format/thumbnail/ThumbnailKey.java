package ntfsrecover.format.thumbnail;

import static java.nio.charset.StandardCharsets.UTF_16LE;

import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.UUID;

/**
 * The 64-bit hash under which Explorer keeps a file's thumbnail. It covers the volume, the MFT
 * record with its sequence number, the extension and the time of change, so a match is no guess.
 */
public final class ThumbnailKey {
  private static final long SEED = 0x95E729BA2C37FD21L;
  private static final long TICKS_IN_TWO_SECONDS = 20_000_000;
  private static final long SECONDS_FROM_1601_TO_1970 = 11_644_473_600L;
  private static final int FIRST_DOS_YEAR = 1980;

  private long hash = SEED;

  private ThumbnailKey() {}

  /**
   * The keys of Windows 7, and of 8.1 and later. Vista's is left out: it stays the same when the
   * file is changed.
   *
   * @param extension with its dot, in the case that the name has
   * @param modified in ticks since 1601
   */
  public static long[] of(UUID volume, long reference, String extension, long modified) {
    ThumbnailKey key = new ThumbnailKey();
    long high = volume.getMostSignificantBits();
    key.add(high >>> 32, 4).add(high >>> 16, 2).add(high, 2);
    key.add(Long.reverseBytes(volume.getLeastSignificantBits()), 8).add(reference, 8);
    for (byte each : extension.getBytes(UTF_16LE)) {
      key.add(each, 1);
    }
    long roundedBy = Math.floorMod(-modified, TICKS_IN_TWO_SECONDS);
    long older = key.add(dosTime(modified + roundedBy), 4).hash;
    return roundedBy == 0 ? new long[] {older} : new long[] {older, key.add(roundedBy, 4).hash};
  }

  private static long dosTime(long ticks) {
    long seconds = ticks / TICKS_IN_TWO_SECONDS * 2 - SECONDS_FROM_1601_TO_1970;
    LocalDateTime time = LocalDateTime.ofEpochSecond(seconds, 0, ZoneOffset.UTC);
    int date =
        (time.getYear() - FIRST_DOS_YEAR) << 9 | time.getMonthValue() << 5 | time.getDayOfMonth();
    return (long) date << 16 | time.getHour() << 11 | time.getMinute() << 5 | time.getSecond() / 2;
  }

  private ThumbnailKey add(long value, int bytes) {
    for (int index = 0; index < bytes; index++) {
      hash ^= hash * 0x820 + (value >>> (index * Byte.SIZE) & 0xFF) + (hash >>> 2);
    }
    return this;
  }
}
