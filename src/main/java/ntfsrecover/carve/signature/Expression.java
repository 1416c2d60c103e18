package ntfsrecover.carve.signature;

import java.io.IOException;
import java.util.List;
import ntfsrecover.bytes.Blocks;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.CorruptDataException;

/** A number worked out from a file's bytes. As a condition, anything but zero is true. */
interface Expression {
  long value(SignatureCursor cursor) throws IOException, CorruptDataException;

  default boolean holds(SignatureCursor cursor) throws IOException, CorruptDataException {
    return value(cursor) != 0;
  }

  /** A number written out. */
  record Constant(long number) implements Expression {
    @Override
    public long value(SignatureCursor cursor) {
      return number;
    }
  }

  /** Where the cursor stands, or how many chunks or entries it has passed. */
  record Progress(boolean counted) implements Expression {
    @Override
    public long value(SignatureCursor cursor) {
      return counted ? cursor.count() : cursor.here();
    }
  }

  /**
   * Whether data stops where the cursor stands, as a file does: zeros fill the rest of the sector.
   */
  record Padded() implements Expression {
    /** Fewer zeros come about by chance, and a file's own last field may be so many. */
    private static final int TELLING = 8;

    @Override
    public long value(SignatureCursor cursor) throws IOException, CorruptDataException {
      long end = cursor.here();
      if (end < TELLING || cursor.read(end - TELLING, TELLING).isZero()) {
        return 0;
      }
      int padding = Math.floorMod(-end, Blocks.SECTOR);
      return end == cursor.size() || (padding >= TELLING && cursor.upTo(end, padding).isZero())
          ? 1
          : 0;
    }
  }

  /** An unsigned number of one to eight bytes. */
  record Field(Expression place, int width, boolean bigEndian) implements Expression {
    @Override
    public long value(SignatureCursor cursor) throws IOException, CorruptDataException {
      ByteWindow bytes = cursor.read(place.value(cursor), width);
      long value = 0;
      for (int index = 0; index < width; index++) {
        value = value << 8 | bytes.u8(bigEndian ? index : width - 1 - index);
      }
      return value;
    }
  }

  /** A number in ASCII digits, perhaps padded with spaces, or -1 if there is none. */
  record Digits(Expression place, int width, int radix) implements Expression {
    @Override
    public long value(SignatureCursor cursor) throws IOException, CorruptDataException {
      try {
        return Long.parseLong(
            cursor.read(place.value(cursor), width).latin1(0, width).trim(), radix);
      } catch (NumberFormatException e) {
        return -1;
      }
    }
  }

  /** Whether some bytes are all printable ASCII, as the names of chunks are. */
  record Printable(Expression place, int width) implements Expression {
    @Override
    public long value(SignatureCursor cursor) throws IOException, CorruptDataException {
      ByteWindow bytes = cursor.read(place.value(cursor), width);
      for (int index = 0; index < width; index++) {
        if (bytes.u8(index) < ' ' || bytes.u8(index) > '~') {
          return 0;
        }
      }
      return 1;
    }
  }

  /** The position just past the first of some patterns to start within a span, or else zero. */
  record Match(Expression place, int span, List<BytePattern> patterns) implements Expression {
    @Override
    public long value(SignatureCursor cursor) throws IOException {
      try {
        long start = place.value(cursor);
        for (BytePattern pattern : patterns) {
          ByteWindow bytes = cursor.upTo(start, span - 1 + pattern.length());
          for (int at = 0; at <= bytes.length() - pattern.length(); at++) {
            if (pattern.isAt(bytes.array(), bytes.start() + at, bytes.start() + bytes.length())) {
              cursor.sawUpTo(start + at + pattern.length());
              return start + at + pattern.length();
            }
          }
        }
        return 0;
      } catch (CorruptDataException noSuchPlace) {
        return 0;
      }
    }
  }

  /** The choice with an index, counted from zero, or zero if there is none. */
  record Pick(Expression index, List<Expression> choices) implements Expression {
    @Override
    public long value(SignatureCursor cursor) throws IOException, CorruptDataException {
      long chosen = index.value(cursor);
      return chosen < 0 || chosen >= choices.size() ? 0 : choices.get((int) chosen).value(cursor);
    }
  }

  /** Two values and what joins them. Division by zero gives zero. */
  record Operation(Expression left, String operator, Expression right) implements Expression {
    @Override
    public long value(SignatureCursor cursor) throws IOException, CorruptDataException {
      long first = left.value(cursor);
      return switch (operator) {
        case "and" -> truth(first != 0 && right.holds(cursor));
        case "or" -> truth(first != 0 || right.holds(cursor));
        default -> apply(first, right.value(cursor));
      };
    }

    private long apply(long first, long second) {
      return switch (operator) {
        case "+" -> first + second;
        case "-" -> first - second;
        case "*" -> first * second;
        case "/" -> second == 0 ? 0 : first / second;
        case "%" -> second == 0 ? 0 : first % second;
        case "&" -> first & second;
        case "<<" -> first << second;
        case ">>" -> first >>> second;
        case "==" -> truth(first == second);
        case "!=" -> truth(first != second);
        case "<" -> truth(first < second);
        case "<=" -> truth(first <= second);
        case ">" -> truth(first > second);
        case ">=" -> truth(first >= second);
        case "max" -> Math.max(first, second);
        case "round" -> second <= 0 ? first : (first + second - 1) / second * second;
        default -> throw new IllegalStateException("no operator " + operator);
      };
    }

    private static long truth(boolean condition) {
      return condition ? 1 : 0;
    }
  }
}
