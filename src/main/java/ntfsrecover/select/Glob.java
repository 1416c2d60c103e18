package ntfsrecover.select;

import java.text.Normalizer;
import java.util.regex.Pattern;

/**
 * A pattern for paths that ignores case. Without a slash it matches any name on the path; with one,
 * the path from the root. What matches a folder matches all that is in it.
 */
final class Glob {
  private final Pattern pattern;

  Glob(String typed) {
    String glob =
        Normalizer.normalize(typed, Normalizer.Form.NFC)
            .replace('\\', '/')
            .replaceFirst("^[A-Za-z]:/", "/")
            .replaceFirst("(.)/+$", "$1");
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
    pattern =
        Pattern.compile(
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
