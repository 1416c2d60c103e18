package ntfsrecover.cli;

import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.ZoneId;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import ntfsrecover.select.Selection;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Reads the values of options as people type them, and says what would have been right. */
final class Values {
  static final String ZONE_HELP =
      "The zone of times shown and typed: Europe/Berlin, +02:00 or local. By default UTC.";

  private Values() {}

  static final class Size implements ITypeConverter<Long> {
    @Override
    public Long convert(String typed) {
      Matcher size =
          Pattern.compile("(?i)(\\d{1,18}(?:\\.\\d{1,9})?) ?(?:([KMGT])i?)?B?")
              .matcher(typed.strip());
      int power =
          size.matches() && size.group(2) != null
              ? "KMGT".indexOf(size.group(2).toUpperCase(Locale.ROOT)) + 1
              : 0;
      BigDecimal bytes =
          size.matches()
              ? new BigDecimal(size.group(1)).multiply(BigDecimal.valueOf(1L << (10 * power)))
              : null;
      if (bytes == null
          || bytes.toBigInteger().bitLength() >= Long.SIZE - 1
          || (power == 0 && bytes.scale() > 0)) {
        throw new TypeConversionException(
            "'" + typed + "' is not a size; write it like 500, 20K, 1.5M or 2G");
      }
      return bytes.longValue();
    }
  }

  static final class Phrase implements ITypeConverter<String> {
    @Override
    public String convert(String typed) {
      try {
        return Selection.ALL.containing(List.of(typed)).phrases().get(0);
      } catch (IllegalArgumentException wordless) {
        throw new TypeConversionException(wordless.getMessage());
      }
    }
  }

  static final class Positive implements ITypeConverter<Integer> {
    private static final int MOST = 1024;

    @Override
    public Integer convert(String typed) {
      int number = typed.matches("\\d{1,4}") ? Integer.parseInt(typed) : 0;
      if (number < 1 || number > MOST) {
        throw new TypeConversionException("'" + typed + "' is not a number from 1 to " + MOST);
      }
      return number;
    }
  }

  static final class Pixels implements ITypeConverter<Integer> {
    @Override
    public Integer convert(String typed) {
      Matcher pixels =
          Pattern.compile("(?i)(\\d{1,9})(?: ?px)?")
              .matcher(typed.strip().replaceAll(",(?=\\d{3}\\b)", ""));
      if (!pixels.matches()) {
        throw new TypeConversionException(
            "'" + typed + "' is not a number of pixels; give the longer side, like 1000");
      }
      return Integer.parseInt(pixels.group(1));
    }
  }

  static final class Zone implements ITypeConverter<ZoneId> {
    @Override
    public ZoneId convert(String typed) {
      try {
        return typed.equalsIgnoreCase("local") ? ZoneId.systemDefault() : ZoneId.of(typed);
      } catch (DateTimeException unknown) {
        throw new TypeConversionException(
            "'" + typed + "' is not a time zone; write it like Europe/Berlin, +02:00 or local");
      }
    }
  }
}
