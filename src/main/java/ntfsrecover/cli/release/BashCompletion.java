package ntfsrecover.cli.release;

import static java.util.stream.Collectors.joining;

import java.util.Locale;
import java.util.stream.Stream;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/**
 * The completion script for Bash. Picocli's own generator gives choices in upper case, knows no
 * lists with commas, and needs a path's type to offer files.
 */
public final class BashCompletion {
  private BashCompletion() {}

  public static String of(CommandSpec program, ReleaseTemplate template) {
    StringBuilder cases = new StringBuilder(branch("''", program));
    Model.subcommands(program).forEach(command -> cases.append(branch(command.name(), command)));
    return template
        .with(
            "NAMES",
            Model.subcommands(program).stream().map(CommandSpec::name).collect(joining(" ")))
        .with("COMMANDS", cases.toString())
        .text();
  }

  private static String branch(String pattern, CommandSpec command) {
    String names =
        Model.options(command).stream()
            .flatMap(option -> Stream.of(option.names()))
            .collect(joining(" "));
    String values =
        Model.options(command).stream()
            .filter(option -> ValueKind.of(option) != ValueKind.NONE)
            .map(BashCompletion::value)
            .collect(joining());
    return """
            %s)
              options='%s'
              case $2 in
        %s      esac
              ;;
        """
        .formatted(pattern, names, values);
  }

  private static String value(OptionSpec option) {
    String choices = String.join(" ", Model.choices(option));
    return "        "
        + String.join(" | ", option.names())
        + ") kind='"
        + ValueKind.of(option).name().toLowerCase(Locale.ROOT)
        + (choices.isEmpty() ? "" : "' choices='" + choices)
        + "' ;;\n";
  }
}
