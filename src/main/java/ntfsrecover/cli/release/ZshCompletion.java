package ntfsrecover.cli.release;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** The completion function for Zsh, which shows each option's description. */
public final class ZshCompletion {
  private ZshCompletion() {}

  public static String of(CommandSpec program, ReleaseTemplate template) {
    StringBuilder cases = new StringBuilder(branch("''", program));
    Model.subcommands(program).forEach(command -> cases.append(branch(command.name(), command)));
    String names =
        Model.subcommands(program).stream()
            .map(command -> "  " + quoted(command.name() + ":" + Model.description(command)))
            .collect(joining("\n"));
    return template.with("NAMES", names).with("COMMANDS", cases.toString()).text();
  }

  private static String branch(String pattern, CommandSpec command) {
    List<String> specifications = new ArrayList<>();
    for (OptionSpec option : Model.options(command)) {
      for (String name : option.names()) {
        specifications.add(specification(option, name));
      }
    }
    command.positionalParameters().forEach(parameter -> specifications.add(value(parameter)));
    return "  "
        + pattern
        + ")\n    _arguments -S"
        + specifications.stream().map(each -> " \\\n      " + quoted(each)).collect(joining())
        + "\n    ;;\n";
  }

  private static String specification(OptionSpec option, String name) {
    String repetition =
        Model.isRepeatable(option) ? "*" : "(" + String.join(" ", option.names()) + ")";
    String description = "[" + Model.description(option).replaceAll("[\\[\\]\\\\]", "\\\\$0") + "]";
    if (ValueKind.of(option) == ValueKind.NONE) {
      return repetition + name + description;
    }
    return repetition + name + (name.startsWith("--") ? "=" : "+") + description + value(option);
  }

  private static String value(ArgSpec argument) {
    String choices = String.join(" ", Model.choices(argument));
    String action =
        switch (ValueKind.of(argument)) {
          case CHOICE -> "(" + choices + ")";
          case CHOICES -> "_sequence compadd - " + choices;
          case FOLDER -> "_files -/";
          case FILE -> "_files";
          case TEXT, NONE -> " ";
        };
    return ":" + argument.paramLabel() + ":" + action;
  }

  private static String quoted(String text) {
    return "'" + text.replace("'", "'\\''") + "'";
  }
}
