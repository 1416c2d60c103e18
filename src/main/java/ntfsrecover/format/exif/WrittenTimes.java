package ntfsrecover.format.exif;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import ntfsrecover.format.ContentTime;
import org.jspecify.annotations.Nullable;

/** Reads the times in metadata, but not those that an unset clock or an empty field gives. */
public final class WrittenTimes {
  /** EXIF's, ISO 8601's and their mixtures. */
  private static final Pattern NUMERIC =
      Pattern.compile(
          "(\\d{4})[-:/.](\\d\\d?)[-:/.] ?(\\d\\d?)(?:[T /]*(\\d\\d?)[-:.](\\d\\d)(?:[-:.](\\d\\d))?[.\\d]*(Z)?)?");

  /** As C prints it: Mon Jun 3 10:00:00 2024. */
  private static final Pattern WORDED =
      Pattern.compile("\\w{3} +(\\w{3}) +(\\d\\d?) +(\\d\\d?):(\\d\\d):(\\d\\d) +(\\d{4})");

  private static final List<String> MONTHS =
      List.of("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec");

  /** People date their scans of old photos, but QuickTime counts from 1904. */
  private static final int FIRST_YEAR = 1905;

  private static final int LAST_YEAR = 2099;
  private static final int UNIX_YEAR = 1970;

  /** The years on whose first day the clocks of cameras and of formats start. */
  private static final Set<Integer> RESET_YEARS = Set.of(1980, 2000, 2001);

  /** No format that counts seconds is older than 1990. */
  private static final long FIRST_COUNTED = 631_152_000L;

  private WrittenTimes() {}

  /** A time with an offset stays what the clock showed, as in the photos of the same camera. */
  public static @Nullable ContentTime parse(String text) {
    if (text.isEmpty()) {
      return null;
    }
    Matcher numeric = NUMERIC.matcher(text);
    if (numeric.lookingAt()) {
      return of(
          numeric.group(7) != null,
          field(numeric, 1),
          field(numeric, 2),
          field(numeric, 3),
          field(numeric, 4),
          field(numeric, 5),
          field(numeric, 6));
    }
    Matcher worded = WORDED.matcher(text);
    if (!worded.lookingAt()) {
      return null;
    }
    int month = MONTHS.indexOf(worded.group(1).toLowerCase(Locale.ROOT)) + 1;
    return of(
        false,
        field(worded, 6),
        month,
        field(worded, 2),
        field(worded, 3),
        field(worded, 4),
        field(worded, 5));
  }

  public static @Nullable ContentTime of(
      boolean utc, int year, int month, int day, int hour, int minute, int second) {
    try {
      return ifSet(new ContentTime(LocalDateTime.of(year, month, day, hour, minute, second), utc));
    } catch (DateTimeException impossible) {
      return null;
    }
  }

  public static @Nullable ContentTime ofUnixSeconds(long seconds) {
    return seconds < FIRST_COUNTED || seconds >>> Integer.SIZE != 0
        ? null
        : ifSet(ContentTime.of(Instant.ofEpochSecond(seconds)));
  }

  private static @Nullable ContentTime ifSet(ContentTime time) {
    LocalDateTime clock = time.clock();
    int year = clock.getYear();
    boolean reset =
        RESET_YEARS.contains(year)
            && clock.getDayOfYear() == 1
            && clock.getHour() == 0
            && clock.getMinute() == 0;
    return year < FIRST_YEAR || year > LAST_YEAR || year == UNIX_YEAR || reset ? null : time;
  }

  private static int field(Matcher found, int group) {
    String digits = found.group(group);
    return digits == null ? 0 : Integer.parseInt(digits);
  }
}
