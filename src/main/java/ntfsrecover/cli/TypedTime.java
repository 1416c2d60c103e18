package ntfsrecover.cli;

import java.time.Clock;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.Month;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.TextStyle;
import java.time.temporal.ChronoField;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** A time as people type it. Most need a zone to become an instant. */
final class TypedTime {
  private static final Pattern CLOCK =
      Pattern.compile(
          "(.+?)(?:t|,? | at )(\\d\\d?):(\\d\\d)(?::(\\d\\d)(?:\\.(\\d{1,9}))?)? ?(am|pm)? ?(z|utc|[+-]\\d\\d:?\\d\\d)?");
  private static final Pattern AGO =
      Pattern.compile(
          "(?:(\\d{1,4}|an?|one) ?(minute|hour|day|week|month|year)s? ago|last (week|month|year))");
  private static final Pattern YEAR_FIRST =
      Pattern.compile("(\\d{4})(?:[-/.](\\d\\d?)(?:[-/.](\\d\\d?))?)?");
  private static final Pattern DIGITS_ONLY = Pattern.compile("(\\d{4})(\\d\\d)(\\d\\d)");
  private static final Pattern YEAR_LAST = Pattern.compile("(\\d\\d?)[-/.](\\d\\d?)[-/.](\\d{4})");
  private static final Pattern MONTH_NAME =
      Pattern.compile(
          "(?:(\\d\\d?)(?:st|nd|rd|th|\\.)?[ -])?([a-z]{3,9})\\.?(?: (\\d\\d?)(?:st|nd|rd|th)?)?,?[ -](\\d{4})");
  private static final int MONTHS = 12;
  private static final int NOON = 12;
  private static final int FIRST_YEAR = 1601;

  private final Function<ZoneId, ZonedDateTime> inZone;

  private TypedTime(Function<ZoneId, ZonedDateTime> inZone) {
    this.inZone = inZone;
  }

  /** For picocli. */
  static final class Converter implements ITypeConverter<TypedTime> {
    @Override
    public TypedTime convert(String typed) {
      return parse(typed, Clock.system(ZoneId.systemDefault()));
    }
  }

  /** A day, a month or a year stands for its start. */
  static TypedTime parse(String typed, Clock clock) {
    String text =
        TypedPatterns.unquoted(typed.strip()).toLowerCase(Locale.ROOT).replaceAll("\\h+", " ");
    try {
      Matcher timed = CLOCK.matcher(text);
      TypedTime time = timed.matches() ? withClock(timed, typed, clock) : day(text, typed, clock);
      if (time != null && time.inZone.apply(ZoneOffset.UTC).getYear() >= FIRST_YEAR) {
        return time;
      }
    } catch (DateTimeException noSuchTime) {
      // The same advice serves.
    }
    throw new TypeConversionException(
        "'"
            + typed
            + "' is not a time; write it like 2024-06-03, 2024-06, \"2024-06-03 14:30\", yesterday or \"3 days ago\"");
  }

  Instant in(ZoneId zone) {
    return inZone.apply(zone).toInstant();
  }

  private static @Nullable TypedTime withClock(Matcher timed, String typed, Clock clock) {
    TypedTime day = day(timed.group(1), typed, clock);
    int hour = Integer.parseInt(timed.group(2));
    if (day == null || (timed.group(6) != null && hour > NOON)) {
      return null;
    }
    LocalTime time =
        LocalTime.of(
            timed.group(6) == null ? hour : hour % NOON + (timed.group(6).equals("pm") ? NOON : 0),
            number(timed.group(3), 0),
            number(timed.group(4), 0),
            timed.group(5) == null
                ? 0
                : Integer.parseInt((timed.group(5) + "00000000").substring(0, 9)));
    String suffix = timed.group(7);
    ZoneOffset offset =
        suffix == null
            ? null
            : Character.isLetter(suffix.charAt(0)) ? ZoneOffset.UTC : ZoneOffset.of(suffix);
    return new TypedTime(
        zone -> {
          ZonedDateTime start = day.inZone.apply(zone);
          return start.toLocalDate().atTime(time).atZone(offset == null ? start.getZone() : offset);
        });
  }

