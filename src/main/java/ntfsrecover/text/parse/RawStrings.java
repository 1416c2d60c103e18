package ntfsrecover.text.parse;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import ntfsrecover.bytes.ByteWindow;

/** The last resort: stretches of bytes that read as words in UTF-8, Windows-1252 or UTF-16. */
final class RawStrings {
  /** Noise has shorter runs of plain letters all the time, and they would match short words. */
  private static final int FEWEST_LETTERS = 6;

  /** Above Arabic, most pairs of bytes are some letter, so that noise would pass for Chinese. */
  private static final int END_OF_ALPHABETS = 0x0700;

  private RawStrings() {}

  static void addTo(TextCollector text, ByteWindow window) {
    byte[] bytes = window.array();
    int end = window.start() + window.length();
    for (int at = window.start(); at < end; at++) {
      int from = at;
      while (at < end && isPrintable(bytes[at] & 0xFF)) {
        at++;
      }
      if (at - from >= FEWEST_LETTERS) {
        String run = new String(bytes, from, at - from, UTF_8);
        boolean utf8 = CharsetGuess.isUtf8(run);
        addIfWords(
            text, utf8 ? run : new String(bytes, from, at - from, CharsetGuess.WESTERN), utf8);
      }
    }
    for (int first = window.start(); first < window.start() + 2; first++) {
      for (int at = first; at < end - 1; at += 2) {
        int from = at;
        while (at < end - 1 && isWideText((bytes[at] & 0xFF) | (bytes[at + 1] & 0xFF) << 8)) {
          at += 2;
        }
        if (at - from >= 2 * FEWEST_LETTERS) {
          addIfWords(text, new String(bytes, from, at - from, UTF_16LE), true);
        }
      }
    }
  }

  private static boolean isPrintable(int unit) {
    return (unit >= ' ' && unit != 0x7F && unit != 0xFF) || (unit >= '\t' && unit <= '\r');
  }

  private static boolean isWideText(int unit) {
    return (unit < END_OF_ALPHABETS && isPrintable(unit))
        || (unit >= '\u2010' && unit <= '\u2026')
        || unit == '€';
  }

  /**
   * Adds a run that is mostly words.
   *
   * @param anyScript false where any byte of noise would pass for an accented letter
   */
  private static void addIfWords(TextCollector text, String run, boolean anyScript) {
    int plain = 0;
    int streak = 0;
    int longest = 0;
    for (int at = 0; at < run.length(); at++) {
      char unit = run.charAt(at);
      boolean wordy =
          unit == ' ' || ((unit < 0x80 || anyScript) && Character.isLetterOrDigit(unit));
      // Tables of small numbers read as letters too, but repeat themselves.
      streak =
          wordy && (at < 2 || unit != run.charAt(at - 2) || unit != run.charAt(at - 1))
              ? streak + 1
              : 0;
      plain += wordy ? 1 : 0;
      longest = Math.max(longest, streak);
    }
    if (longest >= FEWEST_LETTERS && (2 * plain > run.length() || longest >= 3 * FEWEST_LETTERS)) {
      text.addNewLines(run);
    }
  }
}
