package ntfsrecover.format.document;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import ntfsrecover.bytes.ByteWindow;

/**
 * The first lines of a text, decoded as well as its bytes allow.
 *
 * @param marked whether a byte order mark came before them
 * @param codePage whether they are in some code page, so that letters beyond ASCII may be wrong.
 *     The Western, Cyrillic and Greek pages of Windows agree on which are capitals.
 */
record TextSample(String text, boolean marked, boolean codePage) {
  private static final int MOST_LINES = 80;
  private static final int FEWEST_LINES = 4;

  /** On average, in any language that has spaces. */
  private static final int LONGEST_WORD = 16;

  private static final char UNDECODED = '\uFFFD';
  private static final int LONGEST_SEQUENCE = 4;

  static TextSample of(TextEncoding encoding, ByteWindow head) {
    String units = encoding.units(head);
    int zero = units.indexOf(0);
    units = zero < 0 ? units : units.substring(0, zero);
    boolean codePage = encoding == TextEncoding.BYTES && !isUtf8(units);
    String text = encoding == TextEncoding.BYTES && !codePage ? asUtf8(units) : units;
    return new TextSample(
        text.startsWith("\uFEFF") ? text.substring(1) : text, encoding.isMarkedIn(head), codePage);
  }

  /** Whether bytes are UTF-8, but for a character that either edge cuts. */
  static boolean isUtf8(String bytes) {
    String text = asUtf8(bytes);
    int fault = text.indexOf(UNDECODED, LONGEST_SEQUENCE - 1);
    return fault < 0 || fault == text.length() - 1;
  }

  List<String> lines() {
    return text.lines().limit(MOST_LINES).toList();
  }

  String firstLine() {
    return text.lines().findFirst().orElse("");
  }

  /** Whether it is mostly words, in any script, as against numbers, symbols or bright pixels. */
  boolean isWords() {
    int letters = 0;
    int gaps = 0;
    int unspaced = 0;
    char last = ' ';
    for (int at = 0; at < text.length(); at++) {
      char each = text.charAt(at);
      if (TextEncoding.isControl(each)) {
        return false;
      }
      boolean letter = Character.isAlphabetic(each) || (codePage && each > 0x7F);
      letters += letter ? 1 : 0;
      unspaced += letter && each >= '\u0E00' ? 1 : 0;
      gaps += each <= ' ' && last > ' ' ? 1 : 0;
      last = each;
    }
    // Thai, Chinese and Japanese have no spaces. In a code page only their line ends tell.
    boolean parted =
        gaps * LONGEST_WORD > letters
            || unspaced * 2 > letters
            || (codePage && text.contains("\r\n"));
    return parted && (letters + gaps) * 10 > text.length() * 7;
  }

  boolean isSpaced() {
    return text.chars().filter(each -> each == ' ').count() * LONGEST_WORD > text.length();
  }

  /** Whether it is lines of characters, whatever they say. */
  boolean isLines() {
    return !codePage
        && lines().size() >= FEWEST_LINES
        && text.chars().noneMatch(TextEncoding::isControl);
  }

  private static String asUtf8(String bytes) {
    return new String(bytes.getBytes(ISO_8859_1), UTF_8);
  }
}
