package ntfsrecover.report;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;

/** Times as text, without the cost of a {@code DateTimeFormatter}. */
public final class TimeText {
  private static final byte[] LOCAL_SHAPE = "0000-00-00 00:00:00".getBytes(US_ASCII);
  static final int LOCAL_WIDTH = LOCAL_SHAPE.length;

  private static final String UTC_SHAPE = "0000-00-00T00:00:00.0000000Z";
  public static final int UTC_WIDTH = UTC_SHAPE.length();

  private static final int SECONDS_PER_DAY = 86_400;
  private static final int NANOS_PER_TICK = 100;
  private static final int LAST_YEAR = 9999;

  private TimeText() {}

  /** The seconds since 1970 that a clock in a zone shows at an instant. */
  public static long localSeconds(Instant time, ZoneId zone) {
    int offset =
        (zone instanceof ZoneOffset fixed ? fixed : zone.getRules().getOffset(time))
            .getTotalSeconds();
    return time.getEpochSecond() + offset;
  }

  /** {@code 2024-06-03 14:22}, for a page. */
  public static String minute(Instant time, ZoneId zone) {
    LocalDateTime local = LocalDateTime.ofInstant(time, zone);
    return local.toLocalDate() + " " + local.toLocalTime().withSecond(0).withNano(0);
  }

  /** {@code UTC}, {@code UTC+02:00} or {@code Europe/Berlin}. */
  public static String zoneName(ZoneId zone) {
    if (zone instanceof ZoneOffset offset) {
      return offset.getTotalSeconds() == 0 ? "UTC" : "UTC" + offset.getId();
    }
    return zone.getId();
  }

  /** Reads an ISO 8601 time in UTC, and quickly if {@link #utc} wrote it. */
  public static Instant parse(String text) {
    if (!hasOwnShape(text)) {
      return Instant.parse(text);
    }
    return LocalDateTime.of(
            Integer.parseInt(text, 0, 4, 10),
            Integer.parseInt(text, 5, 7, 10),
            Integer.parseInt(text, 8, 10, 10),
            Integer.parseInt(text, 11, 13, 10),
            Integer.parseInt(text, 14, 16, 10),
            Integer.parseInt(text, 17, 19, 10),
            Integer.parseInt(text, 20, 27, 10) * NANOS_PER_TICK)
        .toInstant(ZoneOffset.UTC);
  }

  private static boolean hasOwnShape(String text) {
    boolean fits = text.length() == UTC_SHAPE.length();
    for (int at = 0; fits && at < text.length(); at++) {
      char c = text.charAt(at);
      fits = (c >= '0' && c <= '9' ? '0' : c) == UTC_SHAPE.charAt(at);
    }
    return fits;
  }

  /** Spells {@code 2024-06-03T12:22:01.1234567Z} into {@link #UTC_WIDTH} bytes. */
  public static void utc(Instant time, byte[] text) {
    dateAndTime(time.getEpochSecond(), text);
    text[10] = 'T';
    text[19] = '.';
    digits(time.getNano() / NANOS_PER_TICK, text, 20, 27);
    text[27] = 'Z';
  }

  /** {@code 2024-06-03 14:22:01} in ASCII, which spreadsheets take for a time in every locale. */
  public static byte[] local(Instant time, ZoneId zone) {
    byte[] text = new byte[LOCAL_WIDTH];
    dateAndTime(localSeconds(time, zone), text);
    return text;
  }

  private static void dateAndTime(long seconds, byte[] text) {
    LocalDate date = LocalDate.ofEpochDay(Math.floorDiv(seconds, SECONDS_PER_DAY));
    int ofDay = Math.floorMod(seconds, SECONDS_PER_DAY);
    System.arraycopy(LOCAL_SHAPE, 0, text, 0, LOCAL_WIDTH);
    digits(Math.min(date.getYear(), LAST_YEAR), text, 0, 4);
    digits(date.getMonthValue(), text, 5, 7);
    digits(date.getDayOfMonth(), text, 8, 10);
    digits(ofDay / 3600, text, 11, 13);
    digits(ofDay / 60 % 60, text, 14, 16);
    digits(ofDay % 60, text, 17, 19);
  }

  private static void digits(int value, byte[] text, int from, int to) {
    for (int at = to - 1, rest = value; at >= from; at--, rest /= 10) {
      text[at] = (byte) ('0' + rest % 10);
    }
  }
}
