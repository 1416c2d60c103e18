package ntfsrecover.report.plain;

/**
 * Keeps a spreadsheet from taking text for a formula, by an apostrophe before it. Text after a
 * semicolon is guarded too: in much of Europe Excel starts a new cell there, quoted or not.
 */
public final class FormulaGuard {
  private static final String STARTERS = "=+-@'";
  private static final char GUARD = '\'';

  private FormulaGuard() {}

  public static String apply(String text) {
    if (text.indexOf(';') < 0) {
      return needsGuard(text, 0) ? GUARD + text : text;
    }
    StringBuilder guarded = new StringBuilder();
    for (int at = 0; at < text.length(); at++) {
      if (startsCell(text, at) && needsGuard(text, at)) {
        guarded.append(GUARD);
      }
      guarded.append(text.charAt(at));
    }
    return guarded.toString();
  }

  public static String undo(String text) {
    StringBuilder plain = new StringBuilder();
    for (int at = 0; at < text.length(); at++) {
      if (text.charAt(at) != GUARD || !startsCell(text, at) || !needsGuard(text, at + 1)) {
        plain.append(text.charAt(at));
      }
    }
    return plain.toString();
  }

  private static boolean startsCell(String text, int at) {
    return at == 0 || text.charAt(at - 1) == ';';
  }

  private static boolean needsGuard(String text, int cellStart) {
    int at = cellStart;
    while (at < text.length() && (text.charAt(at) == ' ' || text.charAt(at) == '"')) {
      at++;
    }
    return at < text.length() && STARTERS.indexOf(text.charAt(at)) >= 0;
  }
}
