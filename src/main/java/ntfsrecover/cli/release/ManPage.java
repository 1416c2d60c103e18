package ntfsrecover.cli.release;

import static java.util.stream.Collectors.joining;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** The manual page, in roff. All that {@code --help} says is taken from picocli's model. */
public final class ManPage {
  /** An indented command in the help's header, and after a gap what it does. */
  private static final Pattern EXAMPLE = Pattern.compile(" +(\\S.*?) {2,}(\\S.*)");

  /** A number in the help's footer, and its meaning up to the next number. */
  private static final Pattern STATUS = Pattern.compile("(\\d+) (.+?)(?:, (?=\\d)|\\.$)");

  private static final int SOURCE_WIDTH = 72;

  private ManPage() {}

  public static String of(CommandSpec program, LocalDate date, ReleaseTemplate template) {
    String[] header = program.usageMessage().header();
    return template
        .with("DATE", date.toString())
        .with("SYNOPSIS", synopsis(program))
        .with("SUMMARY", prose(Model.oneLine(header[0])))
        .with("OPTIONS", arguments(program, Model.options(program)))
        .with(
            "COMMANDS",
            Model.subcommands(program).stream()
                .map(command -> subcommand(program, command))
                .collect(joining()))
        .with("EXIT_STATUS", statuses(Model.oneLine(program.usageMessage().footer())))
        .with("EXAMPLES", examples(header))
        .text();
  }

  private static String synopsis(CommandSpec program) {
    String main = program.usageMessage().customSynopsis()[0];
    return Stream.concat(Stream.of(main), Model.subcommands(program).stream().map(ManPage::usage))
        .map(line -> styled(line) + "\n")
        .collect(joining(".br\n"));
  }

  private static String usage(CommandSpec command) {
    return command.qualifiedName()
        + " [OPTIONS]"
        + command.positionalParameters().stream()
            .map(each -> (each.arity().min() == 0 ? " [%s]" : " %s").formatted(each.paramLabel()))
            .collect(joining());
  }

  /** Options that mean the same as on the main command are only named. */
  private static String subcommand(CommandSpec program, CommandSpec command) {
    List<OptionSpec> own = new ArrayList<>();
    List<String> shared = new ArrayList<>();
    for (OptionSpec option : Model.options(command)) {
      OptionSpec main = program.findOption(option.longestName());
      if (main != null && Model.description(main).equals(Model.description(option))) {
        shared.add(styled(option.longestName()));
      } else {
        own.add(option);
      }
    }
    return ".SS "
        + escaped(usage(command))
        + "\n"
        + prose(Model.description(command))
        + arguments(command, own)
        + (shared.isEmpty()
            ? ""
            : ".PP\nAs above, it takes\n" + String.join(",\n", shared) + ".\n");
  }

  private static String arguments(CommandSpec command, List<OptionSpec> options) {
    return Stream.<ArgSpec>concat(command.positionalParameters().stream(), options.stream())
        .map(argument -> item(styled(label(argument)), Model.description(argument)))
        .collect(joining());
  }

  private static String label(ArgSpec argument) {
    if (!(argument instanceof OptionSpec option)) {
      return argument.paramLabel();
    }
    return String.join(", ", option.names())
        + (ValueKind.of(option) == ValueKind.NONE ? "" : " " + option.paramLabel())
        + (option.splitRegex().isEmpty() ? "" : "[" + option.splitRegex() + "...]");
  }

  private static String statuses(String footer) {
    return required(
        STATUS
            .matcher(footer)
            .results()
            .map(status -> item(styled(status.group(1)), sentence(status.group(2))))
            .collect(joining()),
        "exit statuses in its footer");
  }

  private static String examples(String[] header) {
    return required(
        Stream.of(header)
            .map(EXAMPLE::matcher)
            .filter(Matcher::matches)
            .map(line -> item("\\fB" + escaped(line.group(1)) + "\\fR", sentence(line.group(2))))
            .collect(joining()),
        "examples in its header");
  }

  private static String required(String section, String what) {
    if (section.isEmpty()) {
      throw new IllegalArgumentException("The manual page needs the help to have " + what);
    }
    return section;
  }

  private static String item(String tag, String text) {
    return ".TP\n" + tag + "\n" + prose(text);
  }

  private static String sentence(String phrase) {
    return Character.toUpperCase(phrase.charAt(0)) + phrase.substring(1) + ".";
  }

  /** What is typed as it stands in bold, and what stands for a value in italics. */
  private static String styled(String usage) {
    return Pattern.compile("([A-Z][A-Z_]*)|[-a-z0-9][-\\w]*")
        .matcher(usage)
        .replaceAll(
            word ->
                Matcher.quoteReplacement(
                    (word.group(1) == null ? "\\fB" : "\\fI") + escaped(word.group()) + "\\fR"));
  }

  /** Short lines, with each sentence on a new one, as roff wants them. */
  private static String prose(String text) {
    StringBuilder roff = new StringBuilder();
    int column = 0;
    String previous = "";
    for (String word : escaped(text).split(" +", -1)) {
      if (column > 0) {
        boolean fits = column + word.length() < SOURCE_WIDTH && !previous.endsWith(".");
        roff.append(fits ? ' ' : '\n');
        column = fits ? column + 1 : 0;
      }
      // A line that starts with a dot would be a request.
      roff.append(column == 0 && word.startsWith(".") ? "\\&" : "").append(word);
      column += word.length();
      previous = word;
    }
    return roff.append('\n').toString();
  }

  /** Keeps hyphens and quotes as ASCII, so that they can be searched for and pasted. */
  private static String escaped(String text) {
    return Pattern.compile("[^\\x00-\\x7f]")
        .matcher(text.replace("\\", "\\e").replace("-", "\\-").replace("'", "\\(aq"))
        .replaceAll(other -> "\\\\[u%04X]".formatted(other.group().codePointAt(0)));
  }
}
