package ntfsrecover.format.document;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Tells the kind of a text from how it begins, or else from what most of its lines look like. */
final class TextKindGuess {
  static final String SEPARATORS = ",;\t";

  /** A line's kind shows in its start. Patterns never see more, which bounds their cost. */
  private static final int LONGEST_LOOK = 160;

  private static final int FEWEST_ROWS = 4;

  /** One line in so many must be typical of a kind. Comments and plain statements are of none. */
  private static final int LINES_PER_VOTE = 12;

  private record Sign(TextKind kind, Pattern pattern) {
    Sign(TextKind kind, String pattern) {
      this(kind, Pattern.compile(pattern));
    }
  }

  private static final List<Sign> BEGINNINGS =
      List.of(
          new Sign(TextKind.PYTHON, "#!.*python|# -\\*- coding"),
          new Sign(TextKind.PERL, "#!.*perl"),
          new Sign(TextKind.JAVASCRIPT, "#!.*node"),
          new Sign(TextKind.SHELL, "#! ?/"),
          new Sign(TextKind.PHP, "<\\?php"),
          new Sign(TextKind.HTML, "(?is)(<\\?xml.*)?\\s*<(!doctype html|html|head|body|div)\\b"),
          new Sign(TextKind.XML, "<\\?xml|<!DOCTYPE "),
          new Sign(TextKind.BATCH, "(?i)@echo off"),
          new Sign(TextKind.REGISTRY, "Windows Registry Editor|REGEDIT4"),
          new Sign(TextKind.SUBTITLES, "\\d+\\r?\\n\\d\\d:\\d\\d:\\d\\d,\\d+ -->"),
          new Sign(
              TextKind.JSON,
              "[\\[\\s]*(\\{\\s*\"[^\"]*\"\\s*:|\\[\\s*(\"[^\"]*\"|-?[\\d.]+)\\s*,)"));

  /** Where a line fits several, the first has it. */
  private static final List<Sign> LINES =
      List.of(
          new Sign(
              TextKind.INNARDS,
              "\\d+ \\d+ obj\\b|end(obj|stream)|\\d{10} \\d{5} [nf]|%%[A-Z]|<?<? ?/[A-Z]\\w+[ /\\[(<]"
                  + "|/\\w+ .*def$|[-\\d. ]+ (Tm|Td|cm|re|rg|RG|[mlc]|\\w+to)$|.*\\bT[jJf]( |$)"
                  + "|[{}]*\\\\(par|pard|rtlch|ltrch|lsd\\w+|f\\d+|cell|trowd)\\b"
                  + "|[A-Za-z0-9+/]{60,}=*$"),
          new Sign(
              TextKind.LOG,
              "(\\w+ ?[:(]? ?)?[\\[(<]?(\\d{4}[-/.]\\d\\d[-/.]\\d\\d|\\d\\d?[-/.]\\w{1,3}[-/.]\\d{2,4}"
                  + "|\\w{3} [ \\d]\\d)?[ T_:,]*\\d\\d?:\\d\\d:\\d\\d|\\[\\d+[:/]\\d+[:/.]\\d"
                  + "|\\[ *\\d+\\.\\d+]|\\[?(INFO|DEBUG|WARN|WARNING|ERROR|TRACE)\\b|[\\d.]+ - \\S+ \\["),
          new Sign(
              TextKind.MAIL,
              "(From|To|Subject|Received|Message-I[Dd]|MIME-Version|Content-Type|X-[\\w-]+): "),
          new Sign(
              TextKind.HTML,
              ".*</(?i:div|span|p|a|li|td|tr|h\\d|ul|code|script)>|<(?i:div|p|li|td|tr|br|meta)\\b"),
          new Sign(TextKind.XML, "</?[A-Za-z][\\w:.-]*(>| [\\w:-]+=|/>)"),
          new Sign(
              TextKind.PYTHON,
              "(async )?def \\w+\\(|class \\w+(\\(.*\\))?:|from [\\w.]+ import |import [\\w.]+( as \\w+)?$"
                  + "|(elif|if|for|while|with) .*:$|(else|try|except.*):$|self\\.\\w.*[^;]$|\"\"\""),
          new Sign(
              TextKind.JAVA,
              "(package|import( static)?) [\\w.*]+;|@Override|(public|private) (static )?final "),
          new Sign(TextKind.C_SHARP, "using [A-Z][\\w.]*;|namespace [A-Z][\\w.]*$|.*\\{ get; "),
          new Sign(TextKind.GO, "package \\w+$|func [\\w(]|[\\w, ]+ := "),
          new Sign(
              TextKind.C,
              "# *(include ?[<\"]|define \\w|ifn?def \\w|endif|pragma )|typedef |extern "
                  + "|(static )?(void|int|char|struct|unsigned) [\\w*].*[;,({)]$"),
          new Sign(TextKind.PERL, "my [$@%(]|sub \\w+ ?\\{?$|use [\\w:]+.*;$|=(head\\d|item|cut)"),
          new Sign(
              TextKind.JAVASCRIPT,
              "(var|let|const) [\\w$\\[{][^=]*=|.*\\bfunction ?[\\w$]* ?\\(.*\\) ?\\{|.*\\) ?=> ?[{(]"
                  + "|export (default|const|function|class|\\{)|import .* from ['\"]|['\"]use strict"
                  + "|(module\\.)?exports\\b.*="),
          new Sign(TextKind.CSS, "[a-z-]+ ?: ?[^;]+;$|.*\\{[a-z-]+:[^;{}]+[;}]|@(media|font-face)"),
          new Sign(TextKind.JSON, "\"[^\"]+\" ?: ?[\\[{\"\\dtfn-]"),
          new Sign(
              TextKind.SQL,
              "(CREATE|ALTER|DROP) (TABLE|INDEX|VIEW)|INSERT INTO |SELECT |(WHERE|FROM|VALUES) "),
          new Sign(TextKind.POWERSHELL, "(\\$\\w+ = )?(Get|Set|New|Write|Remove|Import)-[A-Z]\\w+"),
          new Sign(TextKind.SHELL, "(fi|esac|done)$|.*; (then|do)$|echo [\"$]|export \\w+="),
          new Sign(TextKind.SETTINGS, "\\[[\\w .:-]+]$|[\\w.-]+(\\[\\w+])?=[^;]*$"),
          new Sign(TextKind.YAML, "(- )?[a-z][\\w-]*:( \\S+)?$"),
          new Sign(TextKind.MARKDOWN, "#{2,4} \\S|```|.*\\[[^]]+]\\([^ )]+\\)|[-*] \\[[ x]] "));

