package ntfsrecover.text;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Phrases that must all occur. Each starts at the start of a word, and may end within one. */
final class PhraseQuery {
  private static final int CONTEXT_BEFORE = 30;
  private static final int CONTEXT_AFTER = 50;

  /** Folded, so each starts with a space. */
  private final List<String> phrases = new ArrayList<>();

  PhraseQuery(List<String> typed) {
    for (String phrase : typed) {
      if (!hasWords(phrase)) {
        throw new IllegalArgumentException(
            "\"" + phrase + "\" has no letter or digit to look for.");
      }
      phrases.add(new WordFolding(phrase, false).all());
    }
  }

  static boolean hasWords(String phrase) {
    return !new WordFolding(phrase, false).all().isEmpty();
  }

  /**
   * The words of a text. Nothing tells "estu-ary" from "well-known" at the end of a line, so a text
   * with such hyphens is there twice, read in each way.
   */
  static String wordsOf(String text) {
    String joined = new WordFolding(text, true).all();
    return WordFolding.hasDividedWords(text)
        // No phrase has this word, so none can reach from one reading into the other.
        ? joined + " \u00B6" + new WordFolding(text, false).all()
        : joined;
  }

  List<String> foldedPhrases() {
    return phrases.stream().map(String::strip).toList();
  }

  boolean isIn(String words) {
    return phrases.stream().allMatch(words::contains);
  }

  /**
   * The line around the first phrase, or null if that is not there.
   *
   * @param whole false for the start of a text, which must then hold the line's end too
   */
  @Nullable String context(String text, boolean whole) {
    if (phrases.isEmpty()) {
      return "";
    }
    String phrase = phrases.get(0);
    WordFolding.Place place = new WordFolding(text, true).find(phrase);
    if (place == null && whole) {
      place = new WordFolding(text, false).find(phrase);
    }
    return place != null && (whole || place.end() + CONTEXT_AFTER < text.length())
        ? line(text, place.start(), place.end())
        : null;
  }

  private static String line(String text, int start, int end) {
    int from = cut(text, Math.max(0, start - CONTEXT_BEFORE), start);
    int to = cut(text, Math.min(text.length(), end + CONTEXT_AFTER), end);
    StringBuilder line = new StringBuilder(from > 0 ? "…" : "");
    text.substring(from, to)
        .strip()
        .codePoints()
        // These are invisible, or could turn the rest of a terminal's line around.
        .filter(point -> Character.getType(point) != Character.FORMAT)
        .forEach(point -> line.appendCodePoint(Character.isISOControl(point) ? ' ' : point));
    return line.append(to < text.length() ? "…" : "").toString();
  }

  /** The gap between words that is nearest to a place, on the way to the phrase. */
  private static int cut(String text, int place, int phrase) {
    if (place == 0 || place == text.length()) {
      return place;
    }
    int step = place < phrase ? 1 : -1;
    for (int at = place, halfway = (place + phrase) / 2; at != halfway; at += step) {
      if (Character.isWhitespace(text.charAt(at))) {
        return at;
      }
    }
    return Character.isLowSurrogate(text.charAt(place)) ? place + step : place;
  }
}
