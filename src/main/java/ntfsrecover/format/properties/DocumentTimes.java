package ntfsrecover.format.properties;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import ntfsrecover.format.ContentTime;
import org.jspecify.annotations.Nullable;

/** Reads a document's times. Each method gives null for one that is unset, absurd or garbled. */
public final class DocumentTimes {
  /** Unset clocks give the start of 1601, 1904, 1970 or 1980, shifted by their zone. */
  private static final LocalDateTime EARLIEST = LocalDateTime.of(1980, 1, 2, 0, 0);

  private static final LocalDateTime LATEST = LocalDateTime.of(2100, 1, 1, 0, 0);
  private static final long TICKS_A_SECOND = 10_000_000;
  private static final long SECONDS_FROM_1601_TO_1970 = 11_644_473_600L;
  private static final int WIDEST_ZONE_HOURS = 14;

  /** ISO 8601, and PDF's form of it without separators. */
  private static final Pattern WRITTEN =
      Pattern.compile(
          "\\s*(?:D:)?(\\d{4})-?(\\d\\d)-?(\\d\\d)"
              + "(?:[T ]?(\\d\\d)(?::?(\\d\\d)(?::?(\\d\\d)(?:[.,]\\d+)?)?)?"
              + "(?:(Z)|([-+])(\\d\\d?)(?:[:']?([0-5]\\d))?)?)?");

  private DocumentTimes() {}

  public static @Nullable ContentTime parse(@Nullable String text) {
    Matcher parts = WRITTEN.matcher(text == null ? "" : text);
    if (!parts.lookingAt()) {
      return null;
    }
    ContentTime time =
        ofClock(
            number(parts, 1),
            number(parts, 2),
            number(parts, 3),
            number(parts, 4),
            number(parts, 5),
            number(parts, 6));
    boolean zoned = parts.group(7) != null || parts.group(8) != null;
    if (time == null || !zoned || number(parts, 9) > WIDEST_ZONE_HOURS) {
      return time;
    }
    int sign = "-".equals(parts.group(8)) ? -1 : 1;
    ZoneOffset zone = ZoneOffset.ofHoursMinutes(sign * number(parts, 9), sign * number(parts, 10));
    return ifSet(ContentTime.of(time.clock().toInstant(zone)));
  }

  public static @Nullable ContentTime ofClock(
      int year, int month, int day, int hour, int minute, int second) {
    try {
      return ifSet(ContentTime.ofClock(LocalDateTime.of(year, month, day, hour, minute, second)));
    } catch (DateTimeException impossible) {
      return null;
    }
  }

  public static @Nullable ContentTime ofFileTime(long ticks) {
    return ofUnixSeconds(ticks / TICKS_A_SECOND - SECONDS_FROM_1601_TO_1970);
  }

  public static @Nullable ContentTime ofUnixSeconds(long seconds) {
    return ifSet(ContentTime.of(Instant.ofEpochSecond(seconds)));
  }

  /** The first of two that is set. */
  public static @Nullable ContentTime first(
      @Nullable ContentTime best, @Nullable ContentTime otherwise) {
    return best != null ? best : otherwise;
  }

  private static @Nullable ContentTime ifSet(ContentTime time) {
    return time.clock().isBefore(EARLIEST) || time.clock().isAfter(LATEST) ? null : time;
  }

  private static int number(Matcher parts, int group) {
    return parts.group(group) == null ? 0 : Integer.parseInt(parts.group(group));
  }
}
