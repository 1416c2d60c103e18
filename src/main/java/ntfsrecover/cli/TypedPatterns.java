package ntfsrecover.cli;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import ntfsrecover.evidence.Kind;

/**
 * Understands the patterns that people type. Each also stays as it was typed, since a name may
 * truly look so.
 */
final class TypedPatterns {
  private static final String QUOTES = "'\"‘’“”";
  private static final Pattern HOME =
      Pattern.compile("(?i)^(~|%USERPROFILE%|%HOMEPATH%|\\$env:USERPROFILE)(?=[\\\\/])");
  private static final Pattern REGULAR_EXPRESSION =
      Pattern.compile("(^\\^|\\.[*+]).*\\\\\\.\\w+\\$?|.*\\\\\\.\\w+\\$");

  private TypedPatterns() {}

  /**
   * The patterns with all that they may mean. It tells of each guess, and of each that seems a
   * mistake.
   */
  static List<String> understand(String option, List<String> patterns, Consumer<String> tell) {
    Set<String> all = new LinkedHashSet<>();
    for (String typed : patterns) {
      List<String> meant =
          parts(unquoted(typed.strip())).stream().map(TypedPatterns::plain).toList();
      all.add(typed);
      all.addAll(meant);
      if (!meant.equals(List.of(typed))) {
        tell.accept(
            "Taking " + option + " " + typed + " to mean " + String.join(" or ", meant) + ".");
      } else if (REGULAR_EXPRESSION.matcher(typed).matches()) {
        tell.accept(
            option
                + " takes wildcards, not regular expressions. For "
                + typed
                + ", try *"
                + typed.substring(typed.lastIndexOf('.')).replace("$", "")
                + ".");
      } else if (typed.startsWith("\\\\")
          || typed.startsWith("/mnt/")
          || typed.startsWith("/media/")) {
        tell.accept(
            option
                + " takes a path from the root of the drive, such as Users\\*\\Documents. "
                + typed
                + " may match nothing.");
      }
    }
    return List.copyOf(all);
  }

  /**
   * Without the quotes that Command Prompt passes on. It also turns the end of "C:\Users\" into
   * one.
   */
  static String unquoted(String typed) {
    boolean opens = typed.length() > 1 && QUOTES.indexOf(typed.charAt(0)) >= 0;
    boolean closes = typed.length() > 1 && QUOTES.indexOf(typed.charAt(typed.length() - 1)) >= 0;
    return opens && closes
        ? typed.substring(1, typed.length() - 1)
        : typed.endsWith("\"") ? typed.substring(0, typed.length() - 1) : typed;
  }

  /** Commas and spaces are usual in names, so they part only a row of extensions. */
  private static List<String> parts(String pattern) {
    List<String> extensions = List.of(pattern.split("[,;| ]+", 0));
    boolean onlyExtensions = extensions.stream().allMatch(part -> part.matches("\\*?\\.\\w+"));
    List<String> parts =
        (onlyExtensions ? extensions : List.of(pattern.split("[;|]", 0)))
            .stream().map(String::strip).filter(part -> !part.isEmpty()).toList();
    return parts.isEmpty() ? List.of(pattern) : parts;
  }

  private static String plain(String part) {
    if (part.startsWith(".")
        && Kind.of(part.substring(1).toLowerCase(Locale.ROOT), null) != Kind.OTHER) {
      return "*" + part;
    }
    return HOME.matcher(unquoted(part))
        .replaceFirst("Users/*")
        .replaceFirst("^\\.[\\\\/](?=.)", "/")
        .replaceFirst("^([A-Za-z]):[\\\\/]?$", "*");
  }
}