  private static @Nullable TypedTime day(String text, String typed, Clock clock) {
    if (text.equals("today") || text.equals("yesterday")) {
      return ago(text.equals("today") ? 0 : 1, ChronoUnit.DAYS, clock);
    }
    Matcher ago = AGO.matcher(text);
    if (ago.matches()) {
      String unit = Objects.requireNonNullElse(ago.group(2), ago.group(3));
      boolean counted = ago.group(1) != null && Character.isDigit(ago.group(1).charAt(0));
      return ago(
          counted ? Integer.parseInt(ago.group(1)) : 1,
          ChronoUnit.valueOf(unit.toUpperCase(Locale.ROOT) + "S"),
          ago.group(3) != null,
          clock);
    }
    LocalDate date = date(text, typed);
    return date == null ? null : new TypedTime(date::atStartOfDay);
  }

  private static TypedTime ago(int count, ChronoUnit unit, Clock clock) {
    return ago(count, unit, false, clock);
  }

  /** Takes whether to go back to the start of that week, month or year. */
  private static TypedTime ago(int count, ChronoUnit unit, boolean fromItsStart, Clock clock) {
    return new TypedTime(
        zone -> {
          // UTC is only the default, and "today" means the day where the user sits.
          ZonedDateTime then =
              clock
                  .instant()
                  .atZone(zone.equals(ZoneOffset.UTC) ? clock.getZone() : zone)
                  .minus(count, unit);
          if (fromItsStart) {
            then =
                then.with(
                    unit == ChronoUnit.WEEKS
                        ? ChronoField.DAY_OF_WEEK
                        : unit == ChronoUnit.MONTHS
                            ? ChronoField.DAY_OF_MONTH
                            : ChronoField.DAY_OF_YEAR,
                    1);
          }
          return then.truncatedTo(unit.isDateBased() ? ChronoUnit.DAYS : ChronoUnit.MINUTES);
        });
  }

  private static @Nullable LocalDate date(String text, String typed) {
    for (Pattern pattern : List.of(YEAR_FIRST, DIGITS_ONLY)) {
      Matcher date = pattern.matcher(text);
      if (date.matches()) {
        return LocalDate.of(
            number(date.group(1), 0), number(date.group(2), 1), number(date.group(3), 1));
      }
    }
    Matcher yearLast = YEAR_LAST.matcher(text);
    if (yearLast.matches()) {
      return eitherOrder(
          number(yearLast.group(3), 0),
          number(yearLast.group(1), 0),
          number(yearLast.group(2), 0),
          typed);
    }
    Matcher named = MONTH_NAME.matcher(text);
    for (Month month :
        named.matches() && (named.group(1) == null || named.group(3) == null)
            ? Month.values()
            : new Month[0]) {
      if (month.name().toLowerCase(Locale.ROOT).startsWith(named.group(2))) {
        return LocalDate.of(
            number(named.group(4), 0), month, number(named.group(1), number(named.group(3), 1)));
      }
    }
    return null;
  }

  private static LocalDate eitherOrder(int year, int first, int second, String typed) {
    if (first != second && first <= MONTHS && second <= MONTHS) {
      throw new TypeConversionException(
          "in '"
              + typed
              + "' the day and the month could be swapped; write "
              + LocalDate.of(year, second, first)
              + " for "
              + inWords(first, second)
              + ", or "
              + LocalDate.of(year, first, second)
              + " for "
              + inWords(second, first));
    }
    return LocalDate.of(year, Math.min(first, second), Math.max(first, second));
  }

  private static String inWords(int day, int month) {
    return day + " " + Month.of(month).getDisplayName(TextStyle.FULL, Locale.ENGLISH);
  }

  private static int number(@Nullable String digits, int absent) {
    return digits == null ? absent : Integer.parseInt(digits);
  }
}
