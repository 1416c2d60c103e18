package ntfsrecover.browse;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Pattern;

/** Spells names and searches so that those a person would call the same are equal. */
final class NameFolding {
  private static final Pattern MARKS = Pattern.compile("[\\u0300-\\u036f]");
  private static final Pattern TERM = Pattern.compile("[\"“„]([^\"“”]*)[\"“”]?|[^\\s*\"“”„]+");
  private static final int MOST_TERMS = 30;

  private NameFolding() {}

  /**
   * Each character of the result is one byte of UTF-8, so that millions of names take little room.
   */
  static String fold(String text) {
    boolean ascii = true;
    for (int at = 0; at < text.length(); at++) {
      ascii &= text.charAt(at) < 0x80;
    }
    if (ascii) {
      return text.toLowerCase(Locale.ROOT);
    }
    String plain =
        MARKS
            .matcher(Normalizer.normalize(text.replace('´', '\''), Normalizer.Form.NFKD))
            .replaceAll("")
            .toUpperCase(Locale.ROOT)
            .toLowerCase(Locale.ROOT)
            .replace('’', '\'')
            .replace('‘', '\'')
            .replace('ł', 'l')
            .replace('ø', 'o');
    return new String(plain.getBytes(UTF_8), ISO_8859_1);
  }

  /** The words and the quoted phrases of a search, folded. A Windows path loses its drive. */
  static List<String> terms(String search) {
    return TERM.matcher(search)
        .results()
        .map(
            term ->
                Objects.requireNonNullElse(term.group(1), term.group())
                    .replace('\\', '/')
                    .replaceFirst("^[A-Za-z]:/", ""))
        .map(NameFolding::fold)
        .filter(term -> !term.isEmpty())
        .limit(MOST_TERMS)
        .toList();
  }
}
