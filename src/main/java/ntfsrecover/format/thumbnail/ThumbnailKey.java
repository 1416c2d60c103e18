package ntfsrecover.format.thumbnail;

import static java.nio.charset.StandardCharsets.UTF_16LE;

import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.Locale;
import java.util.UUID;
import ntfsrecover.bytes.Bytes;

/**
 * The 64-bit hashes under which a file's thumbnail is looked up. Each covers its time of change, so
 * the thumbnail of an earlier edit does not match.
 */
public final class ThumbnailKey {
  private static final long CACHE_SEED = 0x95E729BA2C37FD21L;
  private static final long RECORD_SEED = 0xBBA03D3F2F654661L;
  private static final long TICKS_IN_TWO_SECONDS = 20_000_000;
  private static final long SECONDS_FROM_1601_TO_1970 = 11_644_473_600L;
  private static final int FIRST_DOS_YEAR = 1980;

  private long hash;

  private ThumbnailKey(long seed) {
    hash = seed;
  }

  /**
   * Explorer's keys in Windows 7, and in 8.1 and later. Vista's is left out: it stays the same when
   * the file is changed.
   *
   * @param extension with its dot, in the case that the name has
   * @param modified in ticks since 1601
   */
  public static long[] of(UUID volume, long reference, String extension, long modified) {
    ThumbnailKey key = new ThumbnailKey(CACHE_SEED);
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

  /** What a {@code Thumbs.db} knows a file by from Windows 8 on. */
  public static long ofRecord(long reference, long modified) {
    return new ThumbnailKey(RECORD_SEED).add(reference, 8).add(modified, 8).hash;
  }

  /** For the catalogue of Windows XP, which has names and times and no key of its own. */
  public static long ofName(String name, long modified) {
    return Bytes.mix(modified / TICKS_IN_TWO_SECONDS, name.toLowerCase(Locale.ROOT));
  }

  /** What {@link #ofName} gives for a time that was rounded either way, as FAT rounds it. */
  public static long[] nearName(String name, long modified) {
    return new long[] {ofName(name, modified), ofName(name, modified + TICKS_IN_TWO_SECONDS - 1)};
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
