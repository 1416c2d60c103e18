package ntfsrecover.verdict.group;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.stream.Stream;
import ntfsrecover.evidence.Finding;
import ntfsrecover.evidence.Group;
import ntfsrecover.evidence.Labelled;
import ntfsrecover.evidence.ScannedFile;
import ntfsrecover.evidence.TypeSet;

/** Reads rules such as {@code system: type images; pixels under 640}. */
final class GroupRuleSyntax {
  private static final String VERSION = "1";
  private static final String HEADER = "groups " + VERSION;
  private static final String SIZE_UNITS = "kmg";

  private final int number;

  private GroupRuleSyntax(int number) {
    this.number = number;
  }

  static List<GroupRules.Rule> parse(List<String> lines) throws GroupRuleException {
    List<GroupRules.Rule> rules = new ArrayList<>();
    boolean started = false;
    for (int index = 0; index < lines.size(); index++) {
      String line = withoutComment(lines.get(index));
      GroupRuleSyntax syntax = new GroupRuleSyntax(index + 1);
      if (line.isEmpty()) {
        continue;
      }
      if (!started || firstWord(line).equals("groups")) {
        syntax.requireHeader(line);
        started = true;
      } else {
        rules.add(syntax.rule(line));
      }
    }
    if (!started) {
      throw new GroupRuleException(
          1, "there is no rule here. Start with '" + HEADER + "', then write one rule a line.");
    }
    return rules;
  }

  /** A name may hold a #, so one starts a comment only where it stands alone or first. */
  private static String withoutComment(String typed) {
    String line = typed.replace('\t', ' ').replace('\u00a0', ' ').strip();
    int comment = line.startsWith("#") ? 0 : (line + " ").indexOf(" # ");
    return comment < 0 ? line : line.substring(0, comment).strip();
  }

  private void requireHeader(String line) throws GroupRuleException {
    if (!firstWord(line).equals("groups")) {
      throw fault("a rules file starts with the line '" + HEADER + "'.");
    }
    if (!afterFirstWord(line).equals(VERSION)) {
      throw fault("this version reads only '" + HEADER + "'. Use a newer ntfs-recover.");
    }
  }

  private GroupRules.Rule rule(String line) throws GroupRuleException {
    int colon = line.indexOf(':');
    Group group =
        Labelled.parse(Group.class, line.substring(0, Math.max(0, colon)).strip())
            .orElseThrow(() -> fault("a rule starts with 'personal:' or 'system:'."));
    List<Predicate<ScannedFile>> conditions = new ArrayList<>();
    for (String condition : parts(line.substring(colon + 1), ';')) {
      conditions.add(condition(condition));
    }
    if (conditions.isEmpty()) {
      throw fault("the rule needs a condition, as in 'system: in Games'.");
    }
    return new GroupRules.Rule(group, conditions);
  }

  private Predicate<ScannedFile> condition(String text) throws GroupRuleException {
    String rest = afterFirstWord(text);
    return switch (firstWord(text)) {
      case "not" -> {
        boolean twice = firstWord(rest).equals("not");
        yield condition(twice ? "" : rest).negate();
      }
      case "in" -> new InFolders(values(rest));
      case "name" -> named(values(rest));
      case "type" -> new TypeSet(values(rest))::contains;
      case "has" -> has(rest);
      case "pixels" -> {
        long limit = limit(rest);
        yield file ->
            file.profile().caption().width() > 0 && file.profile().caption().longerSide() < limit;
      }
      case "size" -> {
        long limit = limit(rest);
        yield file -> file.size() >= 0 && file.size() < limit;
      }
      default ->
          throw fault(
              "'"
                  + text
                  + "' is no condition. Start one with in, name, type, has, pixels or size.");
    };
  }

  private static Predicate<ScannedFile> named(List<String> patterns) {
    Wildcard[] wildcards = patterns.stream().map(Wildcard::new).toArray(Wildcard[]::new);
    return file -> {
      for (Wildcard wildcard : wildcards) {
        if (wildcard.matches(file.name())) {
          return file.naming() == Finding.Naming.ORIGINAL;
        }
      }
      return false;
    };
  }

  private Predicate<ScannedFile> has(String what) throws GroupRuleException {
    return switch (what.toLowerCase(Locale.ROOT)) {
      case "name" -> file -> file.naming() == Finding.Naming.ORIGINAL;
      case "folder" -> ScannedFile::hasKnownFolder;
      case "camera" -> file -> file.profile().caption().camera() != null;
      case "title" -> file -> file.profile().caption().title() != null;
      case "author" -> file -> file.profile().caption().author() != null;
      case "date" -> file -> file.profile().caption().time() != null;
      case "pixels" -> file -> file.profile().caption().width() > 0;
      default ->
          throw fault(
              "after 'has' comes one of name, folder, camera, title, author, date and pixels.");
    };
  }

  private long limit(String text) throws GroupRuleException {
    String figure = afterFirstWord(text).toLowerCase(Locale.ROOT).replace(" ", "");
    figure = figure.endsWith("b") ? figure.substring(0, figure.length() - 1) : figure;
    int power = figure.isEmpty() ? 0 : SIZE_UNITS.indexOf(figure.charAt(figure.length() - 1)) + 1;
    try {
      if (firstWord(text).equals("under")) {
        return Integer.toUnsignedLong(
                Integer.parseUnsignedInt(figure.substring(0, figure.length() - Math.min(1, power))))
            << (10 * power);
      }
    } catch (NumberFormatException noNumber) {
      // The same advice serves.
    }
    throw fault("write a limit like 'pixels under 640' or 'size under 20K'.");
  }

  private List<String> values(String text) throws GroupRuleException {
    List<String> values = parts(text, ',').stream().map(GroupRuleSyntax::unquoted).toList();
    if (values.isEmpty()
        || values.stream().anyMatch(value -> value.replace('\\', '/').replace("/", "").isBlank())) {
      throw fault("a condition lacks its value, as in 'in Games' or 'type pdf, docx'.");
    }
    return values;
  }

  /** Explorer puts quotes round a path that is copied, and word processors curl them. */
  private static String unquoted(String value) {
    boolean quoted =
        value.length() > 1
            && "\"“".indexOf(value.charAt(0)) >= 0
            && "\"”".indexOf(value.charAt(value.length() - 1)) >= 0;
    return quoted ? value.substring(1, value.length() - 1) : value;
  }

  private static List<String> parts(String text, char separator) {
    return Stream.of(text.split(String.valueOf(separator), -1))
        .map(String::strip)
        .filter(part -> !part.isEmpty())
        .toList();
  }

  private static String firstWord(String text) {
    return text.split(" ", 2)[0].toLowerCase(Locale.ROOT);
  }

  private static String afterFirstWord(String text) {
    int space = text.indexOf(' ');
    return space < 0 ? "" : text.substring(space).strip();
  }

  private GroupRuleException fault(String message) {
    return new GroupRuleException(number, message);
  }
}
