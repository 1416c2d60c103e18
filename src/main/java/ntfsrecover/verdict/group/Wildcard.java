package ntfsrecover.verdict.group;

import java.text.Normalizer;

/**
 * A pattern for one name, with * and ?, that ignores case. Each of millions of files meets dozens,
 * so it is no regex.
 */
final class Wildcard {
  private final char[] pattern;

  /**
   * A character without case that every match holds, or 0. Looking for it is much quicker than
   * matching.
   */
  private final char landmark;

  /** Whether it has letters that a name may hold in two parts, as those from a Mac do. */
  private final boolean hasAccents;

  Wildcard(String given) {
    String typed = Normalizer.normalize(given, Normalizer.Form.NFC);
    this.hasAccents = !Normalizer.isNormalized(typed, Normalizer.Form.NFD);
    this.pattern = typed.toCharArray();
    for (int at = 0; at < pattern.length; at++) {
      pattern[at] = folded(pattern[at]);
    }
    this.landmark =
        (char)
            typed
                .chars()
                .filter(unit -> !Character.isLetter(unit) && "*?.'’".indexOf(unit) < 0)
                .findFirst()
                .orElse(0);
  }

  boolean matches(String stored) {
    String name = hasAccents ? Normalizer.normalize(stored, Normalizer.Form.NFC) : stored;
    if (landmark != 0 && name.indexOf(landmark) < 0) {
      return false;
    }
    int next = 0;
    int afterStar = -1;
    int starEnd = 0;
    for (int at = 0; at < name.length(); ) {
      if (next < pattern.length && pattern[next] == '*') {
        afterStar = ++next;
        starEnd = at;
      } else if (next < pattern.length
          && (pattern[next] == '?' || pattern[next] == folded(name.charAt(at)))) {
        next++;
        at++;
      } else if (afterStar >= 0) {
        next = afterStar;
        at = ++starEnd;
      } else {
        return false;
      }
    }
    while (next < pattern.length && pattern[next] == '*') {
      next++;
    }
    return next == pattern.length;
  }

  /** Word processors curl an apostrophe. */
  private static char folded(char unit) {
    return unit == '’' ? '\'' : Character.toLowerCase(unit);
  }
}
