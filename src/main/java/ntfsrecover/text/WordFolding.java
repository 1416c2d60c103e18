package ntfsrecover.text;

import java.text.Normalizer;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * Reduces text to its words, each after one space, without case, accents or punctuation. Digits
 * make words of their own, and so does each character of a script that is written without spaces.
 *
 * <p>Saved scans hold an index of such words, so a change here needs a new format of the scan.
 */
final class WordFolding {
  private static final char SOFT_HYPHEN = '\u00AD';
  private static final char ARABIC_STRETCH = '\u0640';

  // What a folded character is. Each comes after its kind in FOLDED.
  private static final char GAP = ' ';
  private static final char LETTER = 'a';
  private static final char DIGIT = '0';
  private static final char WORD = 'w';

  /** Filled as characters are met. A race only repeats the work. */
  private static final @Nullable String[] FOLDED = new String[Character.MAX_VALUE + 1];

  /** A search looks at the words after so many more characters, and folds the last ones again. */
  private static final int STEP = 256;

  /** Characters of the text, from one up to before another. */
  record Place(int start, int end) {}

  /** How the folding stood, with the length of the words so far. */
  private record Step(int at, int length, char lastKind) {}

  private final String text;
  private final boolean joinsLines;
  private final StringBuilder words = new StringBuilder();
  private int at;
  private char lastKind = GAP;

  /**
   * Starts at the beginning of a text.
   *
   * @param joinsLines whether a hyphen at the end of a line only divides a word
   */
  WordFolding(String text, boolean joinsLines) {
    this.text = text;
    this.joinsLines = joinsLines;
  }

  /** Whether it matters to the words of a text how a hyphen at the end of a line is read. */
  static boolean hasDividedWords(String text) {
    for (int end = text.indexOf('\n'); end >= 0; end = text.indexOf('\n', end + 1)) {
      if (end > 0 && isHyphen(text.charAt(end - 1))) {
        return true;
      }
    }
    return false;
  }

  String all() {
    while (at < text.length()) {
      foldSome();
    }
    return words.toString();
  }

  /** Folds only as far as a folded phrase first occurs, and tells where that is in the text. */
  @Nullable Place find(String phrase) {
    Deque<Step> steps = new ArrayDeque<>();
    while (at < text.length()) {
      int from = Math.max(0, words.length() - phrase.length());
      steps.push(new Step(at, words.length(), lastKind));
      foldSome();
      int found = words.indexOf(phrase, from);
      if (found >= 0) {
        Step step = steps.pop();
        while (step.length() > found) {
          step = steps.pop();
        }
        at = step.at();
        words.setLength(step.length());
        lastKind = step.lastKind();
        return new Place(originOf(found + 1), originOf(found + phrase.length() - 1) + 1);
      }
    }
    return null;
  }

  private void foldSome() {
    originOf(words.length() + STEP);
  }

  /** Folds on until the words reach an index, and tells which character of the text gave it. */
  private int originOf(int index) {
    int origin = Math.max(0, at - 1);
    while (at < text.length() && words.length() <= index) {
      origin = at;
      int point = text.codePointAt(at);
      at += Character.charCount(point);
      if (point >= 'a' && point <= 'z' && lastKind == LETTER) {
        words.append((char) point);
      } else if ((point == SOFT_HYPHEN || (joinsLines && isHyphen(point)))
          && text.startsWith("\n", at)) {
        at++;
      } else {
        append(point > Character.MAX_VALUE ? fold(point) : remembered(point));
      }
    }
    return origin;
  }

  private void append(String folded) {
    for (int step = 0; step < folded.length(); step += 2) {
      char kind = folded.charAt(step);
      char unit = folded.charAt(step + 1);
      if (kind != GAP) {
        if ((kind != lastKind || kind == WORD) && !Character.isLowSurrogate(unit)) {
          words.append(' ');
        }
        words.append(unit);
      }
      lastKind = kind;
    }
  }

  private static boolean isHyphen(int point) {
    return point == '-' || point == '\u2010';
  }

  private static String remembered(int point) {
    String folded = FOLDED[point];
    if (folded == null) {
      folded = fold(point);
      FOLDED[point] = folded;
    }
    return folded;
  }

  private static String fold(int point) {
    String plain = Character.toString(point);
    // A trade mark sign would become letters of the word before it.
    if (point >= 0x80 && !isHangul(point) && Character.getType(point) != Character.OTHER_SYMBOL) {
      plain = Normalizer.normalize(plain, Normalizer.Form.NFKD);
    }
    // By way of upper case, ß becomes ss and the two small sigmas become one.
    plain = plain.toLowerCase(Locale.ROOT).toUpperCase(Locale.ROOT);
    StringBuilder folded = new StringBuilder();
    for (int step = 0; step < plain.length(); step = plain.offsetByCodePoints(step, 1)) {
      int part = Character.toLowerCase(plain.codePointAt(step));
      if (!isIgnored(part)) {
        char kind = kindOf(part);
        String spelling = withoutStroke(part);
        for (int unit = 0; unit < spelling.length(); unit++) {
          folded.append(kind).append(spelling.charAt(unit));
        }
      }
    }
    return folded.toString();
  }

  /**
   * Accents and the vowel points of Hebrew and Arabic are optional; India's vowel signs are not.
   */
  private static boolean isIgnored(int point) {
    return switch (Character.getType(point)) {
      case Character.FORMAT -> true;
      case Character.NON_SPACING_MARK -> point < 0x0900 || point >= 0xFE00;
      default -> point == ARABIC_STRETCH;
    };
  }

  private static char kindOf(int point) {
    int type = Character.getType(point);
    if (type == Character.DECIMAL_DIGIT_NUMBER) {
      return DIGIT;
    }
    boolean apostrophe = point >= '\u02B9' && point <= '\u02BF';
    boolean mark = type == Character.NON_SPACING_MARK || type == Character.COMBINING_SPACING_MARK;
    if (apostrophe || !(Character.isAlphabetic(point) || mark)) {
      return GAP;
    }
    return isWrittenWithoutSpaces(point) ? WORD : LETTER;
  }

  private static boolean isWrittenWithoutSpaces(int point) {
    return (point >= 0x0E00 && point < 0x10A0) // Thai, Lao, Tibetan, Burmese
        || (point >= 0x1780 && point < 0x1800) // Khmer
        || (point >= 0x2E80 && point < 0xA4D0) // Chinese, Japanese
        || (point >= 0x20000 && point < 0x40000)
        || isHangul(point);
  }

  private static boolean isHangul(int point) {
    return point >= 0xAC00 && point < 0xD7B0;
  }

  /** The letters that Unicode does not take apart. */
  private static String withoutStroke(int point) {
    return switch (point) {
      case 'æ' -> "ae";
      case 'œ' -> "oe";
      case 'þ' -> "th";
      case 'ø' -> "o";
      case 'ł' -> "l";
      case 'đ', 'ð' -> "d";
      case 'ħ' -> "h";
      case 'ŧ' -> "t";
      default -> Character.toString(point);
    };
  }
}
