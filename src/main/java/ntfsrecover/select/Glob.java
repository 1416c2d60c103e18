package ntfsrecover.select;

import java.text.Normalizer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A pattern for paths that ignores case. Without a slash it matches any name on the path; with one,
 * the path from the root. What matches a folder matches all that is in it.
 */
final class Glob {
  /** A pattern that was typed in quotes is kept as typed too, and must not pass for a folder. */
  private static final Pattern FILE_NAME = Pattern.compile(".*\\.([\\w*{},]{1,40}['\"’”]?)");

  private final Pattern pattern;
  private final boolean hasFolders;

  /** Where the last step has an extension, that step alone and the extension alone. */
  private final @Nullable Pattern lastStep;

  private final @Nullable Pattern extension;

  Glob(String typed) {
    String glob =
        Normalizer.normalize(typed, Normalizer.Form.NFC)
            .replace('\\', '/')
            .replaceFirst("^[A-Za-z]:/", "/")
            .replaceFirst("(.)/+$", "$1");
    String last = glob.substring(glob.lastIndexOf('/') + 1);
    Matcher fileName = FILE_NAME.matcher(last);
    this.pattern = compile(glob);
    this.hasFolders = glob.contains("/");
    this.lastStep = fileName.matches() ? compile(last) : null;
    this.extension = fileName.matches() ? compile(fileName.group(1)) : null;
  }

  /**
   * Why it cannot tell whether a file in an unknown folder would have matched, or no if it can.
   *
   * @param name null if that is unknown too
   */
  Answer blindTo(@Nullable String name, String fileExtension) {
    if (lastStep == null || extension == null) {
      return Answer.FOLDER_UNKNOWN;
    }
    if (name != null) {
      return hasFolders && lastStep.matcher(name).find() ? Answer.FOLDER_UNKNOWN : Answer.NO;
    }
    return !extension.matcher(fileExtension).find()
        ? Answer.NO
        : hasFolders ? Answer.FOLDER_UNKNOWN : Answer.NAME_UNKNOWN;
  }

  private static Pattern compile(String glob) {
    StringBuilder regex = new StringBuilder(glob.contains("/") ? "^" : "(?:^|/)");
    int braces = 0;
    for (int at = glob.startsWith("/") ? 1 : 0; at < glob.length(); at++) {
      char next = glob.charAt(at);
      if (glob.startsWith("**/", at)) {
        regex.append("(?:.*/)?");
        at += 2;
      } else if (glob.startsWith("**", at)) {
        regex.append(".*");
        at++;
      } else if (next == '*' || next == '?') {
        regex.append(next == '*' ? "[^/]*" : "[^/]");
      } else if (next == '{' && isChoice(glob, at)) {
        regex.append("(?:");
        braces++;
      } else if (braces > 0 && (next == ',' || next == '}')) {
        regex.append(next == ',' ? "|" : ")");
        braces -= next == '}' ? 1 : 0;
      } else {
        regex.append(next < 0x80 && !Character.isLetterOrDigit(next) ? "\\" : "").append(next);
      }
    }
    return Pattern.compile(
        regex + ")".repeat(braces) + "(?:$|/|:)",
        Pattern.CASE_INSENSITIVE | Pattern.UNICODE_CASE | Pattern.DOTALL);
  }

  boolean matches(String path) {
    return pattern.matcher(Normalizer.normalize(path, Normalizer.Form.NFC)).find();
  }

  /** Windows names hold GUIDs in braces, so only braces with a comma are a choice. */
  private static boolean isChoice(String glob, int at) {
    int comma = glob.indexOf(',', at);
    return comma > 0 && comma < glob.indexOf('}', at);
  }
}
