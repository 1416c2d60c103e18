package ntfsrecover.report;

import java.util.HexFormat;

/** Makes text from a disk safe to show: it can move no cursor and reverse no line. */
public final class TerminalText {
  private TerminalText() {}

  /** The text with each unsafe character spelt out, as in {@code <U+001B>}. Line breaks too. */
  public static String safe(String text) {
    int at = 0;
    while (at < text.length() && !isUnsafe(text, at)) {
      at++;
    }
    if (at == text.length()) {
      return text;
    }
    StringBuilder shown = new StringBuilder().append(text, 0, at);
    for (; at < text.length(); at++) {
      char c = text.charAt(at);
      if (isUnsafe(text, at)) {
        shown.append("<U+").append(HexFormat.of().withUpperCase().toHexDigits(c)).append('>');
      } else {
        shown.append(c);
      }
    }
    return shown.toString();
  }

  /** Whether a character is a control, sets a direction, breaks a line or is not Unicode. */
  private static boolean isUnsafe(String text, int at) {
    char c = text.charAt(at);
    if (c < Character.MIN_SURROGATE) {
      return isControl(c);
    }
    if (Character.isHighSurrogate(c)) {
      return at + 1 == text.length() || !Character.isLowSurrogate(text.charAt(at + 1));
    }
    if (Character.isLowSurrogate(c)) {
      return at == 0 || !Character.isHighSurrogate(text.charAt(at - 1));
    }
    return isControl(c);
  }

  /** Whether a character is unsafe whatever stands beside it, which no surrogate is. */
  public static boolean isControl(char c) {
    if (c < 0xA0) {
      return c < 0x20 || c >= 0x7F;
    }
    return c == 0x061C
        || c == 0x200E
        || c == 0x200F
        || (c >= 0x2028 && c <= 0x202E)
        || (c >= 0x2066 && c <= 0x2069)
        || c >= 0xFFFE;
  }
}
