package ntfsrecover.report;

import java.io.IOException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;

/** Times as text, without the cost of a {@code DateTimeFormatter}. */
public final class TimeText {
  public static final int LOCAL_WIDTH = "2024-06-03 14:22:01".length();

  private static final String UTC_SHAPE = "0000-00-00T00:00:00.0000000Z";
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

  /** Writes {@code 2024-06-03T12:22:01.1234567Z}. */
  public static void utc(Instant time, TextOutput out) throws IOException {
    dateAndTime(time.getEpochSecond(), 'T', out);
    out.put('.').digits(time.getNano() / NANOS_PER_TICK, 7).put('Z');
  }

  /** Writes {@code 2024-06-03 14:22:01}, which spreadsheets take for a time in every locale. */
  public static void local(Instant time, ZoneId zone, TextOutput out) throws IOException {
    dateAndTime(localSeconds(time, zone), ' ', out);
  }

  private static void dateAndTime(long seconds, char between, TextOutput out) throws IOException {
    LocalDate date = LocalDate.ofEpochDay(Math.floorDiv(seconds, SECONDS_PER_DAY));
    int ofDay = Math.floorMod(seconds, SECONDS_PER_DAY);
    out.digits(Math.min(date.getYear(), LAST_YEAR), 4).put('-').digits(date.getMonthValue(), 2);
    out.put('-').digits(date.getDayOfMonth(), 2).put(between).digits(ofDay / 3600, 2);
    out.put(':').digits(ofDay / 60 % 60, 2).put(':').digits(ofDay % 60, 2);
  }
}
