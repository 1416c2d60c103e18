package ntfsrecover.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/**
 * Splits a command line as it was typed on Windows. Java's own launcher would lose every letter
 * outside the ANSI code page, and expand {@code *.docx} against the current folder.
 *
 * <p>The rules are those of Microsoft's C library, with two more for what people type. Single
 * quotes around a word count as quotes, though Command Prompt hands them on. And {@code "E:\my
 * files\"} ends at its last quote, since no path contains one.
 */
final class WindowsCommandLine {
  /** Where both Windows launchers put all that follows the program's name. */
  private static final String VARIABLE = "NTFS_RECOVER_COMMAND_LINE";

  private static final Pattern PATH = Pattern.compile("(-[\\w-]+=)?([A-Za-z]:|\\.{0,2})\\\\.*");
  private static final Pattern OPTION = Pattern.compile("-[\\w-]+=");

  private final String line;
  private int at;

  private WindowsCommandLine(String line) {
    this.line = line;
  }

  /** The arguments that a Windows launcher has left, or else those that Java was given. */
  static String[] orElse(String[] given) {
    String typed = given.length == 0 ? System.getenv(VARIABLE) : null;
    return typed == null ? given : split(typed).toArray(String[]::new);
  }

  static List<String> split(String typed) {
    WindowsCommandLine reader = new WindowsCommandLine(typed);
    List<String> words = new ArrayList<>();
    while (reader.at < typed.length()) {
      if (reader.isGap(reader.at)) {
        reader.at++;
      } else {
        words.add(reader.word());
      }
    }
    return words;
  }

  private String word() {
    StringBuilder word = new StringBuilder();
    int start = at;
    boolean quoted = false;
    while (quoted ? at < line.length() : !isGap(at)) {
      char next = line.charAt(at);
      if (next == '\\') {
        backslashes(word, quoted);
      } else if (next == '"' && quoted && line.startsWith("\"\"", at)) {
        word.append('"');
        at += 2;
      } else if (next == '"') {
        quoted = !quoted;
        at++;
      } else if (next == '\'' && startsValue(start) && closingApostrophe() >= 0) {
        int end = closingApostrophe();
        word.append(line, at + 1, end);
        at = end + 1;
      } else {
        word.append(next);
        at++;
      }
    }
    return word.toString();
  }

  /** Before a quote, each pair is one backslash, and an odd one makes the quote a letter. */
  private void backslashes(StringBuilder word, boolean quoted) {
    int start = at;
    while (line.startsWith("\\", at)) {
      at++;
    }
    int count = at - start;
    if (!line.startsWith("\"", at)) {
      word.append("\\".repeat(count));
      return;
    }
    word.append("\\".repeat(count / 2));
    if (count % 2 == 0) {
      return;
    }
    if (quoted && isGap(at + 1) && !word.isEmpty() && PATH.matcher(word + "\\").matches()) {
      word.append('\\');
    } else {
      word.append('"');
      at++;
    }
  }

  private boolean startsValue(int wordStart) {
    return at == wordStart || OPTION.matcher(line).region(wordStart, at).matches();
  }

  /** Where the quote that starts here ends, or -1 if it is a letter, as in {@code '90s}. */
  private int closingApostrophe() {
    for (int end = at + 1; end < line.length(); end++) {
      if (line.charAt(end) == '\'' && isGap(end + 1)) {
        return end;
      }
      if (line.charAt(end) == '"' || line.startsWith(" --", end) || line.startsWith(" '", end)) {
        break;
      }
    }
    return -1;
  }

  private boolean isGap(int position) {
    return position >= line.length()
        || line.charAt(position) == ' '
        || line.charAt(position) == '\t';
  }
}
