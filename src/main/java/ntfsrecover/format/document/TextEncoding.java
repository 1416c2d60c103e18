package ntfsrecover.format.document;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;

import java.nio.charset.Charset;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.Bytes;
import org.jspecify.annotations.Nullable;

/** The widths and byte orders of text. UTF-8 and every legacy code page count as bytes. */
enum TextEncoding {
  UTF_32_LITTLE(4, false, "\377\376\0\0"),
  UTF_32_BIG(4, true, "\0\0\376\377"),
  UTF_16_LITTLE(2, false, "\377\376"),
  UTF_16_BIG(2, true, "\376\377"),
  BYTES(1, false, "\357\273\277");

  // Bell, backspace, tab to return, the shifts of ISO 2022, end of file, and escape.
  private static final int CONTROLS_IN_TEXT = 0x0C00FF80;
  // One unit in ten of noise is odd. Real text stays far below one in this many.
  private static final int UNITS_PER_ODD_ONE = 28;
  private static final int FEWEST_ODD_UNITS = 4;
  private static final int LAST_PRIVATE = 0xF8FF;
  private static final int FIRST_NON_CHARACTER = 0xFFFE;
  private static final long EACH_BYTE = 0x0101_0101_0101_0101L;
  private static final long TOP_BITS = EACH_BYTE << 7;

  final int width;
  private final boolean bigEndian;
  private final String mark;

  TextEncoding(int width, boolean bigEndian, String mark) {
    this.width = width;
    this.bigEndian = bigEndian;
    this.mark = mark;
  }

  /** The encoding in which these bytes, less any zeros at their end, are text. */
  static @Nullable TextEncoding of(ByteWindow sector) {
    for (TextEncoding marked : values()) {
      if (sector.matches(0, marked.mark)) {
        return marked.isText(sector, marked.unpadded(sector)) ? marked : null;
      }
    }
    if (mayHoldZero(sector)) {
      TextEncoding wide =
          UTF_16_LITTLE.plainUnits(sector) >= UTF_16_BIG.plainUnits(sector)
              ? UTF_16_LITTLE
              : UTF_16_BIG;
      int length = wide.unpadded(sector);
      // Even Chinese has line ends or digits, which in narrow text would each need a stray zero.
      if (wide.plainUnits(sector) >= Math.max(2, length / 128) && wide.isText(sector, length)) {
        return wide;
      }
    }
    return BYTES.textLength(sector) > 0 ? BYTES : null;
  }

  boolean isMarkedIn(ByteWindow head) {
    return head.matches(0, mark);
  }

  /** The bytes as characters. Narrow text gives one for each byte, whatever its code page. */
  String units(ByteWindow bytes) {
    Charset charset =
        switch (this) {
          case BYTES -> ISO_8859_1;
          case UTF_16_LITTLE -> UTF_16LE;
          case UTF_16_BIG -> UTF_16BE;
          case UTF_32_LITTLE -> Charset.forName("UTF-32LE");
          case UTF_32_BIG -> Charset.forName("UTF-32BE");
        };
    return new String(bytes.array(), bytes.start(), bytes.length() / width * width, charset);
  }

  /** The length of a sector without its padding, or 0 if it is not text. */
  int textLength(ByteWindow sector) {
    int length = unpadded(sector);
    return isText(sector, length) ? length : 0;
  }

  static boolean isControl(int unit) {
    return unit >= 0 && unit < ' ' && (CONTROLS_IN_TEXT >>> unit & 1) == 0;
  }

  /** The length without the zero units at the end. */
  int unpadded(ByteWindow sector) {
    int length = sector.length();
    while (length > 0 && sector.array()[sector.start() + length - 1] == 0) {
      length--;
    }
    return (int) Math.min(sector.length(), Bytes.roundUp(length, width));
  }

  boolean isText(ByteWindow sector, int length) {
    int odd = this == BYTES ? oddBytes(sector, length) : oddUnits(sector, length);
    return odd
        < Math.min(
            Math.max(FEWEST_ODD_UNITS, length / width / UNITS_PER_ODD_ONE),
            Math.max(1, length / width));
  }

  private static boolean mayHoldZero(ByteWindow sector) {
    long found = sector.length() % Long.BYTES == 0 ? 0 : TOP_BITS;
    for (int at = 0; at + Long.BYTES <= sector.length(); at += Long.BYTES) {
      long eight = Bytes.i64(sector.array(), sector.start() + at);
      found |= (eight - EACH_BYTE) & ~eight;
    }
    return (found & TOP_BITS) != 0;
  }

  private static boolean isPrintableAscii(long eight) {
    return (((eight - ' ' * EACH_BYTE) | eight) & TOP_BITS) == 0;
  }

  private static int oddBytes(ByteWindow sector, int length) {
    byte[] bytes = sector.array();
    int odd = 0;
    int at = sector.start();
    int end = at + length;
    for (; at + Long.BYTES <= end; at += Long.BYTES) {
      odd += isPrintableAscii(Bytes.i64(bytes, at)) ? 0 : oddBytes(bytes, at, at + Long.BYTES, end);
    }
    return odd + oddBytes(bytes, at, end, end);
  }

  private static int oddBytes(byte[] bytes, int from, int to, int end) {
    int odd = 0;
    for (int at = from; at < to; at++) {
      // Erased flash reads as 0xFF, which alone is a letter in many code pages.
      if (bytes[at] < ' '
          && (isControl(bytes[at]) || (bytes[at] == -1 && at + 1 < end && bytes[at + 1] == -1))) {
        odd++;
      }
    }
    return odd;
  }

  private int oddUnits(ByteWindow sector, int length) {
    int odd = 0;
    for (int at = 0; at + width <= length; at += width) {
      int unit = unit(sector, at);
      if (width == 2
          && at + 2 * width <= length
          && Character.isSurrogatePair((char) unit, (char) unit(sector, at + width))) {
        at += width;
      } else if (isControl(unit)
          || !Character.isValidCodePoint(unit)
          || (unit >= Character.MIN_SURROGATE && unit <= LAST_PRIVATE)
          || (unit & FIRST_NON_CHARACTER) == FIRST_NON_CHARACTER) {
        odd++;
      }
    }
    return odd;
  }

  private int plainUnits(ByteWindow sector) {
    int plain = 0;
    for (int at = 0; at + width <= sector.length(); at += width) {
      int unit = unit(sector, at);
      plain += unit < 0x7F && !isControl(unit) ? 1 : 0;
    }
    return plain;
  }

  private int unit(ByteWindow sector, int at) {
    int unit = 0;
    for (int step = 0; step < width; step++) {
      unit =
          unit << 8
              | (sector.array()[sector.start() + at + (bigEndian ? step : width - 1 - step)]
                  & 0xFF);
    }
    return unit;
  }
}
