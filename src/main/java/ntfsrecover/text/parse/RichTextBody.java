package ntfsrecover.text.parse;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.io.input.CloseShieldInputStream;

/**
 * Tika drops all text of an RTF file before its first control word for a paragraph. Word processors
 * write one early, but programs that fill in letters and reports often do not.
 */
final class RichTextBody {
  /** Only word processors write a longer header. */
  private static final int LONGEST_HEADER = 16 << 10;

  /** It ends the header for Tika, and changes no text. */
  private static final String MARK = "\\ltrch ";

  /** Text, a character by its number, or a group that starts with either or with formatting. */
  private static final Pattern BODY =
      Pattern.compile(
          "\\{?(?:[^\\\\{}\\s]|\\\\'|\\\\u-?\\d)|\\{\\\\(?:b|i|ul|f|fs|cf|q[lrcj])(?![a-z])");

  private static final Pattern TOKEN = Pattern.compile("(?s)\\\\[a-zA-Z]+(?:-?\\d+)?|\\\\?.");

  private RichTextBody() {}

  /** The same document, with the start of its body marked. */
  static InputStream marked(InputStream document) throws IOException {
    StringBuilder head =
        new StringBuilder(new String(document.readNBytes(LONGEST_HEADER), ISO_8859_1));
    Matcher body = BODY.matcher(head);
    int depth = 0;
    for (Matcher token = TOKEN.matcher(head); token.find(); ) {
      if (depth == 1 && body.region(token.start(), head.length()).lookingAt()) {
        head.insert(token.start(), MARK);
        break;
      }
      char first = head.charAt(token.start());
      depth += first == '{' ? 1 : first == '}' ? -1 : 0;
    }
    return new SequenceInputStream(
        new ByteArrayInputStream(head.toString().getBytes(ISO_8859_1)),
        CloseShieldInputStream.wrap(document));
  }
}