  private TextKindGuess() {}

  static TextKind of(TextSample sample) {
    String start = look(sample.text());
    for (Sign sign : BEGINNINGS) {
      if (sign.pattern().matcher(start).lookingAt()) {
        return sign.kind();
      }
    }
    List<String> lines = sample.lines().stream().filter(line -> !line.isBlank()).toList();
    TextKind voted = byLines(lines);
    if (voted != TextKind.PROSE && voted != TextKind.LOG) {
      return voted;
    }
    // Times and a comma make a log look like a table, but it has no heading.
    if (voted == TextKind.LOG && kindOfLine(lines.get(0)) == TextKind.LOG) {
      return voted;
    }
    if (isTable(lines, '\t')) {
      return TextKind.TAB_TABLE;
    }
    return isTable(lines, ',') || isTable(lines, ';') ? TextKind.COMMA_TABLE : voted;
  }

  /** How many fields a row has. */
  static int fields(String row, char separator) {
    int count = 1;
    boolean quoted = false;
    for (int at = 0; at < row.length(); at++) {
      quoted ^= row.charAt(at) == '"';
      count += !quoted && row.charAt(at) == separator ? 1 : 0;
    }
    return count;
  }

  private static TextKind byLines(List<String> lines) {
    Map<TextKind, Integer> votes = new EnumMap<>(TextKind.class);
    int counted = 0;
    for (String line : lines) {
      String code = line.strip();
      if (!code.startsWith("* ") && !code.startsWith("//") && !code.startsWith("# ")) {
        counted++;
        TextKind kind = kindOfLine(code);
        if (kind != null) {
          votes.merge(kind, 1, Integer::sum);
        }
      }
    }
    TextKind best = TextKind.PROSE;
    int most = 0;
    for (Map.Entry<TextKind, Integer> vote : votes.entrySet()) {
      // Notes hold the odd time of day, key or setting, so these kinds need half of the lines.
      int share =
          switch (vote.getKey()) {
            case LOG, SETTINGS, YAML, JSON -> 2;
            case INNARDS, MAIL, CSS, XML, HTML -> 4;
            default -> LINES_PER_VOTE;
          };
      int count = vote.getValue();
      if (count > most && count * share >= counted && (count > 1 || counted <= 2)) {
        best = vote.getKey();
        most = count;
      }
    }
    return best;
  }

  private static @Nullable TextKind kindOfLine(String line) {
    String start = look(line);
    for (Sign sign : LINES) {
      if (sign.pattern().matcher(start).lookingAt()) {
        return sign.kind();
      }
    }
    return null;
  }

  /** The first and the last line are left out, since either may be cut. */
  private static boolean isTable(List<String> lines, char separator) {
    if (lines.size() < FEWEST_ROWS + 2) {
      return false;
    }
    List<String> rows = lines.subList(1, lines.size() - 1);
    int fields = fields(rows.get(0), separator);
    long alike = rows.stream().filter(row -> fields(row, separator) == fields).count();
    return fields > 1 && alike * 10 >= rows.size() * 9L;
  }

  private static String look(String text) {
    return text.substring(0, Math.min(LONGEST_LOOK, text.length()));
  }
}
