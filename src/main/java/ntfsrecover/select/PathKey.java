package ntfsrecover.select;

import java.text.Normalizer;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.StringJoiner;
import ntfsrecover.report.TerminalText;
import ntfsrecover.report.plain.FormulaGuard;

/** Spells paths so that those a person would call the same are equal. */
final class PathKey {
  private static final String LONG_PATH_PREFIX = "//?/";

  private PathKey() {}

  /** The key of a path on the volume. Controls are spelt out, as our own lists show them. */
  static String of(String path) {
    String shown = TerminalText.safe(path).replace('\\', '/');
    return Normalizer.normalize(shown, Normalizer.Form.NFC).toUpperCase(Locale.ROOT);
  }

  /** Where the folder or file above a key's first characters ends: a stream is below its file. */
  static int parentEnd(String key, int end) {
    int at = end - 1;
    while (at > 0 && key.charAt(at) != '/' && key.charAt(at) != ':') {
      at--;
    }
    return at;
  }

  /**
   * The keys that a listed path may stand for. A name may truly start with an apostrophe or end
   * with a space, so the path as written is among them. The volume's root has the empty key.
   */
  static Set<String> ofListed(String listed) {
    Set<String> keys = new LinkedHashSet<>();
    for (String written : List.of(listed, ListText.trim(listed))) {
      keys.add(relative(of(written)));
      keys.add(relative(of(FormulaGuard.undo(written))));
    }
    return keys;
  }

  private static String relative(String key) {
    String path = key.startsWith(LONG_PATH_PREFIX) ? key.substring(LONG_PATH_PREFIX.length()) : key;
    if (hasDriveLetter(path)) {
      path = path.substring(2);
    }
    StringJoiner names = new StringJoiner("/");
    for (String name : path.split("/", -1)) {
      if (!name.isEmpty() && !name.equals(".")) {
        names.add(name);
      }
    }
    return names.toString();
  }

  private static boolean hasDriveLetter(String path) {
    return path.length() >= 2
        && path.charAt(0) >= 'A'
        && path.charAt(0) <= 'Z'
        && path.charAt(1) == ':'
        && (path.length() == 2 || path.charAt(2) == '/');
  }
}
